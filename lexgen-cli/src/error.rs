//! Why a command could not do its job. Every such failure exits with status 2.

use std::{fmt, io};

use crate::diagnostics::Message;
use crate::origin::File;

#[derive(Debug)]
pub enum Error {
    /// A file could not be read, decoded or written.
    File { name: String, cause: io::Error },
    /// The arguments ask for something that is not there, or that cannot be done.
    Request(String),
    /// The grammar has errors, which were drawn already.
    Grammar,
    /// A flex scanner or an automaton has a fault at this place.
    Unreadable(Box<(Message, File)>),
    /// Standard output failed.
    Output(io::Error),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn file(name: impl fmt::Display, cause: io::Error) -> Self {
        Self::File { name: name.to_string(), cause }
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::Output(cause)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File { name, cause } => write!(f, "{name}: {cause}"),
            Self::Request(message) => f.write_str(message),
            Self::Grammar => f.write_str("the grammar has errors"),
            Self::Unreadable(fault) => write!(f, "{}: {}", fault.1.name, fault.0.text),
            Self::Output(cause) => write!(f, "cannot write the output: {cause}"),
        }
    }
}

impl std::error::Error for Error {}

/// Ignores a closed pipe, for a command whose exit status tells something even then.
pub fn unless_closed(written: io::Result<()>) -> Result<()> {
    match written {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Error::Output(cause)),
        _ => Ok(()),
    }
}
