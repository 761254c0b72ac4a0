//! A stream yields what a lexer over the whole text does.

use std::cell::Cell;
use std::io::{self, Read};

use lexgen_differential::{Pieces, Repeated};
use lexgen_runtime::{ErrorCause, Lex, LexOwned, Location, Locator, Span, SpannedStream, Stream};

use crate::language::{Binary, Layout, SAMPLE, Token, TokenMode};

/// All that can be asked after an item.
#[derive(Debug, PartialEq)]
struct Seen {
    item: Result<Token, ()>,
    cause: Option<ErrorCause>,
    span: Span,
    slice: String,
    locations: [Location; 2],
    modes: (TokenMode, usize),
    numbers: usize,
}

fn in_memory(text: &str) -> Vec<Seen> {
    let (mut lexer, mut locator) = (Token::lexer(text), Locator::new(text));
    let next = || {
        Some(Seen {
            item: lexer.next()?,
            cause: lexer.error_cause(),
            span: lexer.span(),
            slice: lexer.slice().to_owned(),
            locations: [lexer.span().start, lexer.span().end].map(|at| locator.locate(at)),
            modes: (lexer.mode(), lexer.mode_depth()),
            numbers: lexer.extras.numbers,
        })
    };
    std::iter::from_fn(next).collect()
}

fn streamed(mut stream: Stream<Token, Pieces>) -> Vec<Seen> {
    let next = || {
        Some(Seen {
            item: stream.next()?.unwrap(),
            cause: stream.error_cause(),
            span: stream.span(),
            slice: stream.slice().to_owned(),
            locations: [stream.location(), stream.end_location()],
            modes: (stream.mode(), stream.mode_depth()),
            numbers: stream.extras().numbers,
        })
    };
    std::iter::from_fn(next).collect()
}

/// A stream that holds little more than it must. The sample's one long callback reads 8 bytes.
fn eager(reader: Pieces) -> Stream<Token, Pieces> {
    Stream::new(reader).with_callback_reserve(8)
}

#[test]
fn the_sample_has_what_the_tests_rely_on() {
    use Token::*;
    let items: Vec<_> = Token::lexer(SAMPLE).collect();
    for token in [Let, Name, Call, Number(12), Float, Directive, Range, Brace, Comment, End] {
        assert!(items.contains(&Ok(token.clone())), "{token:?}");
    }
    assert!(items.contains(&Err(())));
}

#[test]
fn a_break_at_any_byte_changes_nothing() {
    let due = in_memory(SAMPLE);
    for first in 0..=SAMPLE.len() {
        for second in [0, 1, 2, 3, 17] {
            let reader = Pieces::new(SAMPLE.as_bytes(), [first, second]);
            assert_eq!(streamed(eager(reader)), due, "reads of {first} and {second}");
        }
    }
}

#[test]
fn reads_of_any_size_change_nothing() {
    let due = in_memory(SAMPLE);
    for size in 1..=70 {
        let reader = || Pieces::of(SAMPLE.as_bytes(), size);
        assert_eq!(streamed(eager(reader())), due, "reads of {size}");
        assert_eq!(streamed(Stream::new(reader())), due, "reads of {size}");
        assert_eq!(streamed(Stream::new(reader()).with_token_limit(16)), due, "reads of {size}");
    }
}

#[test]
fn the_input_can_end_anywhere() {
    for (end, _) in SAMPLE.char_indices() {
        let text = &SAMPLE[..end];
        assert_eq!(streamed(eager(Pieces::of(text.as_bytes(), 3))), in_memory(text), "{text:?}");
    }
}

#[test]
fn a_text_of_many_buffers() {
    let text = format!("{SAMPLE}\" ").repeat(1200) + &"é".repeat(50_000) + " x";
    assert!(streamed(eager(Pieces::random(text.as_bytes(), 90_000, 1))) == in_memory(&text));
}

/// It is also how generic code names a stream.
fn all_spanned<T: LexOwned>(stream: Stream<T, impl Read>) -> Vec<(Result<T, T::Error>, Span)> {
    stream.spanned().map(Result::unwrap).collect()
}

#[test]
fn a_spanned_stream_is_still_a_stream() {
    let mut stream: SpannedStream<Token, _> = eager(Pieces::of(b"// a\n// b\n 12", 4)).spanned();
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(Token::Number(12)), 11..13));
    assert_eq!((stream.location().to_string(), stream.extras().numbers), ("3:2".into(), 1));
}

#[test]
fn a_skip_drops_the_more_text_before_it() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(more "-", skip "#[a-z]*;")]
    enum Token {
        #[token("x")]
        X,
    }
    let text = "#a;#b;-#c;x-x#d;";
    for size in 1..=text.len() {
        let stream = Stream::new(Pieces::of(text.as_bytes(), size));
        assert_eq!(all_spanned(stream), [(Ok(Token::X), 10..11), (Ok(Token::X), 11..13)]);
    }
}

