//! Callbacks that read ahead, and tokens with no text, must not notice where reads break,
//! or how a text is split among threads.

use std::fmt::Debug;
use std::io::{self, Read};

use lexgen_examples::{access_log, javascript, lua, python, rust};
use lexgen_runtime::{Derived, Stream, Tokens};

/// Small, so that the stream drops and refills its buffer many times.
const TOKEN_LIMIT: usize = 64;

/// Hands over at most `step` bytes a read.
struct Trickle<'a> {
    rest: &'a [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Read::take(&mut self.rest, self.step as u64).read(buffer)
    }
}

fn assert_streams_alike<T, Extras: Default, Error: Debug>(source: &str)
where
    T: for<'s> Derived<'s, Source = str, Extras = Extras, Error = Error> + Debug,
{
    let whole: Vec<_> = T::lexer(source).spanned().map(|item| format!("{item:?}")).collect();
    for step in [1, 2, 3, 7, 100] {
        let reader = Trickle { rest: source.as_bytes(), step };
        let mut stream = Stream::<T, _>::new(reader).with_token_limit(TOKEN_LIMIT);
        let mut streamed = Vec::new();
        while let Some(item) = stream.next() {
            streamed.push(format!("{:?}", (item.unwrap(), stream.span())));
        }
        assert_eq!(streamed, whole, "{step} bytes a read");
    }
}

/// The text is long enough for the SIMD passes, and for several threads.
fn assert_tokens_alike<'s, T>(text: &'s str)
where
    T: Derived<'s, Source = str, Extras = (), Error = ()> + Debug + PartialEq,
{
    let whole: Vec<_> = T::lexer(text).spanned().collect();
    for tokens in [Tokens::<T>::new(text), Tokens::<T>::parallel(text, 3)] {
        assert_eq!(tokens.len(), whole.len());
        for (index, (item, span)) in whole.iter().enumerate() {
            assert_eq!((&tokens.items()[index], &tokens.span(index)), (item, span));
        }
    }
}

#[test]
fn captures_closers_and_the_previous_token_hold_in_tokens() {
    assert_tokens_alike::<javascript::Token>(&include_str!("../../samples/sample.js").repeat(1200));
    assert_tokens_alike::<lua::Token>(&include_str!("../../samples/sample.lua").repeat(1600));
    assert_tokens_alike::<access_log::Line>(&include_str!("../../samples/sample.log").repeat(700));
}

#[test]
fn rust_streams_as_it_lexes() {
    let sample = include_str!("../../samples/sample.rs").repeat(5);
    for end in ["", "/* /* /* */", "r#\"a\"", "1."] {
        assert_streams_alike::<rust::Token, _, _>(&format!("#!/bin/run\n{sample}{end}"));
    }
}

#[test]
fn python_streams_as_it_lexes() {
    let sample = include_str!("../../samples/sample.py").repeat(5);
    for end in ["", "a:\r\n  b", "# c", "'''d"] {
        assert_streams_alike::<python::Token, _, _>(&format!("{sample}{end}"));
    }
}
