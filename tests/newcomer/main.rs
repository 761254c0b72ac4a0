//! A first program, which `.ci/checks/package` builds outside the checkout.

use lexgen_runtime::Lex;
use logos::Logos;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip r"\s+")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u64),
}

#[derive(Logos, Debug)]
#[logos(skip " ")]
enum Prose {
    #[regex("[a-z]+")]
    Word,
}

fn show<T: std::fmt::Debug>(tokens: impl Iterator<Item = Result<T, ()>>) -> String {
    tokens.map(|token| format!("{:?}", token.unwrap())).collect::<Vec<_>>().join(" ")
}

fn main() {
    println!("{} / {}", show(Token::lexer("let x 42")), show(Prose::lexer("two words")));
}
