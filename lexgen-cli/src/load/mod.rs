//! From the command line to a compiled grammar or an automaton.

mod automaton;
mod cfg;
mod choose;
mod draft;
mod find;
pub mod flex;
mod rust;
mod source;

use std::path::Path;

use crate::args::{Choice, Reading};
use crate::error::{Error, Result};
use crate::origin::File;
use automaton::AutomatonFile;
pub use choose::{mode, token};
pub use draft::{Definition, Draft, reject, warn_of_differences};
pub use rust::RustFile;
pub use source::{Source, is_file_name};

/// What a command works on.
pub enum Subject {
    /// An enum, a flex scanner or a pattern.
    Lexer(Box<Draft>),
    Automaton(AutomatonFile),
}

pub fn subject(path: Option<&Path>, choice: &Choice) -> Result<Subject> {
    match (&choice.regex, path) {
        (Some(pattern), _) => Ok(self::pattern(pattern, &choice.reading)),
        (None, Some(path)) => file(path, choice.name.as_deref(), &choice.reading),
        (None, None) => Err(Error::Request("name a file, or a pattern with `--regex`".into())),
    }
}

pub fn pattern(pattern: &str, reading: &Reading) -> Subject {
    Subject::Lexer(Box::new(Draft::of_regex(pattern, reading.limits())))
}

/// `wanted` chooses among the enums of a Rust file.
pub fn file(path: &Path, wanted: Option<&str>, reading: &Reading) -> Result<Subject> {
    match Source::read(path, reading.encoding)? {
        Source::Automaton(file) => AutomatonFile::read(file).map(Subject::Automaton),
        source => Ok(Subject::Lexer(Box::new(definition(source, wanted, reading)?.build()))),
    }
}

/// The enum of a Rust file or of a flex scanner.
pub fn definition(source: Source, wanted: Option<&str>, reading: &Reading) -> Result<Definition> {
    let refuse = |file: File, why: &str| Err(Error::Request(format!("{} {why}", file.name)));
    match source {
        Source::Rust(file) if !reading.limit.is_empty() => refuse(
            file,
            "sets its limits on its enum, with `#[lex(limits(…))]`, not with `--limit`",
        ),
        Source::Rust(file) => {
            let file = RustFile::parse(file)?;
            file.define(choose::token_enum(&file, wanted, reading)?, reading)
        }
        Source::Flex(file, bytes) => flex::define(file, &bytes, reading),
        Source::Automaton(file) => refuse(file, "has no token enum, and is no flex scanner"),
    }
}
