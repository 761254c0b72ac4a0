//! Where a grammar came from, which is where its diagnostics point.

use std::ops::Range;
use std::rc::Rc;

use lexgen_flex::Import;
use proc_macro2::Span;

/// A file's name and its text.
#[derive(Clone, Debug)]
pub struct File {
    pub name: String,
    pub text: String,
}

#[derive(Clone, Debug)]
pub enum Origin {
    /// The spans of the grammar point into the file.
    Rust(File),
    /// The spans of the grammar point into the Rust code that the file was translated to.
    Flex(File, Rc<Import>),
    Regex(String),
}

impl Origin {
    pub fn file(&self) -> Option<&File> {
        match self {
            Self::Rust(file) | Self::Flex(file, _) => Some(file),
            Self::Regex(_) => None,
        }
    }

    /// The file's name, or the pattern.
    pub fn name(&self) -> &str {
        match self {
            Self::Rust(file) | Self::Flex(file, _) => &file.name,
            Self::Regex(pattern) => pattern,
        }
    }

    /// The Rust code that the spans point into.
    pub fn rust(&self) -> Option<&str> {
        match self {
            Self::Rust(file) => Some(&file.text),
            Self::Flex(_, import) => Some(&import.rust),
            Self::Regex(_) => None,
        }
    }

    /// The bytes of the file that a span of the grammar stands for.
    pub fn range(&self, span: Span) -> Range<usize> {
        let range = span.byte_range();
        let Self::Flex(file, import) = self else { return range };
        let found = import.origins.iter().find(|(rust, _)| rust.contains(&range.start));
        let separator = || file.text.find("%%").map_or(0..0, |at| at..at + 2);
        found.map_or_else(separator, |(_, flex)| flex.clone())
    }
}
