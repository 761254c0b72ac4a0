//! `Tokens` holds what `spanned` yields, on any number of threads.

use std::panic::catch_unwind;

use lexgen_runtime::{Lex, Lexer, Span, Tokens};

use crate::language::{Layout, SAMPLE, Token, spanned};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(extras = Vec<usize>, skip r"[ \n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Code<'s> {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[=;/*]")]
    Sign,
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex("[0-9]+", |lex| lex.extras.push(lex.span().start))]
    Number,
    #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(0)))]
    Line,
}

fn held<'s, T: Lex<'s> + Clone>(tokens: &Tokens<'s, T>) -> Vec<(Result<T, T::Error>, Span)> {
    tokens.iter().map(|(item, span)| (item.clone(), span)).collect()
}

/// The extras show that each callback ran once, and in order.
#[track_caller]
fn assert_as_lexed(text: &str) {
    let mut lexer = Code::lexer(text).spanned();
    let due: Vec<_> = lexer.by_ref().collect();
    for threads in 0..=4 {
        let tokens = Tokens::<Code>::parallel(text, threads);
        assert!(held(&tokens) == due && tokens.extras == lexer.extras, "on {threads} threads");
    }
}

#[test]
fn items_are_found_by_index_and_by_offset() {
    let mut tokens = Tokens::<Code>::with_extras("let ab ?7", vec![99]);
    assert_eq!(tokens.items(), [Ok(Code::Let), Ok(Code::Name("ab")), Err(()), Ok(Code::Number)]);
    assert_eq!((tokens.len(), tokens.span(1), tokens.slice(2)), (4, 4..6, "?"));
    let found = [0, 3, 5, 8, 9].map(|offset| tokens.index_at(offset));
    assert_eq!(
        (found, &tokens.extras[..]),
        ([Some(0), None, Some(1), Some(3), None], &[99, 8][..])
    );
    assert!(catch_unwind(|| tokens.span(4)).is_err());
    tokens.refill(" ");
    assert!(tokens.is_empty() && tokens.extras.is_empty() && tokens.source() == " ");
}

#[test]
fn modes_more_text_and_pending_are_followed() {
    let text = format!("{SAMPLE}\" ").repeat(1200);
    assert!(held(&Tokens::<Token>::parallel(&text, 3)) == spanned(&text));
    let text = "a\n b\n   c\nd\n".repeat(50);
    assert!(Layout::lexer(&text).spanned().eq(held(&Tokens::new(&text[..]))));
}

/// A batch reads 64 KiB.
#[test]
fn long_tokens_and_gaps_cross_the_edge_of_a_window() {
    let code = "let a = 1; ".repeat(12);
    for len in [65_300, 65_400, 65_535 - 134, 65_535, 65_536, 70_000] {
        for (open, filling, close) in
            [("", " ", ""), ("", "x", ""), ("\"", " ", "\""), ("/*", "x", "*/")]
        {
            let text = format!("{code}{open}{}{close} {code}", filling.repeat(len));
            assert!(Code::lexer(&text).spanned().eq(held(&Tokens::new(&text[..]))), "{open} {len}");
        }
    }
}

/// Keys take a word's length modulo 128.
#[test]
fn a_long_name_is_not_the_keyword_that_it_starts_with() {
    for (len, blanks) in
        [3 + 128, 3 + 256].into_iter().flat_map(|len| (1..=63).map(move |n| (len, n)))
    {
        let name = format!("let{}", "x".repeat(len - 3));
        let text = format!("a{}{name} {}", " ".repeat(blanks), "a = b; ".repeat(80));
        assert_eq!(Tokens::<Code>::new(&text[..]).items()[1], Ok(Code::Name(&name)));
    }
}

#[test]
fn a_long_decimal_is_not_the_keyword_that_it_starts_with() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lex(skip " +")]
    enum Amount {
        #[regex("[a-z]+")]
        Name,
        #[token(",")]
        Comma,
        #[token("1st")]
        First,
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Double,
        #[regex(r"[0-9]+\.[0-9]+f")]
        Single,
    }
    for blanks in 0..63 {
        let (blanks, digits, rest) = (" ".repeat(blanks), "2".repeat(63), "a,b,".repeat(200));
        let text = format!("a,{blanks}0,1{digits}.{digits}3f {rest}");
        assert_eq!(Tokens::<Amount>::new(&text[..]).items()[4], Ok(Amount::Single));
    }
}

