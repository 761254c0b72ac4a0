//! Prints the tokens of a JavaScript file: `cargo run --example javascript -- [--count] [FILE]`.

use std::process::ExitCode;

use lexgen_examples::javascript::Token;
use lexgen_examples::program::Program;
use lexgen_runtime::Lex;

const PROGRAM: Program = Program {
    name: "javascript",
    about: "Prints each JavaScript token with the line and column where it starts.",
    sample: include_str!("../samples/sample.js"),
    counts: true,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| job.list_with_causes(Token::lexer(&job.text), out))
}
