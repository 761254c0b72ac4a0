//! How a stream ends early: after the tokens before the fault, once, and with its place.

use std::io::{self, ErrorKind, Read};

use lexgen_differential::{Failing, Pieces};
use lexgen_runtime::{Stream, StreamError, StreamErrorKind};

use crate::language::Token;

/// The text of each item before the error, and the error.
#[track_caller]
fn until_error(mut stream: Stream<Token, impl Read>) -> (Vec<String>, StreamError) {
    let mut slices = Vec::new();
    loop {
        match stream.next().expect("an error is due") {
            Ok(_) => slices.push(stream.slice().to_owned()),
            Err(error) => {
                assert!(stream.next().is_none() && stream.next().is_none());
                return (slices, error);
            }
        }
    }
}

#[test]
fn an_io_error_has_its_offset_and_kind() {
    for size in 1..10 {
        let reader =
            Pieces::of("é 12\n) cu".as_bytes(), size).chain(Failing::new(ErrorKind::TimedOut));
        let (slices, error) = until_error(Stream::new(reader));
        // `cu` might have gone on.
        assert_eq!(slices, ["é", "12", ")"]);
        assert_eq!(error.to_string(), "cannot read at offset 10 (line 2, column 5): unplugged");
        assert_eq!(io::Error::from(error).kind(), ErrorKind::TimedOut);
    }
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let reader = b"le".chain(Failing::new(ErrorKind::Interrupted)).chain(&b"t"[..]);
    let items: Vec<_> = Stream::<Token, _>::new(reader).map(Result::unwrap).collect();
    assert_eq!(items, [Ok(Token::Let), Ok(Token::End)]);
}

#[test]
fn invalid_utf8_has_its_offset() {
    let tails: [&[u8]; 7] =
        [b"\xFF a", b"\x80", b"\xC3(", b"\xC3", b"\xF0\x9F\x98", b"\xED\xA0\x80", b"\xC0\xAF"];
    for (tail, size) in tails.into_iter().flat_map(|tail| (1..12).map(move |size| (tail, size))) {
        let text = ["中 1\n()".as_bytes(), tail].concat();
        let (slices, error) = until_error(Stream::new(Pieces::of(&text, size)));
        assert_eq!(slices, ["中", "1", "(", ")"]);
        assert_eq!(error.to_string(), "invalid UTF-8 at offset 8 (line 2, column 3)");
        assert_eq!(io::Error::from(error).kind(), ErrorKind::InvalidData);
    }
}

#[test]
fn an_offset_counts_the_text_that_was_dropped() {
    let text = [&b"word)\n".repeat(30_000)[..], b"\xFF"].concat();
    let (slices, error) = until_error(Stream::new(&text[..]));
    assert_eq!((slices.len(), error.offset, error.location.line), (60_000, 180_000, 30_001));
}

fn limited(text: &str, size: usize) -> Stream<Token, Pieces<'_>> {
    Stream::new(Pieces::of(text.as_bytes(), size)).with_token_limit(10)
}

#[test]
fn the_token_limit_is_exact_wherever_the_reads_break() {
    // A plain token, one with a callback, and one made of `more` text.
    for (open, filling, close) in [("", "a", ""), ("", "0", ""), ("/*", "x", "*/")] {
        let text = |len: usize| {
            format!(") {open}{}{close}) )", filling.repeat(len - open.len() - close.len()))
        };
        for size in 1..20 {
            assert_eq!(limited(&text(10), size).map(Result::unwrap).count(), 5);
            for len in [11, 12, 500] {
                let (slices, error) = until_error(limited(&text(len), size));
                assert_eq!(
                    (slices.len(), error.offset),
                    (1, 2),
                    "{} in reads of {size}",
                    text(len)
                );
                assert!(matches!(error.kind, StreamErrorKind::TokenTooLong { limit: 10 }));
            }
        }
    }
}

#[test]
fn a_token_without_end_is_refused() {
    let (_, error) = until_error(Stream::new(io::repeat(b'a')).with_token_limit(100_000));
    let message =
        "the token at offset 0 (line 1, column 1) does not end within the limit of 100000 bytes";
    assert_eq!(error.to_string(), message);
}

/// Going on would lex the rest of the skipped text as code.
#[test]
fn a_callback_that_skips_all_it_can_see_is_refused() {
    let text = format!(") <<{}>>", "let ".repeat(20));
    for size in 1..30 {
        let (slices, error) = until_error(limited(&text, size));
        assert_eq!((slices.len(), error.offset), (1, 2));
    }
}

#[test]
fn chunks_report_a_long_token_too() {
    let mut stream = limited(") aaaaaaaaaaa )", 100);
    let mut tokens = 0;
    let error = loop {
        match stream.next_chunk::<Token>() {
            Ok(chunk) => tokens += chunk.expect("an error is due").count(),
            Err(error) => break error,
        }
    };
    assert_eq!((tokens, error.offset), (1, 2));
    assert!(stream.next_chunk::<Token>().unwrap().is_none());
}
