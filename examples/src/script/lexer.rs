//! The script's tokens. Two modes and their stack do all of string interpolation.

use std::fmt;

use lexgen_runtime::{Lex, Lexer};

/// A token of code, or a piece of a string.
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lex(modes(Code, Text), error(Error, unmatched))]
#[lex(skip r"\s+", skip r"#[^\r\n]*")]
#[allow(missing_docs, reason = "the patterns say it")]
pub enum Token<'s> {
    #[token("\"", then = push(Text))]
    OpenQuote,
    #[token("\"", mode = Text, then = pop)]
    CloseQuote,
    #[regex(r#"[^"\\$\r\n]+|\$"#, mode = Text)]
    #[regex(r"\r\n?|\n", |_| "\n", mode = Text)]
    #[regex(r"\\(?s:.)?", escape, mode = Text)]
    Text(&'s str),
    #[token("${", mode = Text, then = push(Code))]
    Interpolate,
    // A block pushes too, so that its `}` does not end the interpolation around it.
    #[token("{", then = push(Code))]
    OpenBrace,
    #[token("}", then = pop)]
    CloseBrace,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| Error::NumberTooLarge))]
    Number(i64),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Boolean(bool),

    #[token("let")]
    Let,
    #[token("fn")]
    Fn,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("print")]
    Print,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("=")]
    Assign,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("!")]
    Not,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("&&")]
    And,
    #[token("||")]
    Or,

    #[lex(eof)]
    End,
}

/// Text that is not a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    /// No token starts with this character.
    #[default]
    UnknownCharacter,
    /// A backslash is followed by something that it cannot escape.
    UnknownEscape,
    /// A number does not fit 64 bits.
    NumberTooLarge,
    /// A `}` closes nothing.
    UnmatchedBrace,
    /// Blocks and strings are nested deeper than the stack of modes.
    TooDeep,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownCharacter => "unknown character",
            Self::UnknownEscape => r#"unknown escape; there are \n, \t, \", \$ and \\"#,
            Self::NumberTooLarge => "this number does not fit 64 bits",
            Self::UnmatchedBrace => "this `}` closes nothing",
            Self::TooDeep => "this is nested too deeply",
        })
    }
}

impl std::error::Error for Error {}

fn escape<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<&'s str, Error> {
    match &lexer.slice()[1..] {
        "n" => Ok("\n"),
        "t" => Ok("\t"),
        itself @ ("\"" | "$" | "\\") => Ok(itself),
        _ => Err(Error::UnknownEscape),
    }
}

/// A `pop` or a `push` that fails makes its match an error, like text that no rule matches.
fn unmatched<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Error {
    match lexer.slice() {
        "}" => Error::UnmatchedBrace,
        "{" | "${" | "\"" => Error::TooDeep,
        _ => Error::UnknownCharacter,
    }
}
