//! Token enums in awkward surroundings. `.ci/checks/guest` builds this in every edition.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, clippy::nursery, missing_docs, missing_debug_implementations)]
#![deny(rust_2018_idioms, unused_qualifications, unused_results, unreachable_pub, trivial_casts)]

/// Every attribute of `Lex`, so that all the code it can generate is linted.
pub mod everything {
    use lexgen_runtime::{Filter, Lex, Lexer};

    /// What goes wrong.
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    pub struct Stray(pub usize);

    fn odd<'s>(lex: &Lexer<'s, Token<'s>>) -> Filter<usize> {
        if lex.slice().len() % 2 == 1 { Filter::Emit(lex.slice().len()) } else { Filter::Skip }
    }

    /// A token.
    #[derive(Lex, Clone, Debug, PartialEq, Eq)]
    #[lex(extras = usize, error(Stray, |lex| Stray(lex.span().start)), pending = |_| None)]
    #[lex(modes(Code, Text), subpattern digit = "[0-9]")]
    #[lex(skip " +", skip("\n", |lex| lex.extras += 1), more("'", then = push(Text)))]
    pub enum Token<'s> {
        /// A keyword.
        #[token("let", ignore(case))]
        Let,
        /// A name.
        #[regex(r"\p{XID_Start}+", not_followed_by = "!")]
        Name(&'s str),
        /// A number.
        #[regex("(?&digit)+", |lex| lex.slice().parse().ok())]
        Number(u8),
        /// An odd number of stars.
        #[regex(r"\*+", |lex| odd(lex))]
        Stars(usize),
        /// A string.
        #[regex("[^']*'", mode = Text, then = pop)]
        Quoted(&'s str),
        /// A size.
        #[regex("<(?<value>(?&digit)+)(?<unit>[a-z]+)?>", not_after(Let))]
        Size {
            /// How much.
            value: u8,
            /// Of what.
            unit: Option<&'s str>,
        },
        /// The length of a bracket's level, and of its body.
        #[regex(r"\[(?<level>=*)\[", |_, level, body| [level.len(), body.len()], until = "]{level}]", nested)]
        Long([usize; 2]),
        /// The end.
        #[lex(eof)]
        End,
    }

    #[test]
    fn the_stack_of_modes_has_its_stated_depth() {
        let mut lexer = Token::lexer("");
        while lexer.push_mode(TokenMode::Text).is_ok() {}
        assert_eq!(lexer.mode_depth(), lexgen_runtime::MAX_MODE_DEPTH);
    }

    #[test]
    fn captures() {
        let tokens = [Token::Size { value: 7, unit: Some("em") }, Token::Long([1, 2]), Token::End];
        assert!(Token::lexer("<7em> [=[]]]=]").eq(tokens.map(Ok)));
    }

    #[test]
    fn lexes() {
        use Token::{End, Let, Name, Number, Quoted, Stars};
        let tokens = [Let, Name("x"), Number(7), Stars(1), Quoted("'a'"), End];
        assert!(Token::lexer("LET x\n7 ** * 'a'").eq(tokens.map(Ok)));
    }
}

/// The attributes of `Logos`.
pub mod under_logos {
    use logos::Logos;

    /// A token.
    #[derive(Logos, Debug, PartialEq, Eq)]
    #[logos(utf8 = false, type N = usize)]
    pub enum Token<'s, N> {
        /// Never yielded.
        #[token(b" ", logos::skip)]
        Blank,
        /// Bytes outside ASCII.
        #[regex(b"[\x80-\xFF]+")]
        High(&'s [u8]),
        /// A count of dots.
        #[regex(r"\.+", |lex| lex.slice().len())]
        Dots(N),
        /// Shadowed, which is no warning here.
        #[token(".", priority = 0)]
        Dot,
    }

    #[test]
    fn lexes() {
        assert!(Token::lexer(b"\xFF .").eq([Ok(Token::High(b"\xFF")), Ok(Token::Dots(1))]));
    }
}

