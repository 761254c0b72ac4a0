//! Random grammars through the real derive and rustc, as a `Lexer` and as a `Stream`. This covers
//! what a table built at run time cannot: the emitted literals, and the step from match to token.

#![cfg(test)]
#![allow(clippy::duplicated_attributes, reason = "it takes two skips with a priority for one")]

mod sample;

use std::fmt::Debug;

use lexgen_differential::Pieces;
use lexgen_oracle::random::Inputs;
use lexgen_oracle::{Item, Kind, Oracle};
use lexgen_runtime::Span;

/// A test of the `Token` in scope. `$modes` reads the mode and its depth from `$lexer`.
macro_rules! agrees_with_the_oracle {
    ($number:literal, |$lexer:ident| $modes:expr) => {
        #[test]
        fn agrees_with_the_oracle() {
            use lexgen_runtime::{Lex, Stream};

            macro_rules! items {
                ($new:expr, $unwrap:expr) => {{
                    let (mut $lexer, mut items) = ($new, Vec::new());
                    while let Some(token) = $lexer.next() {
                        items.push(crate::item($unwrap(token), $lexer.span(), $modes));
                    }
                    items
                }};
            }
            crate::compare(
                $number,
                |text| items!(Token::lexer(crate::FromBytes::from(text)), std::convert::identity),
                |reader| {
                    items!(Stream::<Token, _>::new(reader).with_callback_reserve(3), Result::unwrap)
                },
            );
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

trait FromBytes {
    fn from(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from(bytes: &[u8]) -> &Self {
        bytes
    }
}

fn item(token: Result<impl Debug, ()>, span: Span, (mode, depth): (usize, usize)) -> Item {
    let kind = match token.map(|token| format!("{token:?}")).as_deref() {
        Err(()) => Kind::Error,
        Ok("Eof") => Kind::Eof,
        Ok("Unknown") => Kind::Unknown,
        Ok(rule) => Kind::Rule(rule[1..].parse().unwrap()),
    };
    Item { kind, span, mode, depth }
}

fn compare(number: u64, lex: fn(&[u8]) -> Vec<Item>, stream: fn(Pieces) -> Vec<Item>) {
    let grammar = sample::grammar(number);
    let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
    let rng = &mut fastrand::Rng::with_seed(number);
    for len in (0..300).step_by(13) {
        let text = inputs.generate(rng, len);
        let (items, shown) = (lex(&text), text.escape_ascii());
        assert_eq!(items, oracle.lex(&text, &items), "on {shown} with\n{grammar}");
        for most in [2, 90] {
            let streamed = stream(Pieces::random(&text, most, number));
            assert_eq!(streamed, items, "streaming {shown} with\n{grammar}");
        }
    }
}
