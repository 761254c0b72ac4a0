//! A crate such as a user would have: one dependency, one lexer and a `main` that runs it.

use anyhow::Result;
use lexgen_benches::shell::{self, cargo, run, workspace};
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

const MAIN: &str = r#"mod token;

use logos::Logos;

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    for (token, span) in token::Token::lexer(&text).spanned() {
        println!("{} {span:?}", token.map_or(0, |token| token as usize));
    }
}
"#;

/// Uses as much of the standard library as `MAIN` does.
const MAIN_WITHOUT_LEXER: &str = r#"fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{} {:?}", text.len(), 0..text.len());
}
"#;

#[derive(Clone, Copy, Debug)]
pub enum Generator {
    Lexgen,
    Logos,
}

impl Generator {
    fn dependency(self) -> String {
        match self {
            Self::Lexgen => {
                format!("lexgen-runtime = {{ path = {:?} }}", workspace().join("lexgen-runtime"))
            }
            Self::Logos => r#"logos = "=0.16.2""#.to_owned(),
        }
    }

    /// Turns source code for logos into source code for this generator.
    fn translate(self, source: &str) -> String {
        match self {
            Self::Lexgen => source
                .replace("logos::", "lexgen_runtime::")
                .replace("#[logos(", "#[lex(")
                .replace("Logos", "Lex"),
            Self::Logos => source.to_owned(),
        }
    }
}

pub struct Scratch {
    generator: Generator,
    folder: PathBuf,
}

impl Scratch {
    /// Also downloads the dependencies, so that no timed build does.
    pub fn new(generator: Generator) -> Result<Self> {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("build-{generator:?}"));
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n\n[dependencies]\n{}\n\n\
             [profile.release]\nstrip = true\n\n[workspace]\n",
            generator.dependency()
        );
        shell::write(&folder.join("Cargo.toml"), &manifest)?;
        // Both crates then build the same versions of syn and the rest.
        fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let scratch = Self { generator, folder };
        scratch.write(None)?;
        run(&mut scratch.cargo("fetch"))?;
        Ok(scratch)
    }

    pub fn clean(&self) -> Result<()> {
        run(&mut self.cargo("clean")).map(drop)
    }

    pub fn debug_build(&self, lexer: &str) -> Result<Duration> {
        self.write(Some(lexer))?;
        let start = Instant::now();
        run(self.cargo("build").arg("--frozen"))?;
        Ok(start.elapsed())
    }

    /// The size of the binary, in bytes.
    pub fn release_size(&self, lexer: Option<&str>) -> Result<usize> {
        self.write(lexer)?;
        run(self.cargo("build").args(["--frozen", "--release"]))?;
        let binary = self.folder.join(format!("target/release/scratch{EXE_SUFFIX}"));
        Ok(fs::metadata(binary)?.len().try_into()?)
    }

    fn write(&self, lexer: Option<&str>) -> Result<()> {
        let main = if lexer.is_some() { MAIN } else { MAIN_WITHOUT_LEXER };
        for (name, source) in [("src/main.rs", main), ("src/token.rs", lexer.unwrap_or_default())] {
            shell::update(&self.folder.join(name), &self.generator.translate(source))?;
        }
        Ok(())
    }

    /// Keeps to the crate's own folders, turns off any compiler cache, and leaves incremental
    /// compilation as it is by default.
    fn cargo(&self, subcommand: &str) -> Command {
        let target = self.folder.join("target");
        let mut command = cargo();
        command.arg(subcommand).current_dir(&self.folder).env("RUSTC_WRAPPER", "");
        command.env_remove("CARGO_INCREMENTAL");
        command.env("CARGO_TARGET_DIR", &target).env("CARGO_BUILD_BUILD_DIR", &target);
        command
    }
}
