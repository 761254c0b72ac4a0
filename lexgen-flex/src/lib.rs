//! Translates a flex scanner into a token enum that finds the same tokens.
//!
//! This is the part of the `lexgen` command that reads `.l` files. The command pins its exact
//! version, and it may change in any release.
//!
//! ```
//! let scanner = b"%%\n[0-9]+  return NUMBER;\n\"+\"  { unput('-'); }\n";
//! let import = lexgen_flex::import(scanner, lexgen_flex::Case::Sensitive)?;
//! assert!(import.rust.contains("#[regex(br\"[0-9]+\", priority = 2)]\n    NUMBER,"));
//! assert!(import.remarks.iter().any(|remark| remark.line == 3));
//! # Ok::<(), lexgen_flex::Remark>(())
//! ```

#![forbid(unsafe_code)]

mod action;
mod c;
mod context;
mod file;
mod names;
mod pattern;
mod remark;
mod rust;
mod translate;

use std::ops::Range;

pub use file::Case;
pub use remark::{Kind, Remark};

/// A scanner in Rust.
#[derive(Clone, Debug)]
pub struct Import {
    /// A module with the enum `Token`.
    pub rust: String,
    /// What the enum does not do as the scanner does, in the order of the lines.
    pub remarks: Vec<Remark>,
    /// Parts of `rust`, each with the part of the scanner that it came from. A rule of the scanner
    /// can become several.
    pub origins: Vec<(Range<usize>, Range<usize>)>,
    /// For each start condition, the variants that its `<<EOF>>` rules yield.
    pub at_end: Vec<Vec<String>>,
    /// The variant of flex's default rule, if that can match.
    pub unmatched: Option<String>,
    /// Whether an action uses `REJECT`, by which a rule that never wins can still match.
    pub rejects: bool,
}

/// Translates the bytes of a `.l` file. `case` holds unless the file has an option for it.
pub fn import(source: &[u8], case: Case) -> Result<Import, Remark> {
    let lines = remark::Lines::new(source);
    let scanner = file::read(source, case).map_err(|error| lines.remark(&error))?;
    let lexer = translate::lexer(source, &scanner).map_err(|error| lines.remark(&error))?;
    let (rust, origins) = rust::write(&lexer, &lines);
    let mut remarks: Vec<_> = lexer.notices().map(|notice| lines.remark(notice)).collect();
    remarks.sort_by(|a, b| (a.span.start, &a.message).cmp(&(b.span.start, &b.message)));
    remarks.dedup();
    let translate::Lexer { at_end, unmatched, rejects, .. } = lexer;
    Ok(Import { rust, remarks, origins, at_end, unmatched, rejects })
}
