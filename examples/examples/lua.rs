//! Prints the tokens of a Lua file: `cargo run --example lua -- [--count] [FILE]`.

use std::process::ExitCode;

use lexgen_examples::lua::Token;
use lexgen_examples::program::Program;
use lexgen_runtime::Lex;

const PROGRAM: Program = Program {
    name: "lua",
    about: "Prints each Lua token with the line and column where it starts.",
    sample: include_str!("../samples/sample.lua"),
    counts: true,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| job.list_with_causes(Token::lexer(&job.text), out))
}
