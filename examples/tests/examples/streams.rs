//! Callbacks that read ahead, and tokens with no text, must not notice where reads break.

use std::fmt::Debug;
use std::io::{self, Read};

use lexgen_examples::{python, rust};
use lexgen_runtime::{Derived, Stream};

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
