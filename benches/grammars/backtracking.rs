//! Grammars on which a scanner that only backs up to the last match takes quadratic time.

use logos::Logos;

#[derive(Logos, Clone, Copy)]
pub enum OptionalTail {
    #[regex("t([a-z]*!)?")]
    T,
}

#[derive(Logos, Clone, Copy)]
pub enum Triples {
    #[token("x")]
    X,
    #[regex("(xxx)+y")]
    Y,
}