/// Counts the words of a text, with an enum in a function body.
#[must_use]
pub fn words(text: &str) -> usize {
    use lexgen_runtime::Lex;

    #[derive(Lex)]
    enum Local {
        #[regex("[a-z]+")]
        Word,
    }

    Local::lexer(text).flatten().count()
}

/// Enums that `macro_rules!` writes, from pieces with different hygiene.
pub mod from_macros {
    macro_rules! tokens {
        ($derive:path, $name:ident, $value:ty, $callback:expr, $($variant:ident = $text:literal),*) => {
            /// A token.
            #[derive($derive, Debug, PartialEq, Eq)]
            pub enum $name {
                $(
                    /// A fixed text.
                    #[token($text)]
                    $variant,
                )*
                /// With the caller's callback.
                #[regex("[0-9]+", $callback)]
                Theirs($value),
                /// With the macro's callback.
                #[regex("[a-z]+", |lex| lex.slice().len())]
                Ours($value),
            }
        };
    }

    tokens!(lexgen_runtime::Lex, Native, usize, |lex| lex.span().end, Plus = "+", Minus = "-");
    tokens!(logos::Logos, Ported, usize, |lexer| lexer.span().end, Plus = "+");

    #[test]
    fn lexes() {
        use Native::{Minus, Ours, Theirs};
        assert!(logos::Lexer::new("-12ab").eq([Minus, Theirs(3), Ours(2)].map(Ok)));
        assert!(logos::Lexer::new("+1").eq([Ported::Plus, Ported::Theirs(2)].map(Ok)));
    }
}

/// No prelude, and its names taken by other things.
#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, unused_macros)]
pub mod shadowed {
    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct Into;
    struct Lexer;
    struct Skip;
    struct str;
    struct u8;
    struct u32;
    struct usize;
    struct bool;
    trait Clone {}
    trait Copy {}
    trait Debug {}
    mod core {}
    mod std {}
    mod lexgen_runtime {}
    mod logos {}

    macro_rules! unreachable {
        () => {};
    }

    /// A token whose variants are named like associated types.
    #[derive(::lexgen_runtime::Lex, ::core::fmt::Debug)]
    #[lex(modes(Some, None), skip(" ", |_| ()))]
    pub enum Native {
        /// Plain.
        #[token("e")]
        Error,
        /// With a callback.
        #[token("s", |_| true, then = switch(None))]
        Source,
        /// In another mode.
        #[token("x", mode = None)]
        Extras,
        /// Anything else.
        #[lex(unknown)]
        Mode,
    }

    /// The same under `Logos`.
    #[derive(::logos::Logos, ::core::fmt::Debug)]
    pub enum Ported {
        /// With a callback.
        #[token("e", |_| ())]
        Error,
    }
}

/// Variants and rules that are configured away.
pub mod configured {
    /// A token.
    #[derive(lexgen_runtime::Lex, Debug, PartialEq, Eq)]
    pub enum Token {
        /// Absent, or it would tie.
        #[cfg(any())]
        #[token("a")]
        Absent,
        /// Present.
        #[cfg(not(any()))]
        #[token("a")]
        #[cfg_attr(not(any()), token("b"))]
        #[cfg_attr(any(), token("c"))]
        Present,
    }

    #[test]
    fn lexes() {
        assert!(logos::Lexer::new("abc").eq([Ok(Token::Present), Ok(Token::Present), Err(())]));
    }
}

#[test]
fn lexes_in_a_function_body() {
    assert_eq!(words("one, two"), 2);
}

#[test]
fn lexes_beside_shadowed_names() {
    use shadowed::{Native, Ported};
    let mut lexer = logos::Lexer::new("e sxe");
    assert!(matches!(lexer.next(), Some(Ok(Native::Error))));
    assert!(matches!(lexer.next(), Some(Ok(Native::Source))));
    assert!(matches!(lexer.next(), Some(Ok(Native::Extras))));
    assert!(matches!(lexer.next(), Some(Ok(Native::Mode))));
    assert!(matches!(logos::Lexer::new("e").next(), Some(Ok(Ported::Error))));
}
