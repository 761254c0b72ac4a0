//! The script language as an editor sees it. Unlike the parser's tokens, these keep comments and
//! borrow nothing, so that a `Relexer` can hold them.

use lexgen_runtime::{ErrorCause, Lex, Lexer, ModeError};

/// The protocol's names for the kinds of token, in the order of [`Token::highlight`].
pub const LEGEND: [&str; 6] = ["keyword", "variable", "number", "string", "operator", "comment"];

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(bom, modes(Code, Text), error(&'static str, |lex| message(lex.error_cause())))]
#[lex(skip r"\s+", skip(r"\r\n?|\n", mode = Text))]
pub enum Token {
    #[regex("let|fn|if|else|while|print|true|false", priority = 3)]
    Keyword,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+", number)]
    Number,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    #[regex(r#"[^"\\$\r\n]+|\$|\\[nt"$\\]"#, mode = Text, priority = 3)]
    #[regex(r"\\(?s:.)?", |_| Err(r#"unknown escape; there are \n, \t, \", \$ and \\"#), mode = Text)]
    String,
    #[regex(r"[-+*/%^(),;]|[=!<>]=?|&&|\|\|")]
    #[token("${", mode = Text, then = push(Code))]
    #[token("{", then = push(Code))]
    #[token("}", then = pop)]
    Operator,
    #[regex(r"#[^\r\n]*")]
    Comment,
}

impl Token {
    /// Its index in [`LEGEND`]. No token holds a line break, which most editors cannot highlight.
    pub fn highlight(self) -> usize {
        self as usize
    }
}

fn number(lexer: &mut Lexer<Token>) -> Result<(), &'static str> {
    lexer.slice().parse::<i64>().map(drop).map_err(|_| "this number does not fit 64 bits")
}

fn message(cause: Option<ErrorCause>) -> &'static str {
    match cause {
        Some(ErrorCause::Mode(ModeError::NothingToPop)) => "this `}` closes nothing",
        Some(ErrorCause::Mode(_)) => "this is nested too deeply",
        _ => "unknown character",
    }
}

#[test]
fn the_errors_are_those_of_the_interpreter_s_lexer() {
    use lexgen_examples::script::lexer::Token as Parsed;

    let pieces = "let x1 é 7 99999999999999999999 \" $ { } \\ n # \n \r = ! < & | ? ;".split(' ');
    let (pieces, rng) = (pieces.collect::<Vec<_>>(), &mut fastrand::Rng::with_seed(1));
    for _ in 0..2000 {
        let text: String = (0..12).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let ours = Token::lexer(&text).spanned();
        let ours = ours.filter_map(|(item, span)| Some((item.err()?.to_owned(), span)));
        let due = Parsed::lexer(&text).spanned();
        let due = due.filter_map(|(item, span)| Some((item.err()?.to_string(), span)));
        assert_eq!(ours.collect::<Vec<_>>(), due.collect::<Vec<_>>(), "in {text:?}");
    }
}
