//! A library that uses logos, and knows nothing of lexgen.

use logos::{Lexer, Logos};

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +")]
enum Token {
    #[regex("[a-z]+", length)]
    Word(usize),
}

fn length(lexer: &mut Lexer<Token>) -> usize {
    lexer.slice().len()
}

pub fn lengths(text: &str) -> Vec<usize> {
    Token::lexer(text).flatten().map(|Token::Word(length)| length).collect()
}
