//! Prints the tokens of a Rust file: `cargo run --example rust -- [--count] [FILE]`.

use std::process::ExitCode;

use lexgen_examples::program::Program;
use lexgen_examples::rust::Token;

const PROGRAM: Program = Program {
    name: "rust",
    about: "Prints each Rust token with the line and column where it starts.",
    sample: include_str!("../samples/sample.rs"),
    counts: true,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| job.list_by_line::<Token>(out))
}
