//! Each way to an error has its own cause.

use lexgen_runtime::ErrorCause::{self, *};
use lexgen_runtime::{Lex, MAX_MODE_DEPTH, ModeError};

#[derive(Lex, Debug, PartialEq)]
#[lex(modes(Only), more "-", error(Option<ErrorCause>, |lexer| lexer.error_cause()))]
enum Token {
    #[token("(", then = push(Only))]
    #[token(")", then = pop)]
    Bracket,
    #[token("f", |_| false)]
    #[token("e", |_| Err::<(), _>(None))]
    Refused,
}

#[test]
fn the_error_callback_and_the_parser_see_the_cause() {
    let deep = "(".repeat(MAX_MODE_DEPTH + 1);
    for (text, cause, message) in [
        ("?", Unmatched, "unexpected text"),
        ("-?", Unmatched, "unexpected text"),
        ("?f", Rejected, "invalid token"),
        ("())", Mode(ModeError::NothingToPop), "there is no mode to return to"),
        (&deep, Mode(ModeError::TooDeep), "modes are nested more than 65536 deep"),
        ("?--", Unfinished, "the input ends inside a token"),
    ] {
        let mut lexer = Token::lexer(text);
        assert_eq!(lexer.by_ref().last(), Some(Err(Some(cause))), "{text}");
        assert_eq!((lexer.error_cause(), cause.to_string()), (Some(cause), message.into()));
    }
}

#[test]
fn only_an_error_changes_the_cause() {
    let mut lexer = Token::lexer("(?(e");
    let causes: Vec<_> = std::iter::from_fn(|| lexer.next().map(|_| lexer.error_cause())).collect();
    assert_eq!(causes, [None, Some(Unmatched), Some(Unmatched), Some(Rejected)]);
}
