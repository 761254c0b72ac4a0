//! Panics, forged tables and long inputs leave memory and the stack alone.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::__private::{Item, Outcome, Table, next};
use lexgen_runtime::{Derived, Lex, Lexer, Stream};

use crate::language::{Binary, Token};

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ")]
enum Rash {
    #[regex("[a-zé]+")]
    Word,
    #[token("!", |_| -> bool { panic!("in a callback") })]
    Panic,
    #[token("1", |lexer| lexer.bump(1))]
    Bump,
    #[token("9", |lexer| lexer.bump(usize::MAX))]
    FarBump,
}

const RASH: &str = "a ! 1é 9 b 1";
const AFTER_EACH: [&str; 7] = ["a", "panic !", "panic 1", "é", "panic 9", "b", "panic 1"];

/// The text of each item, noting those that panicked.
fn survive<L: Iterator>(mut lexer: L, slice: fn(&L) -> &str) -> Vec<String> {
    let next = || match catch_unwind(AssertUnwindSafe(|| lexer.next())) {
        Ok(item) => item.map(|_| slice(&lexer).to_owned()),
        Err(_) => Some(format!("panic {}", slice(&lexer))),
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn a_lexer_goes_on_after_a_caught_panic() {
    assert_eq!(survive(Rash::lexer(RASH), |lexer| lexer.slice()), AFTER_EACH);
}

#[test]
fn a_stream_goes_on_after_a_caught_panic() {
    assert_eq!(survive(Stream::<Rash, _>::new(RASH.as_bytes()), Stream::slice), AFTER_EACH);
}

#[derive(Lex)]
#[lex(utf8 = false)]
enum AnyByte {
    #[regex(b"(?s).")]
    Byte,
}

/// Runs a table of bytes on a `str`, so its matches end inside characters.
struct Forged<'s>(&'s str);

impl<'s> Lex<'s> for Forged<'s> {
    type Extras = ();
    type Source = str;
    type Error = ();

    fn lex(lexer: &mut Lexer<'s, Self>) -> Item<'s, Self> {
        next(lexer)
    }
}

impl<'s> Derived<'s> for Forged<'s> {
    const __TABLE: &'static Table<'static> = AnyByte::__TABLE;
    const __PLAIN_SLICES: bool = true;

    fn __plain(_: u32, slice: &'s str) -> Option<Self> {
        Some(Self(slice))
    }

    fn __act(_: &mut Lexer<'s, Self>, _: u32) -> Outcome<Self, ()> {
        Outcome::Skip
    }
}

#[test]
fn a_forged_table_cannot_make_an_invalid_str() {
    let text = "aé😀".repeat(12);
    let (mut lexer, mut refused) = (Forged::lexer(&text), 0);
    while let Some(Ok(Forged(value))) = lexer.next() {
        let slices = [catch_unwind(|| lexer.slice()), catch_unwind(|| lexer.remainder())];
        refused += usize::from(slices[0].is_err());
        for slice in slices.into_iter().flatten().chain([value]) {
            assert!(str::from_utf8(slice.as_bytes()).is_ok());
        }
    }
    assert_eq!(refused, 6 * 12);
}

fn on_a_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(64 << 10).spawn_scoped(scope, test).unwrap();
    });
}

#[test]
fn a_token_of_a_megabyte_needs_no_stack() {
    let word = "abé".repeat(250_000);
    let comment = format!("/*{}*/", "x".repeat(999_996));
    on_a_small_stack(|| {
        for (text, token) in [(&word, Token::Name), (&comment, Token::Comment)] {
            let due = (Ok(token), 0..1_000_000);
            assert_eq!(Token::lexer(text).spanned().next().unwrap(), due);
        }
        let mut stream = Stream::<Token, _>::new(word.as_bytes()).spanned();
        assert_eq!(stream.next().unwrap().unwrap(), (Ok(Token::Name), 0..1_000_000));
    });
}

#[test]
fn a_million_skips_need_no_stack() {
    let (blanks, callbacks) = ("\0".repeat(1_000_000) + "7", "<<>> ".repeat(500_000) + "7");
    on_a_small_stack(|| {
        assert_eq!(Binary::lexer(blanks.as_bytes()).next(), Some(Ok(Binary::Number)));
        let mut stream = Stream::<Binary, _>::new(blanks.as_bytes());
        assert_eq!(stream.next().unwrap().unwrap(), Ok(Binary::Number));
        assert_eq!(Token::lexer(&callbacks).next(), Some(Ok(Token::Number(7))));
    });
}
