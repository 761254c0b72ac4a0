//! A calculator whose parser LALRPOP generates: `cargo run -p lexgen-example-lalrpop -- '1 + 2'`.
//!
//! The glue is the first statement of `evaluate`, and the `extern` block of `grammar.lalrpop`.

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fmt};

use lalrpop_util::lalrpop_mod;
use lexgen_runtime::{Lex, Span, TokenName};

lalrpop_mod!(grammar);

#[derive(Lex, Clone, Debug)]
#[lex(skip r"\s+")]
enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[derive(Debug)]
enum Error {
    NotAToken(Span),
    UnknownName(Span),
}

fn evaluate(source: &str) -> Result<f64, String> {
    let tokens = Token::lexer(source).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(()) => Err(Error::NotAToken(span)),
    });
    let result = grammar::SumParser::new().parse(tokens);
    result.map_err(|error| error.map_token(plain_name).to_string())
}

/// LALRPOP puts backticks around a token itself.
fn plain_name(token: Token<'_>) -> &'static str {
    token.name().trim_matches('`')
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAToken(span) => write!(f, "Unknown character at {span:?}"),
            Self::UnknownName(span) => write!(f, "Unknown name at {span:?}; there are pi and e"),
        }
    }
}

fn main() -> ExitCode {
    let words: Vec<_> = env::args_os().skip(1).map(|arg| arg.display().to_string()).collect();
    if words.first().is_none_or(|word| word == "-h" || word == "--help") {
        eprintln!("usage: lexgen-example-lalrpop EXPRESSION, such as '2 * (pi + 1)'");
        return ExitCode::from(if words.is_empty() { 2 } else { 0 });
    }
    match evaluate(&words.join(" ")).map(|value| writeln!(io::stdout(), "{value}")) {
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("cannot write the output: {error}");
            ExitCode::from(2)
        }
        Ok(_) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::evaluate;

    #[test]
    fn follows_precedence_and_associativity() {
        assert_eq!(evaluate("1 + 2 * -(3 - 1.5e1)"), Ok(25.0));
        assert_eq!(evaluate("8 / 4 / 2 - 1 - 1"), Ok(-1.0));
        assert_eq!(evaluate("2*pi"), Ok(std::f64::consts::TAU));
    }

    #[test]
    fn errors_have_their_place() {
        for (source, expected) in [
            ("1 + ¤", "Unknown character at 4..6"),
            ("1 + tau", "Unknown name at 4..7"),
            ("1 + * 2", "Unrecognized token `*` found at 4:5"),
            ("(1", "Unrecognized EOF found at 2"),
        ] {
            let message = evaluate(source).unwrap_err();
            assert!(message.starts_with(expected), "{message}");
        }
    }
}
