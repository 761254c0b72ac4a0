//! A small language, from source to result: [`lexer`], then [`parser`], then [`interpreter`].
//!
//! It has integers, booleans, strings with `${…}` interpolation, variables, `if`, `while`,
//! functions and `print`. A block's value is that of its last expression, if no `;` follows it.
//!
//! ```
//! let mut out = Vec::new();
//! lexgen_examples::script::run(r#"let n = 6; print "${n} * 7 = ${n * 7}";"#, &mut out).unwrap();
//! assert_eq!(out, b"6 * 7 = 42\n");
//! ```

pub mod ast;
pub mod interpreter;
pub mod lexer;
pub mod parser;
mod value;

use std::{fmt, io};

use lexgen_runtime::Span;

/// Runs a script, which prints to `out`.
pub fn run(source: &str, out: &mut dyn io::Write) -> Result<(), Error> {
    interpreter::execute(&parser::parse(source)?, out)
}

/// A mistake in a script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
    /// Another place that explains it, with a label.
    pub context: Option<(Span, &'static str)>,
}

impl Diagnostic {
    fn new(span: &Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), span: span.clone(), context: None }
    }
}

/// Why a script stopped early.
#[derive(Debug)]
pub enum Error {
    /// The script is at fault.
    Script(Diagnostic),
    /// What it printed could not be written.
    Output(io::Error),
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Script(diagnostic)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Script(Diagnostic { message, span, .. }) => write!(f, "{message} at {span:?}"),
            Self::Output(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
