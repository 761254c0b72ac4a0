//! Prints the tokens of a Python file: `cargo run --example python -- [--count] [FILE]`.

use std::process::ExitCode;

use lexgen_examples::program::Program;
use lexgen_examples::python::Token;

const PROGRAM: Program = Program {
    name: "python",
    about: "Prints each Python token with the line and column where it starts.",
    sample: include_str!("../samples/sample.py"),
    counts: true,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| job.list_by_line::<Token>(out))
}
