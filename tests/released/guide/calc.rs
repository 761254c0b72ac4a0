// src/main.rs
mod parser;
mod token;

use std::process::ExitCode;

use lexgen_runtime::Locator;

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or_default();
    match parser::evaluate(&source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            let location = Locator::new(source.as_str()).locate(error.span.start);
            eprintln!("{location}: {}", error.message);
            ExitCode::FAILURE
        }
    }
}
