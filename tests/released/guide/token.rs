// src/token.rs
use lexgen_runtime::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip r"\s+", skip r"#[^\r\n]*")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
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
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[lex(eof)]
    End,
}
