//! Reads a piece at a time.

use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

/// Large enough to make reads rare, and small enough to stay in the cache.
const READ_SIZE: usize = 64 << 10;

/// Where reads land.
pub(super) struct Input(Vec<u8>);

impl Input {
    #[inline]
    pub(super) fn new() -> Self {
        Self(std::vec![0; READ_SIZE])
    }

    /// The next piece, which is empty at the end.
    #[inline]
    pub(super) fn read(&mut self, reader: &mut dyn Read) -> io::Result<&[u8]> {
        loop {
            match reader.read(&mut self.0) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return Ok(&self.0[..result?]),
            }
        }
    }
}

/// Whether the reader may have more later.
#[inline]
pub(super) fn can_pass(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut)
}
