//! Where we differ from logos on purpose, as `docs/from-logos.md` lists it.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use our_logos::Logos;

fn show<T: Debug>(items: impl Iterator<Item = (Result<T, ()>, std::ops::Range<usize>)>) -> String {
    items.map(|(item, span)| format!("{item:?} {span:?}")).collect::<Vec<_>>().join(", ")
}

/// Lexes `$input` with the same enum under logos, then under ours.
macro_rules! both {
    ($input:literal, $($definition:tt)*) => {{
        #[derive(Logos, Debug)]
        #[logos(crate = our_logos)]
        $($definition)*
        let ours = show(Token::lexer($input).spanned());
        {
            #[derive(::logos::Logos, Debug)]
            $($definition)*
            [show(::logos::Lexer::<Token>::new($input).spanned()), ours]
        }
    }};
}

#[test]
fn a_lazy_repeat_is_lazy() {
    let lexed = both!(
        "<a><b>",
        enum Token {
            #[regex("<.*?>")]
            Tag,
        }
    );
    assert_eq!(lexed, ["Ok(Tag) 0..6", "Ok(Tag) 0..3, Ok(Tag) 3..6"]);
}

#[test]
fn a_skip_rule_can_ignore_case() {
    let lexed = both!(
        "A1",
        #[logos(skip("a", ignore(case)))]
        enum Token {
            #[token("1")]
            One,
        }
    );
    assert_eq!(lexed, ["Err(()) 0..1, Ok(One) 1..2", "Ok(One) 1..2"]);
}

#[test]
fn an_error_counts_whole_characters() {
    let lexed = both!(
        "nè",
        enum Token {
            #[token("né")]
            Born,
        }
    );
    assert_eq!(lexed, ["Err(()) 0..3", "Err(()) 0..1, Err(()) 1..3"]);
}

#[test]
fn a_bad_bump_changes_nothing() {
    #[derive(Logos)]
    #[logos(crate = our_logos)]
    enum Token {
        #[token("a")]
        Letter,
    }
    let mut lexer = Token::lexer("aé");
    lexer.next();
    for length in [1, 3, usize::MAX] {
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.bump(length))).is_err());
        assert_eq!(lexer.span(), 0..1);
    }
}

#[test]
fn closures_are_rust_and_dots_need_no_permission() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = our_logos, skip "#.*")]
    enum Token {
        #[regex("[0-9]+", |lex| {
            let number: u8 = lex.slice().parse().ok()?;
            if number == 0 {
                return None;
            }
            Some(number)
        })]
        #[token("x", |_| Ok::<u8, ()>(10))]
        Number(u8),
    }
    let expected = "Ok(Number(7)) 0..1, Ok(Number(10)) 1..2, Err(()) 2..3";
    assert_eq!(show(Token::lexer("7x0# note").spanned()), expected);
}

#[test]
fn older_spellings_work() {
    #[derive(Logos, Debug)]
    #[logos(crate = our_logos, source = [u8])]
    enum Stated {
        #[token("ké", ignore(ascii_case))]
        Word,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = our_logos)]
    enum Inferred {
        #[token(b"\xFF")]
        High,
    }
    assert_eq!(show(Stated::lexer("Ké".as_bytes()).spanned()), "Ok(Word) 0..3");
    assert!(Stated::lexer("kÉ".as_bytes()).all(|item| item.is_err()));
    assert_eq!(show(Inferred::lexer(b"\xFF").spanned()), "Ok(High) 0..1");
}

/// logos 0.14 and 0.15 accept these, and never match them with no text.
#[test]
fn a_pattern_that_can_be_empty_matches_its_other_texts() {
    #[derive(Logos, Debug)]
    #[logos(crate = our_logos, skip ",*")]
    enum Token {
        #[regex(r"\s*", our_logos::skip)]
        #[regex("[a-z]*", except = "no")]
        Word,
        #[regex("-?[0-9]*")]
        Number,
    }
    assert_eq!(
        show(Token::lexer("ab  ,,-1?no").spanned()),
        "Ok(Word) 0..2, Ok(Number) 6..8, Err(()) 8..9, Ok(Word) 9..10, Ok(Word) 10..11"
    );
}
