//! `until`, `after` and captures where they meet callbacks, `more`, streams and checkpoints.

use std::io::Read;

use lexgen_differential::Pieces;
use lexgen_runtime::{ErrorCause, Lex, Lexer, MAX_MODE_DEPTH, ModeError, Span, Stream};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(bom, skip " +", more "@+", modes(Code, Quoted))]
enum Token {
    #[regex("<(?<tag>[a-z]*)(?<rest>[0-9]*)>", until = "</{tag}>", nested)]
    Element { tag: String, body: Span },
    #[regex(r"\A(?<fence>-+)x*|(?<other>-+)", until = "{fence}.")]
    Front { fence: Option<Span> },
    #[regex("(?<n>[0-9]+)(?<unit>[a-z]*)")]
    Size { n: u8, unit: Span },
    #[token("'", |lex, body| body.len() + lex.slice().len(), until = "'", then = push(Quoted))]
    Quote(usize),
    #[token("(", mode(..), then = push(Quoted))]
    Open,
    #[token(")", mode(..), then = pop)]
    Close,
}

#[test]
fn groups_lie_in_the_rules_own_match_on_every_path() {
    use Token::*;
    let text = "\u{FEFF}--x-.--. @@12px 3 @<a1><a1></a><b></a> 256 'ab'";
    let expected = [
        (Ok(Front { fence: Some(3..5) }), 3..11),
        (Ok(Size { n: 12, unit: 16..18 }), 12..18),
        (Ok(Size { n: 3, unit: 20..20 }), 19..20),
        (Ok(Element { tag: "a".into(), body: 26..37 }), 21..41),
        (Err(()), 42..45),
        (Ok(Quote(6)), 46..50),
    ];
    assert_eq!(Token::lexer(text).spanned().collect::<Vec<_>>(), expected);
    for size in 1..8 {
        let stream = Stream::<Token, _>::new(Pieces::of(text.as_bytes(), size));
        let items = stream.spanned().map(Result::unwrap);
        assert_eq!(items.collect::<Vec<_>>(), expected, "reads of {size}");
    }
}

#[test]
fn an_opener_with_no_closer_does_nothing_else() {
    let mut lexer = Token::lexer("@'ab (");
    assert_eq!((lexer.next(), lexer.span()), (Some(Err(())), 0..6));
    assert_eq!((lexer.error_cause(), lexer.mode_depth()), (Some(ErrorCause::Unfinished), 0));
    assert_eq!(lexer.next(), None);
}

#[test]
fn a_partial_lexer_keeps_a_token_that_is_not_closed() {
    let mut lexer = Lexer::<Token>::new_partial("<a></a> @<a><a></a>");
    assert_eq!((lexer.by_ref().count(), lexer.remainder()), (1, "@<a><a></a>"));
}

#[test]
fn a_stream_reads_no_further_than_the_closer() {
    struct Blocks;

    impl Read for Blocks {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("this read would block")
        }
    }

    let mut stream = Stream::<Token, _>::new(Pieces::of(b"<a><a></a></a>", 1).chain(Blocks));
    assert!(matches!(stream.next(), Some(Ok(Ok(Token::Element { .. })))));
}

#[test]
fn delimiters_nest_to_any_depth() {
    let text = ["<>".repeat(100_000), "</>".repeat(100_000)].concat();
    let element = Token::Element { tag: String::new(), body: 2..text.len() - 3 };
    assert!(Token::lexer(&text).eq([Ok(element)]));
}

#[test]
fn a_deep_stack_of_modes_comes_back_in_order() {
    let mode = |depth: usize| [TokenMode::Code, TokenMode::Quoted][depth.count_ones() as usize % 2];
    let mut lexer = Token::lexer("");
    for depth in 1..=MAX_MODE_DEPTH {
        lexer.push_mode(mode(depth)).unwrap();
    }
    assert_eq!((MAX_MODE_DEPTH, lexer.push_mode(mode(0))), (65_536, Err(ModeError::TooDeep)));
    let checkpoint = lexer.checkpoint();
    for _ in 0..2 {
        for depth in (1..=MAX_MODE_DEPTH).rev() {
            assert_eq!((lexer.mode(), lexer.mode_depth()), (mode(depth), depth));
            lexer.pop_mode().unwrap();
        }
        assert_eq!(lexer.pop_mode(), Err(ModeError::NothingToPop));
        lexer.rewind(checkpoint.clone());
    }
}
