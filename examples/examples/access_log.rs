//! Prints the fields of a web server's log: `cargo run --example access_log -- [--count] [FILE]`.

use std::process::ExitCode;

use lexgen_examples::access_log::Line;
use lexgen_examples::program::Program;
use lexgen_runtime::Lex;

const PROGRAM: Program = Program {
    name: "access_log",
    about: "Prints the fields of each line of a log in the Common or Combined Log Format.",
    sample: include_str!("../samples/sample.log"),
    counts: true,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| job.list_with_causes(Line::lexer(&job.text), out))
}
