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
    let start = text.trim_start();
    if start.starts_with("<?") || start.starts_with("<!") || start.starts_with("<structure") {
        jflap::read(text)
    } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        json::read(text)
    } else {
        table::read(text)
    }
}
