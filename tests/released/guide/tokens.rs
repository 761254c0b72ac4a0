// src/main.rs
mod token;

use lexgen_runtime::Lex;
use token::Token;

fn main() {
    let source = std::env::args().nth(1).unwrap_or_default();
    for (token, span) in Token::lexer(&source).spanned() {
        println!("{span:?} {token:?}");
    }
}
