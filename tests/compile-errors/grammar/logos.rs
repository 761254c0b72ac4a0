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

// The faulty rule still selects `[u8]`, so the field is no further error.
#[derive(Logos)]
#[logos(crate = our_logos)]
pub enum Bytes<'s> {
    #[token(b"\xFF", priorty = 3)]
    High,
    #[token("a")]
    Slice(&'s [u8]),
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
