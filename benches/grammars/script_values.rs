//! A small C-like language that leans on callbacks: they parse numbers, count lines, give each
//! name its line and find the end of a comment.

use crate::job::Lexeme;
use logos::{FilterResult, Lexer, Logos, Skip};

#[derive(Logos, Debug)]
#[logos(extras = u32)]
#[logos(skip r"[ \t\r\f]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[expect(dead_code, reason = "the values are compared through `Debug`")]
pub enum Token<'s> {
    #[token("\n", count_line)]
    Newline,
    #[token("/*", finish_comment)]
    Comment,
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*", name_and_line)]
    Name((&'s str, u32)),
    #[regex(r"[0-9]+", |lex| lex.slice().parse().ok())]
    #[regex(r"0x[0-9a-fA-F]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
    Integer(u64),
    #[regex(r"[0-9]+\.[0-9]+", |lex| lex.slice().parse().ok())]
    Float(f64),
    #[regex(r#""([^"\\\n]|\\.)*""#, unquote)]
    #[regex(r"'([^'\\\n]|\\.)+'", unquote)]
    String(&'s str),
    #[regex(r"[-+*/%&|^<>=!]=?|&&|\|\||<<|>>|->|\+\+|--|[~?:.#\\]")]
    Operator(&'s str),
    #[regex(r"[(\[{]", |lex| lex.slice().as_bytes()[0])]
    Open(u8),
    #[regex(r"[)\]}]", |lex| lex.slice().as_bytes()[0])]
    Close(u8),
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("for")]
    For,
    #[token("while")]
    While,
    #[token("break")]
    Break,
    #[token("return")]
    Return,
    #[token("const")]
    Const,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
}

fn count_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    lex.extras += 1;
    Skip
}

fn finish_comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<(), ()> {
    let Some((body, _)) = lex.remainder().split_once("*/") else { return FilterResult::Error(()) };
    lex.extras += body.bytes().filter(|&byte| byte == b'\n').count() as u32;
    lex.bump(body.len() + 2);
    FilterResult::Skip
}

fn name_and_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> (&'s str, u32) {
    (lex.slice(), lex.extras)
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
