//! Prints the tokens of a JSON file: `cargo run --release --example json -- [--count] [FILE]`.

use std::ops::Range;
use std::process::ExitCode;
use std::{fmt, iter};

use lexgen_examples::json::Token;
use lexgen_examples::program::Program;
use lexgen_runtime::Lex;

const PROGRAM: Program = Program {
    name: "json",
    about: "Prints each JSON token with its span, in bytes of UTF-8 after any byte-order mark.",
    sample: include_str!("../samples/sample.json"),
    counts: true,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| {
        let mut lexer = Token::lexer(&job.text);
        let items = iter::from_fn(|| {
            let token = lexer.next()?.map_err(|()| "not JSON");
            Some((token, Bytes(lexer.span()), lexer.slice()))
        });
        job.list(items, out)
    })
}

struct Bytes(Range<usize>);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}
