//! `until`, `after` and captures where they meet callbacks, `more`, streams and checkpoints.

use std::io::Read;

use lexgen_differential::Pieces;
use lexgen_runtime::{ErrorCause, Lex, Lexer, MAX_MODE_DEPTH, ModeError, Relexer, Span, Stream};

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

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(extras = bool, pending = |lex| std::mem::take(&mut lex.extras).then_some(Value::Name))]
#[lex(skip " ", skip("#", |lex| _ = lex.next()), modes(Code, IN_STRING), allow(unused_mode))]
enum Value {
    #[regex("[a-z]")]
    #[token("=", |_| Value::Plus)]
    Name,
    #[token("+")]
    #[token("$", |_| Value::Name)]
    #[token("!", |lex| lex.extras = true)]
    Plus,
    #[token("-", after(Name, Other))]
    Minus,
    #[token("-", not_after(Name, Other))]
    Negate,
    #[token("0", |_| false)]
    #[lex(unknown)]
    Other,
}

#[test]
fn the_previous_token_is_the_item_that_was_yielded() {
    let last = |text| Value::lexer(text).last().unwrap().unwrap();
    for text in ["a -", "$-", "!-", "?-", "a#+-"] {
        assert_eq!(last(text), Value::Minus, "{text}");
    }
    for text in ["-", "a+-", "=-", "a0-", "+#a-"] {
        assert_eq!(last(text), Value::Negate, "{text}");
    }
}

#[test]
fn the_previous_token_goes_back_with_a_checkpoint_and_ends_at_a_morph() {
    let mut lexer = Value::lexer("a--");
    lexer.next();
    let checkpoint = lexer.checkpoint();
    assert!(lexer.by_ref().eq([Ok(Value::Minus), Ok(Value::Negate)]));
    lexer.rewind(checkpoint);
    assert_eq!(lexer.clone().morph::<Value>().next(), Some(Ok(Value::Minus)));
    let mut back = lexer.morph_with_extras::<Token>(()).morph_with_extras::<Value>(false);
    assert_eq!(back.next(), Some(Ok(Value::Negate)));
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

#[test]
fn an_edit_after_a_closer_can_make_an_opener_of_it() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("<!abc", until = "!", nested)]
        Comment,
        #[regex("[a-z]")]
        Letter,
    }
    let mut relexer = Relexer::<Token>::new("<!abc<!abx!!");
    relexer.edit("<!abc<!abc!!", 9..10, 1);
    assert!(relexer.iter().eq([(&Ok(Token::Comment), 0..12)]));
}
