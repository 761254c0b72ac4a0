//! Feeds tokens to the winnow parser combinators: `cargo run --example config -- [FILE]`.
//!
//! The glue is `parse`, which gives winnow a slice of tokens and turns its offset back into a span.

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen_examples::program::{Program, Verdict};
use lexgen_runtime::{Lex, Locator, Span, TokenName};
use winnow::combinator::{alt, cut_err, delimited, preceded, repeat, separated, terminated};
use winnow::error::ContextError;
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::{any, literal};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(skip r"\s+", skip r"#[^\r\n]*")]
enum Token<'s> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[regex(r"[_\p{XID_Start}][.\p{XID_Continue}-]*")]
    Key(&'s str),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Boolean(bool),
    #[regex("-?[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[regex(r#""[^"\r\n]*""#, |lexer| lexer.slice().trim_matches('"'))]
    String(&'s str),
    /// Stands for a lexing error, which the parser then reports like any token it did not expect.
    #[lex(name = "text that is not a token")]
    Bad,
    #[lex(eof)]
    End,
}

#[derive(Debug)]
#[expect(dead_code, reason = "values are only printed")]
enum Value<'s> {
    Boolean(bool),
    Number(i64),
    String(&'s str),
    List(Vec<Value<'s>>),
}

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;
type Setting<'s> = (&'s str, Value<'s>);
/// An error carries the name of what was expected.
type Parsed<T> = ModalResult<T, ContextError<&'static str>>;

fn parse(source: &str) -> Result<Vec<Setting<'_>>, (Span, String)> {
    let (tokens, spans): (Vec<_>, Vec<_>) = Token::lexer(source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Bad), span))
        .unzip();
    settings.parse(TokenSlice::new(&tokens)).map_err(|error| {
        // No parser gets past `End` and fails, so the offset is that of a token.
        let (found, span) = (tokens[error.offset()].name(), spans[error.offset()].clone());
        let expected = error.inner().context().next().unwrap_or(&"something else");
        (span, format!("expected {expected}, found {found}"))
    })
}

fn settings<'s>(input: &mut Input<'_, 's>) -> Parsed<Vec<Setting<'s>>> {
    let key = any.verify_map(|token: &Token<'s>| match *token {
        Token::Key(key) => Some(key),
        _ => None,
    });
    let equals = literal(Token::Equals).context("`=`");
    let value = alt((scalar, list)).context("a value");
    let setting = (key, cut_err(preceded(equals, value)));
    terminated(repeat(0.., setting), literal(Token::End).context("a key")).parse_next(input)
}

fn list<'s>(input: &mut Input<'_, 's>) -> Parsed<Value<'s>> {
    let items = separated(0.., scalar, literal(Token::Comma));
    let close = cut_err(literal(Token::CloseBracket).context("`]`"));
    delimited(literal(Token::OpenBracket), items, close).map(Value::List).parse_next(input)
}

fn scalar<'s>(input: &mut Input<'_, 's>) -> Parsed<Value<'s>> {
    any.verify_map(|token: &Token<'s>| match *token {
        Token::Boolean(value) => Some(Value::Boolean(value)),
        Token::Number(value) => Some(Value::Number(value)),
        Token::String(value) => Some(Value::String(value)),
        _ => None,
    })
    .parse_next(input)
}

const PROGRAM: Program = Program {
    name: "config",
    about: "Parses `key = value` settings with winnow, and prints them.",
    sample: include_str!("../samples/sample.conf"),
    counts: false,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| match parse(&job.text) {
        Ok(settings) => {
            settings.iter().try_for_each(|(key, value)| writeln!(out, "{key}: {value:?}"))?;
            Ok(Verdict::Clean)
        }
        Err((span, message)) => {
            let location = Locator::new(job.text.as_str()).locate(span.start);
            writeln!(io::stderr(), "{}:{location}: {message}", job.name)?;
            Ok(Verdict::Faulty)
        }
    })
}
