//! What there is to say about a place in a scanner.

use std::fmt;
use std::ops::Range;

/// How much a remark matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The file cannot be read.
    Error,
    /// The enum can give other tokens than the scanner.
    Difference,
    /// Worth knowing.
    Note,
}

/// A message about a part of the scanner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// How much it matters.
    pub kind: Kind,
    /// From 1.
    pub line: usize,
    /// In bytes.
    pub span: Range<usize>,
    /// The cause.
    pub message: String,
    /// What to do about it.
    pub help: Option<&'static str>,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for Remark {}

/// A remark whose line is not yet known.
#[derive(Clone, Debug)]
pub(crate) struct Notice {
    pub kind: Kind,
    pub span: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
}

pub(crate) type Result<T> = std::result::Result<T, Notice>;

impl Notice {
    pub(crate) fn error(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { kind: Kind::Error, span, message: message.into(), help: None }
    }

    pub(crate) fn difference(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { kind: Kind::Difference, ..Self::error(span, message) }
    }

    pub(crate) fn note(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { kind: Kind::Note, ..Self::error(span, message) }
    }

    pub(crate) fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}

/// Finds the line of an offset.
pub(crate) struct Lines {
    ends: Vec<usize>,
    length: usize,
}

impl Lines {
    pub(crate) fn new(source: &[u8]) -> Self {
        let ends = (0..source.len()).filter(|&at| source[at] == b'\n').collect();
        Self { ends, length: source.len() }
    }

    pub(crate) fn of(&self, offset: usize) -> usize {
        self.ends.partition_point(|&end| end < offset) + 1
    }

    pub(crate) fn remark(&self, notice: &Notice) -> Remark {
        let Notice { kind, span, message, help } = notice.clone();
        let span = span.start.min(self.length)..span.end.min(self.length);
        Remark { kind, line: self.of(span.start), span, message, help }
    }
}

/// Bytes of the scanner as text.
pub(crate) fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
