//! Writes a module with a token enum and a test for each grammar of the sample.

use std::ops::Range;
use std::path::Path;
use std::{env, fs, io};

#[path = "src/sample.rs"]
mod sample;

fn main() -> io::Result<()> {
    let module = |number| {
        let grammar = sample::grammar(number);
        let text = if grammar.bytes { "[u8]" } else { "str" };
        format!(
            "mod grammar_{number} {{\nuse crate::*;\n#[derive(Lex, Debug, PartialEq)]\n{grammar}\
             impl Scripted for Token {{ type Text = {text}; }}\n\
             #[test] fn agrees_with_the_oracle() {{ compare::<Token>({number}); }}\n}}\n"
        )
    };
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=LEXGEN_SAMPLE");
    let folder = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&folder).join("grammars.rs"), numbers().map(module).collect::<String>())
}

/// `LEXGEN_SAMPLE=100..300` is the long mode.
fn numbers() -> Range<u64> {
    let Ok(range) = env::var("LEXGEN_SAMPLE") else { return 0..24 };
    let parse = || {
        let (from, to) = range.split_once("..")?;
        Some(from.parse().ok()?..to.parse().ok()?)
    };
    parse().expect("LEXGEN_SAMPLE is FROM..TO")
}
