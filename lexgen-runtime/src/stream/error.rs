//! Why a stream ended early.

use std::{fmt, io};

use crate::Location;

/// Why and where a [`Stream`](crate::Stream) ended before its input did.
#[derive(Debug)]
#[non_exhaustive]
pub struct StreamError {
    /// What went wrong.
    pub kind: StreamErrorKind,
    /// The offset of the first byte that could not be read or decoded, or of the long token.
    pub offset: usize,
    /// The line and column of `offset`.
    pub location: Location,
}

/// The cause of a [`StreamError`].
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed.
    Io(io::Error),
    /// The tokens are lexed from `str`, and the input is not UTF-8.
    InvalidUtf8,
    /// A token, or the search for its end, passed the [limit](crate::Stream::with_token_limit).
    TokenTooLong {
        /// The limit, in bytes.
        limit: usize,
    },
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, offset, location: Location { line, column, .. } } = self;
        let place = std::format!("at offset {offset} (line {line}, column {column})");
        match kind {
            StreamErrorKind::Io(error) => write!(f, "cannot read {place}: {error}"),
            StreamErrorKind::InvalidUtf8 => write!(f, "invalid UTF-8 {place}"),
            StreamErrorKind::TokenTooLong { limit } => {
                write!(f, "the token {place} does not end within the limit of {limit} bytes")
            }
        }
    }
}

impl std::error::Error for StreamError {}

/// Keeps the reader's kind of error. The others are `InvalidData`.
impl From<StreamError> for io::Error {
    #[inline]
    fn from(error: StreamError) -> Self {
        let kind = match &error.kind {
            StreamErrorKind::Io(error) => error.kind(),
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
