//! Why a lexer yielded an error.

use core::fmt;

use super::mode_stack::ModeError;

/// Why an item was an `Err`. See [`Lexer::error_cause`](crate::Lexer::error_cause).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCause {
    /// No rule matches the text.
    Unmatched,
    /// A rule matched, but its callback returned `None`, `false` or an error.
    Rejected,
    /// A rule matched, but its `then` was impossible.
    Mode(ModeError),
    /// The input ended after text from a `more` rule, or before the closer of an `until`.
    Unfinished,
}

impl fmt::Display for ErrorCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unmatched => f.write_str("unexpected text"),
            Self::Rejected => f.write_str("invalid token"),
            Self::Mode(error) => error.fmt(f),
            Self::Unfinished => f.write_str("the input ends inside a token"),
        }
    }
}

impl core::error::Error for ErrorCause {}