#[test]
fn bytes_need_not_be_utf8() {
    let text = b"12 \xFF\xC3a\x00@3\xE4\x01\x02 ?7\xF0";
    let due: Vec<_> = Binary::lexer(text).spanned().collect();
    for size in 1..text.len() {
        let stream = Stream::<Binary, _>::new(Pieces::of(text, size)).with_callback_reserve(5);
        assert_eq!(all_spanned(stream), due);
    }
}

#[test]
fn pending_tokens_are_those_of_the_whole_text() {
    let text = "a\n b\n   c\nd\n  e";
    let due: Vec<_> = Layout::lexer(text).spanned().collect();
    for size in 1..text.len() {
        let stream =
            Stream::<Layout, _>::new(Pieces::of(text.as_bytes(), size)).with_token_limit(4);
        assert_eq!(all_spanned(stream), due);
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ")]
enum Borrowed<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
}

#[test]
fn chunks_lend_their_text_and_can_be_dropped_early() {
    for (size, most) in [(1, 9), (3, 9), (100, 1), (100, 9)] {
        let mut stream = Stream::<Borrowed, _>::new(Pieces::of("one été x".as_bytes(), size));
        let mut seen = Vec::new();
        while let Some(mut chunk) = stream.next_chunk::<Borrowed>().unwrap() {
            for _ in 0..most {
                let Some(Ok(Borrowed::Word(word))) = chunk.next() else { break };
                seen.push(format!("{word} {:?} {}", chunk.span(), chunk.location()));
            }
        }
        assert_eq!(seen, ["one 0..3 1:1", "été 4..9 1:5", "x 10..11 1:9"]);
    }
}

#[test]
fn a_chunk_pairs_items_with_spans_in_the_whole_text() {
    let mut stream = Stream::<Borrowed, _>::new(Pieces::of(b"one two x", 2));
    let mut seen = Vec::new();
    while let Some(chunk) = stream.next_chunk::<Borrowed>().unwrap() {
        seen.extend(chunk.spanned().map(|(item, span)| format!("{:?} {span:?}", item.unwrap())));
    }
    assert_eq!(seen, [r#"Word("one") 0..3"#, r#"Word("two") 4..7"#, r#"Word("x") 8..9"#]);
}

#[test]
fn a_parser_can_change_the_mode() {
    let mut stream = eager(Pieces::of(b"a b c\"d", 1));
    assert_eq!(stream.next().unwrap().unwrap(), Ok(Token::Name));
    stream.push_mode(TokenMode::Text).unwrap();
    assert_eq!(stream.next().unwrap().unwrap(), Ok(Token::PlainText));
    assert_eq!(stream.slice(), " b c");
    stream.pop_mode().unwrap();
    assert_eq!(stream.next().unwrap().unwrap(), Ok(Token::Quote));
    assert_eq!(stream.mode(), TokenMode::Text);
}

/// Counts what it has handed out.
struct Metered<'a>(Pieces<'a>, &'a Cell<usize>);

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|count| self.1.set(self.1.get() + count))
    }
}

/// On a terminal, any further read would block.
#[test]
fn it_reads_no_more_than_decides_a_token() {
    let read = Cell::new(0);
    let reader = Metered(Pieces::of(b"(12)ab  )f (..", 1), &read);
    let stream = Stream::<Token, _>::new(reader).with_callback_reserve(0);
    let ends: Vec<_> = stream.spanned().map(|item| (item.unwrap().1.end, read.get())).collect();
    assert_eq!(ends[..8], [(1, 1), (3, 4), (4, 4), (6, 9), (9, 9), (10, 12), (12, 12), (14, 14)]);
}

#[test]
fn the_buffer_is_bounded_by_the_token_limit() {
    let text = "word 12 ".repeat(60_000);
    let mut stream = Stream::<Token, _>::new(text.as_bytes()).with_token_limit(1000);
    let (mut tokens, mut largest) = (0, 0);
    while let Some(chunk) = stream.next_chunk::<Token>().unwrap() {
        largest = largest.max(chunk.source().len());
        tokens += chunk.count();
    }
    assert_eq!(tokens, 120_001);
    assert!(largest < 70_000, "{largest}");
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "slow unless the runtime is optimized; .ci/checks/large-stream runs it"]
fn offsets_past_4_gib() {
    const LINES: usize = 4100;
    const LINE: usize = 1 << 20;
    let mut line = format!("@{}", LINE - 10).into_bytes();
    line.resize(LINE - 1, b' ');
    line.push(b'\n');
    let reader = Repeated::new(&line, LINES).chain(&b" ab"[..]);
    let mut stream = Stream::<Binary, _>::new(reader);
    for line in 0..LINES {
        assert_eq!(stream.next().unwrap().unwrap(), Ok(Binary::Jump));
        assert_eq!(stream.span(), line * LINE..(line + 1) * LINE - 2);
    }
    assert_eq!(stream.next().unwrap().unwrap(), Ok(Binary::Word));
    assert_eq!(stream.span(), LINES * LINE + 1..LINES * LINE + 3);
    assert_eq!(stream.location().to_string(), "4101:2");
}