/// The line break belongs to the blanks before it, wherever a round of the passes ends.
#[test]
fn no_token_starts_inside_a_run_of_blanks() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lex(skip r"[ \n]+")]
    enum Line {
        #[regex("[a-z]+")]
        Name,
        #[regex("[=;]")]
        Sign,
        #[regex(r"\n *#[^\n]*")]
        Directive,
        #[regex(r"#[^\n]*")]
        Comment,
    }
    let code = "a=b;".repeat(1000);
    for len in 1900..2000 {
        let text = format!("{} \n#x\n{code}", &code[..len]);
        assert!(Line::lexer(&text).spanned().eq(held(&Tokens::new(&text[..]))), "after {len}");
    }
}

/// The passes have cut the text beyond each callback before that runs.
#[test]
fn a_callback_may_go_on_in_another_text() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lex(extras = Vec<&'s str>, skip " +")]
    enum Jumpy<'s> {
        #[regex("[a-z]+")]
        Name(&'s str),
        #[regex("[=;]")]
        Sign,
        #[token("!", jump)]
        Jump,
    }
    fn jump<'s>(lex: &mut Lexer<'s, Jumpy<'s>>) {
        let (mut texts, at) = (std::mem::take(&mut lex.extras), lex.span().end);
        *lex = Lexer::with_extras(texts.pop().unwrap(), texts);
        lex.bump(at);
    }
    let first = format!("{}! {}", "a = b; ".repeat(40), "a = b; ".repeat(900));
    for other in ["abc=d;".repeat(1000), "abc=d;".repeat(70), "a = b; ".repeat(700)] {
        let due: Vec<_> = Lexer::<Jumpy>::with_extras(&first, vec![&other]).spanned().collect();
        assert_eq!(held(&Tokens::<Jumpy>::with_extras(&first, vec![&other])), due);
        assert_eq!(held(&Tokens::<Jumpy>::__in_pieces(&first, 2, 600, vec![&other])), due);
    }
}

#[test]
fn a_seam_may_lie_inside_anything() {
    let code = "let a = \"b\n;\" / 12; # \" /*\n".repeat(3000);
    let plain = "let a = 1;\n".repeat(14_000);
    assert_as_lexed(&code.repeat(3));
    for (open, close) in [("\"", "\""), ("/*", "*/"), ("\"", ""), ("/*", "")] {
        assert_as_lexed(&format!("a 1 {open}{plain}{close} b 2"));
    }
}

#[test]
fn a_lex_that_is_written_by_hand_works() {
    #[derive(Clone, Debug, PartialEq)]
    struct Byte;

    impl<'s> Lex<'s> for Byte {
        type Extras = ();
        type Source = [u8];
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            lexer.remainder().first()?;
            lexer.bump(1);
            Some(Ok(Self))
        }
    }

    let due: Vec<_> = (0..1000).map(|at| (Ok(Byte), at..at + 1)).collect();
    assert_eq!(held(&Tokens::<Byte>::new(&[0; 1000])), due);
}

#[test]
fn a_panic_in_a_callback_drops_each_token_once() {
    use std::panic::{AssertUnwindSafe, catch_unwind};
    use std::rc::Rc;

    #[derive(Lex)]
    #[lex(extras = Rc<()>)]
    enum Owner {
        #[token("a", |lex| Rc::clone(&lex.extras))]
        #[token("!", |_| -> Rc<()> { panic!("as asked") })]
        Share(#[expect(dead_code)] Rc<()>),
    }
    let shared = Rc::new(());
    for before in [0, 1, 3, 700] {
        let text = "a".repeat(before) + "!a";
        let lex =
            AssertUnwindSafe(|| Tokens::<Owner>::with_extras(&text, Rc::clone(&shared)).len());
        assert!(catch_unwind(lex).is_err());
        assert_eq!(Rc::strong_count(&shared), 1);
    }
}
