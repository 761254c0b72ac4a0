//! Callbacks that read on give the right token or an error, and the others never wait.

use std::fmt::Debug;
use std::io::{ErrorKind, Read};

use lexgen_differential::{Failing, Pieces};
use lexgen_runtime::{Feed, Lex, LexOwned, Lexer, Stream, StreamErrorKind};

/// The items, and then the error if there is one.
fn shown<T: LexOwned + Debug>(stream: Stream<T, impl Read>) -> String {
    let show = |item| match item {
        Ok((Ok(token), span)) => format!("{token:?} {span:?}"),
        Ok((Err(_), span)) => format!("error {span:?}"),
        Err(error) => format!("{error}"),
    };
    stream.spanned().map(show).collect::<Vec<_>>().join(", ")
}

#[test]
fn pending_is_asked_after_every_skip() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip "\n", pending = |l| l.remainder().starts_with('!').then(|| { l.bump(1); T::Bang }))]
    enum T {
        #[regex("[a-z]+")]
        Word,
        Bang,
    }
    for len in 1..200 {
        let text = format!("a\n!{}", "b".repeat(len)).repeat(3);
        let items: Result<Vec<_>, _> = T::lexer(&text).collect();
        assert_eq!(items.map(|items| items.len()), Ok(7), "{text:?}");
    }
}

#[derive(Lex, Debug, PartialEq)]
enum Digits {
    #[regex("[0-9]", |lex| _ = &lex)]
    Digit,
}

#[derive(Lex, Debug, PartialEq)]
enum Signs {
    #[token("-", |lex| lex.peek_next().is_some())]
    #[token("+", |lex| lex.next().is_some())]
    #[token("*", |lex| lex.clone().morph::<Digits>().next().is_some())]
    Sign,
    #[regex("[0-9]", |lex| _ = &lex)]
    Digit,
}

#[test]
fn a_callback_can_lex_near_the_end_of_a_read() {
    let text = "1-1+1*1".repeat(300);
    for size in [1, 2, 3, 100] {
        let stream = Stream::new(Pieces::of(text.as_bytes(), size)).with_token_limit(8);
        assert!(stream.spanned().map(Result::unwrap).eq(Signs::lexer(&text).spanned()));
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip "[ \n]", extras = bool, pending = dedent)]
enum Lines {
    #[regex("[a-z]+")]
    Word,
    #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len())))]
    Comment,
    #[token("'", |lex| lex.remainder().find('\'').map(|len| lex.bump(len + 1)))]
    Text,
    #[token("%", |lex| lex.bump(4))]
    Fixed,
    Dedent,
}

/// One, where only blanks are left.
fn dedent(lexer: &mut Lexer<Lines>) -> Option<Lines> {
    let is_due = lexer.remainder().trim().is_empty() && !std::mem::replace(&mut lexer.extras, true);
    is_due.then_some(Lines::Dedent)
}

#[test]
fn after_a_fault_no_token_comes_that_the_lost_text_could_change() {
    for (text, before) in [
        ("a #whole\n#cut", "Word 0..1, Comment 2..8"),
        ("a 'whole' 'cut", "Word 0..1, Text 2..9"),
        ("a %1234 %12", "Word 0..1, Fixed 2..7"),
        ("a b\n", "Word 0..1, Word 2..3"),
        ("a b\n  ", "Word 0..1, Word 2..3"),
    ] {
        for size in 1..text.len() {
            let reads = || Pieces::of(text.as_bytes(), size);
            let failed = shown::<Lines>(Stream::new(reads().chain(Failing::new(ErrorKind::Other))));
            let due = format!("{before}, cannot read at offset {} ", text.len());
            assert!(failed.starts_with(&due), "{failed}");
            let spoilt = shown::<Lines>(Stream::new(reads().chain(&b"\xFF"[..])));
            assert!(spoilt.starts_with(&format!("{before}, invalid UTF-8")), "{spoilt}");
        }
    }
}

#[test]
fn a_callback_that_passes_a_lowered_reserve_ends_the_stream() {
    let lowered = |text: &str, reserve| {
        shown::<Lines>(Stream::new(Pieces::of(text.as_bytes(), 1)).with_callback_reserve(reserve))
    };
    let error = "the callback of the token at offset 0 (line 1, column 1) reads past its reserve";
    assert_eq!(lowered("#123\nb", 4), "Comment 0..4, Word 5..6, Dedent 6..6");
    assert_eq!(lowered("#1234\nb", 4), format!("{error} of 4 bytes"));
    assert_eq!(lowered("%1234 b", 2), format!("{error} of 2 bytes"));
    assert_eq!(lowered("'1234' b", 1), format!("{error} of 1 bytes"));
}

#[test]
fn a_pending_that_takes_all_it_sees_is_refused() {
    #[derive(Lex, Debug)]
    #[lex(pending = |lex| { lex.bump(lex.remainder().len()); None })]
    enum Token {
        #[token("a")]
        A,
    }
    let stream = Stream::<Token, _>::new(Pieces::of(&[b'a'; 100], 7)).with_token_limit(10);
    assert!(shown(stream).ends_with("does not end within the limit of 10 bytes"));
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ")]
enum Words<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token(";")]
    End,
}

