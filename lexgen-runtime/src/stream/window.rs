//! The part of the input that is in memory.

use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

use super::StreamErrorKind;
use crate::derived::Text;

/// Large enough to make reads and refills rare, and small enough to stay in the cache.
const READ_SIZE: usize = 64 << 10;

pub(super) struct Window {
    utf8: bool,
    /// The input if it is UTF-8. A `String` lends a `str` without validating it again.
    text: String,
    /// The input otherwise.
    bytes: Vec<u8>,
    /// Where reads land. Its first `unfinished` bytes are the start of a character.
    inbox: Vec<u8>,
    unfinished: usize,
}

impl Window {
    #[inline]
    pub(super) fn new(utf8: bool) -> Self {
        let inbox = std::vec![0; READ_SIZE];
        Self { utf8, text: String::new(), bytes: Vec::new(), inbox, unfinished: 0 }
    }

    #[inline(always)]
    pub(super) fn source<S: Text + ?Sized>(&self) -> &S {
        S::choose(&self.text, &self.bytes)
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        if self.utf8 { self.text.as_bytes() } else { &self.bytes }
    }

    /// The start of the character or byte before `at`.
    #[inline]
    pub(super) fn step_back(&self, at: usize) -> usize {
        (0..at).rfind(|&at| !self.utf8 || self.text.is_char_boundary(at)).unwrap_or(0)
    }

    #[inline]
    pub(super) fn drop_front(&mut self, len: usize) {
        if self.utf8 {
            self.text.drain(..len);
        } else {
            self.bytes.drain(..len);
        }
    }

    /// Reads once, and says whether there may be more. All that precedes an error is appended.
    #[inline]
    pub(super) fn read(&mut self, reader: &mut dyn Read) -> Result<bool, StreamErrorKind> {
        let count = loop {
            match reader.read(&mut self.inbox[self.unfinished..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.map_err(StreamErrorKind::Io)?,
            }
        };
        let len = self.unfinished + count;
        if self.utf8 {
            self.unfinished = if count == 0 { 0 } else { unfinished_len(&self.inbox[..len]) };
            let whole = len - self.unfinished;
            append_utf8(&mut self.text, &self.inbox[..whole])?;
            self.inbox.copy_within(whole..len, 0);
        } else {
            self.bytes.extend_from_slice(&self.inbox[..len]);
        }
        Ok(count > 0)
    }
}

/// How many bytes at the end are a valid start of a character, but not all of it.
#[inline]
fn unfinished_len(bytes: &[u8]) -> usize {
    let is_unfinished = |&len: &usize| {
        let tail = str::from_utf8(&bytes[bytes.len() - len..]);
        tail.is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..=bytes.len().min(3)).find(is_unfinished).unwrap_or(0)
}

#[inline]
fn append_utf8(text: &mut String, bytes: &[u8]) -> Result<(), StreamErrorKind> {
    let Ok(valid) = str::from_utf8(bytes) else {
        text.extend(bytes.utf8_chunks().next().map(|chunk| chunk.valid()));
        return Err(StreamErrorKind::InvalidUtf8);
    };
    text.push_str(valid);
    Ok(())
}
