//! Finite automata as a course has them: with named states, in JFLAP files and transition tables.
//!
//! This is the part of the `lexgen` command that reads such files and keeps the names through the
//! constructions of `lexgen-automata`. The command pins its exact version, and it may change in any
//! release.
//!
//! ```
//! use lexgen_automata::Limits;
//! use lexgen_textbook::{Stages, read};
//!
//! let table = "      a        b
//!              -> p  {p, q}   p
//!              *  q  -        -";
//! let stages = Stages::new(read(table)?.machine, &Limits::default())?;
//! assert_eq!(stages.dfa.names, ["{p}", "{p,q}"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

pub mod jflap;
mod json;
mod language;
mod machine;
mod names;
mod operations;
mod problem;
mod stages;
mod table;
mod thompson;

pub use language::{Language, Size};
pub use machine::{Builder, Machine, Named, Symbol};
pub use names::written;
pub use operations::Boolean;
pub use problem::{Problem, Reading};
pub use stages::Stages;
pub use table::{alphabet, is_epsilon};
pub use thompson::{Letters, ThompsonError, thompson};

/// Reads a JFLAP file, the JSON of `lexgen show` or a transition table, whichever `text` is.
pub fn read(text: &str) -> Result<Reading, Problem> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    match document(text) {
        Some(json) if json.trim_start().starts_with('{') => json::read(&json),
        Some(xml) => jflap::read(&xml),
        None => table::read(text),
    }
}

/// The XML or JSON in `text`, without a title above it or a code fence around it. It keeps its
/// line numbers.
fn document(text: &str) -> Option<String> {
    let mut offset = 0;
    for (above, line) in text.split_inclusive('\n').enumerate() {
        let rest = &text[offset..];
        offset += line.len();
        let start = line.trim_start();
        let is_xml = ["<?xml", "<!DOCTYPE", "<structure"].iter().any(|it| start.starts_with(it))
            || start.starts_with("<!--") && line.contains("<structure");
        let is_json =
            start.starts_with('{') && rest.trim_start()[1..].trim_start().starts_with('"');
        if is_xml || is_json {
            return Some("\n".repeat(above) + rest.trim_end().trim_end_matches('`'));
        }
    }
    None
}
