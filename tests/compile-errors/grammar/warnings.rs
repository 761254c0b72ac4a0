// Warnings are only recorded if they stop the build.
#![deny(warnings)]

use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(modes(Code, Text))]
pub enum Token {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    Shadowed,
    #[lex(allow(shadowed_rule))]
    #[token("else")]
    Allowed,
    #[regex("[0-9]", except = r"\d")]
    Empty,
}

fn main() {}