/// Runs `parse` on each chunk, and gives up after far too many.
fn each_chunk(
    text: &str,
    size: usize,
    mut parse: impl for<'s> FnMut(&mut Lexer<'s, Words<'s>>),
) -> Result<(), (StreamErrorKind, usize)> {
    let mut stream =
        Stream::<Words, _>::new(Pieces::of(text.as_bytes(), size)).with_token_limit(20);
    for _ in 0..10 * text.len() {
        match stream.next_chunk::<Words>().map_err(|error| (error.kind, error.offset))? {
            Some(mut chunk) => parse(&mut chunk),
            None => return Ok(()),
        }
    }
    panic!("the chunks do not end");
}

#[test]
fn a_chunk_that_is_used_as_a_lexer_keeps_the_limit() {
    let (text, mut tokens) = (format!("a {} b", "x".repeat(21)), 0);
    let result = each_chunk(&text, 100, |lexer| tokens += lexer.count());
    assert!(matches!(result, Err((StreamErrorKind::TokenTooLong { limit: 20 }, 2))));
    assert_eq!(tokens, 1);
}

#[test]
fn a_loop_that_peeks_gets_every_token_and_ends() {
    for size in 1..12 {
        let mut spans = Vec::new();
        each_chunk("one two; three  ", size, |lexer| {
            while lexer.peek_next().is_some() {
                lexer.next();
                spans.push(lexer.span());
            }
        })
        .unwrap();
        assert_eq!(spans, [0..3, 4..7, 7..8, 9..14]);
    }
}

/// Takes whole statements, and goes back over one that the chunk does not finish.
fn statements<'s>(lexer: &mut Lexer<'s, Words<'s>>, lengths: &mut Vec<usize>) {
    loop {
        let start = lexer.checkpoint();
        match lexer.position(|item| item == Ok(Words::End)) {
            Some(words) => lengths.push(words),
            None => return lexer.rewind(start),
        }
    }
}

#[test]
fn a_loop_that_rewinds_is_lent_more_and_ends() {
    for size in 1..12 {
        let mut lengths = Vec::new();
        each_chunk("a b c; d; e f; cut off", size, |lexer| statements(lexer, &mut lengths))
            .unwrap();
        assert_eq!(lengths, [3, 1, 2]);
        let endless = "a; ".to_owned() + &"b ".repeat(100);
        let result = each_chunk(&endless, size, |lexer| statements(lexer, &mut lengths));
        assert!(matches!(result, Err((StreamErrorKind::TokenTooLong { .. }, 2))), "{result:?}");
    }
}

#[test]
fn a_peek_to_the_end_loses_no_token() {
    let (mut stream, mut tokens) = (Stream::<Words, _>::new("a b c".as_bytes()), 0);
    while let Some(mut chunk) = stream.next_chunk::<Words>().unwrap() {
        assert_eq!(chunk.peek_nth(9), None);
        tokens += usize::from(chunk.next().is_some());
    }
    assert_eq!(tokens, 3);
}

#[test]
fn closures_that_keep_to_their_match_never_wait() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = usize, error(usize, |lex| lex.span().start))]
    #[lex(skip(" ", |l| l.extras += 1), skip("_", lexgen_runtime::skip))]
    #[lex(pending = |lex| (std::mem::take(&mut lex.extras) > 0).then_some(Token::Gap))]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Byte(u8),
        #[token("\n", |lex: &mut Lexer<Token>| { format!("{:?}", lex.span()) })]
        Newline(String),
        #[token("?", |lex| lex.remainder().len())]
        Reader(usize),
        Gap,
    }
    let mut feed = Feed::<Token>::new();
    feed.push("1 _256x\n?");
    let items: Vec<_> = feed.by_ref().map(Result::unwrap).collect();
    let newline = Token::Newline("7..8".into());
    assert_eq!(items, [Ok(Token::Byte(1)), Ok(Token::Gap), Err(3), Err(6), Ok(newline)]);
    feed.finish();
    assert_eq!(feed.next().unwrap().unwrap(), Ok(Token::Reader(0)));
}

#[test]
fn only_errors_wait_for_an_error_callback_that_reads_on() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(error(usize, |lex| lex.remainder().len()), skip "#[a-z]*;", extras = usize)]
    enum Token {
        #[regex("[0-9]+,", |lex| { lex.extras += 1; lex.slice().len() < 3 })]
        Short,
    }
    let mut feed = Feed::<Token>::new();
    feed.push("1,#a;2,333,4,");
    assert_eq!(feed.by_ref().count(), 2);
    feed.finish();
    assert_eq!((feed.next().unwrap().unwrap(), feed.span()), (Err(2), 7..11));
    assert_eq!((feed.by_ref().count(), *feed.extras()), (1, 4));
}
