//! Why a stream ended early.

use core::fmt;
#[cfg(feature = "std")]
use std::io;

use crate::location::Location;

/// Why and where a `Stream` or a [`Feed`](crate::Feed) ended before its input did.
#[derive(Debug)]
#[non_exhaustive]
pub struct StreamError {
    /// What went wrong.
    pub kind: StreamErrorKind,
    /// The offset of the first byte that could not be read or decoded, or of the long token.
    pub offset: usize,
    /// The line and column of `offset`.
    pub location: Location,
    /// The lowered reserve, if it is that which a callback has passed.
    pub(super) reserve: Option<usize>,
}

/// The cause of a [`StreamError`].
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed.
    #[cfg(feature = "std")]
    Io(io::Error),
    /// The tokens are lexed from `str`, and the input is not UTF-8.
    InvalidUtf8,
    /// A token, or the search for its end, passed the [limit](crate::Feed::with_token_limit), or its
    /// callback went past the [reserve](crate::Feed::with_callback_reserve).
    TokenTooLong {
        /// The limit, in bytes.
        limit: usize,
    },
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, offset, location: Location { line, column, .. }, reserve } = self;
        let place = alloc::format!("at offset {offset} (line {line}, column {column})");
        match kind {
            #[cfg(feature = "std")]
            StreamErrorKind::Io(error) => write!(f, "cannot read {place}: {error}"),
            StreamErrorKind::InvalidUtf8 => write!(f, "invalid UTF-8 {place}"),
            StreamErrorKind::TokenTooLong { limit } => match reserve {
                Some(reserve) => write!(
                    f,
                    "the callback of the token {place} reads past its reserve of {reserve} bytes"
                ),
                None => {
                    write!(f, "the token {place} does not end within the limit of {limit} bytes")
                }
            },
        }
    }
}

impl core::error::Error for StreamError {}

/// Keeps the reader's kind of error. The others are `InvalidData`.
#[cfg(feature = "std")]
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
