#![deny(warnings)]

use our_logos::Logos;

#[derive(Logos)]
#[logos(crate = our_logos, utf8 = true)]
pub enum Token {
    #[error]
    Error,
    #[token(b"\xFF")]
    Byte,
}

// Under this derive, a rule that can never win is not a warning.
#[derive(Logos)]
#[logos(crate = our_logos)]
pub enum Silent {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    Shadowed,
}

fn main() {}
