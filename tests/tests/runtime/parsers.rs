//! Peeking, going back, names, and several tokens for one match.

use lexgen_differential::Pieces;
use lexgen_runtime::{Lex, Lexer, SpannedIter, Stream, TokenName};

use crate::language::{Layout, SAMPLE, Token, TokenMode, spanned};

#[test]
fn peeking_shows_what_comes_and_changes_nothing() {
    let due = spanned(SAMPLE);
    let mut lexer = Token::lexer(SAMPLE);
    for (index, (item, _)) in due.iter().enumerate() {
        let before = (lexer.span(), lexer.slice(), lexer.mode(), lexer.extras.clone());
        assert_eq!(lexer.peek_next().as_ref(), due.get(index));
        assert_eq!(lexer.peek_nth(3).as_ref(), due.get(index + 3));
        assert_eq!((lexer.span(), lexer.slice(), lexer.mode(), lexer.extras.clone()), before);
        assert_eq!(lexer.next().as_ref(), Some(item));
    }
    assert_eq!((lexer.peek_next(), lexer.extras.numbers), (None, 4));
}

#[test]
fn rewinding_restores_span_modes_and_extras() {
    let mut lexer = Token::lexer("1 \"a{2}\" 3");
    lexer.nth(2);
    let checkpoint = lexer.checkpoint();
    let rest: Vec<_> = lexer.by_ref().collect();
    assert_eq!((rest.last(), lexer.extras.numbers), (Some(&Ok(Token::End)), 3));
    for _ in 0..2 {
        lexer.rewind(checkpoint.clone());
        assert_eq!((lexer.slice(), lexer.extras.numbers), ("a", 1));
        assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Text, 1));
        assert_eq!(lexer.by_ref().collect::<Vec<_>>(), rest);
    }
}

#[test]
fn tokens_have_names_for_messages() {
    use Token::*;
    let names = [OpenParen, CloseParen, PlainText, Number(1), Brace].map(|token| token.name());
    assert_eq!(names, ["`(`", "the end of the list", "plain text", "number", "brace"]);
}

#[test]
fn one_match_can_yield_several_tokens() {
    let items = Layout::lexer("a\n  b\nc\n d").spanned();
    let shown: Vec<_> = items.map(|(item, span)| format!("{:?} {span:?}", item.unwrap())).collect();
    assert_eq!(
        shown.join(", "),
        "Word 0..1, Newline 1..4, Indent 4..4, Indent 4..4, Word 4..5, Newline 5..6, \
         Dedent 6..6, Dedent 6..6, Word 6..7, Newline 7..9, Indent 9..9, Word 9..10, \
         Dedent 10..10, End 10..10"
    );
}

#[test]
fn pending_tokens_can_be_peeked() {
    let mut lexer = Layout::lexer("a\n b");
    lexer.nth(1);
    assert_eq!(lexer.peek_next(), Some((Ok(Layout::Indent), 3..3)));
    assert_eq!(lexer.next(), Some(Ok(Layout::Indent)));
}

#[test]
fn a_pending_token_can_take_text() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lex(extras = usize, pending = body, skip " ")]
    enum Shell {
        #[token("<<", |lexer| lexer.extras += 1)]
        Here,
        #[token("\n")]
        Newline,
        #[regex("[a-z]+")]
        Word,
        Body,
    }

    fn body(lexer: &mut Lexer<Shell>) -> Option<Shell> {
        let read = lexer.source().strip_suffix(lexer.remainder())?;
        lexer.extras = lexer.extras.checked_sub(1).filter(|_| read.ends_with('\n'))?;
        lexer.bump(lexer.remainder().find(".\n")? + 2);
        Some(Shell::Body)
    }

    use Shell::*;
    let text = "<< << a\n?\n.\n.\nb";
    let spans = [0..2, 3..5, 6..7, 7..8, 8..12, 12..14, 14..15];
    let due = [Here, Here, Word, Newline, Body, Body, Word].map(Ok).into_iter().zip(spans);
    assert!(Shell::lexer(text).spanned().eq(due.clone()));
    for size in 1..text.len() {
        let stream = Stream::new(Pieces::of(text.as_bytes(), size)).with_token_limit(4);
        assert!(stream.spanned().map(Result::unwrap).eq(due.clone()), "reads of {size}");
    }
}

#[test]
fn a_parser_that_holds_a_lexer_can_be_shown_and_sent() {
    #[derive(Clone, Debug)]
    struct Parser<'s>(SpannedIter<'s, Token>);

    let mut parser = Parser(Token::lexer("12").spanned());
    let item = std::thread::scope(|scope| scope.spawn(|| parser.0.next()).join().unwrap());
    assert_eq!(item, Some((Ok(Token::Number(12)), 0..2)));
    assert!(format!("{parser:?}").contains("numbers: 1"));
}
