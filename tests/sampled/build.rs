//! Writes a module with a token enum and a test for each grammar of the sample.

use std::path::Path;
use std::{env, fs, io};

#[path = "src/sample.rs"]
mod sample;

fn main() -> io::Result<()> {
    let module = |number| {
        let grammar = sample::grammar(number);
        let modes = match grammar.modes {
            0 => "|_lexer| (0, 0)",
            _ => "|lexer| (lexer.mode() as usize, lexer.mode_depth())",
        };
        format!(
            "mod grammar_{number} {{\n#[derive(lexgen_runtime::Lex, Debug)]\n{grammar}\
             agrees_with_the_oracle!({number}, {modes});\n}}\n"
        )
    };
    println!("cargo::rerun-if-changed=build.rs");
    let folder = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&folder).join("grammars.rs"), (0..24).map(module).collect::<String>())
}
