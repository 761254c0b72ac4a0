//! JSON whose tokens carry values: numbers are parsed and strings lose their quotes.

use crate::job::Lexeme;
use logos::{Lexer, Logos};

#[derive(Logos, Debug)]
#[logos(skip r"[ \t\r\n]+")]
#[expect(dead_code, reason = "the values are compared through `Debug`")]
pub enum Token<'s> {
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, unquote)]
    String(&'s str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[token("null")]
    Null,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}

fn unquote<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    let quoted = lex.slice();
    &quoted[1..quoted.len() - 1]
}

pub fn lex<'s>(text: &'s str, out: &mut Vec<Lexeme<Result<Token<'s>, ()>>>) {
    for (token, span) in Token::lexer(text).spanned() {
        out.push(Lexeme::new(token, span));
    }
}
