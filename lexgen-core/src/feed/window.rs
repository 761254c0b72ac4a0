//! The part of the text that is in memory.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use super::error::StreamErrorKind;
use crate::derived::Text;

pub(crate) struct Window {
    utf8: bool,
    /// The input if it is UTF-8. A `String` lends a `str` without validating it again.
    text: String,
    /// The input otherwise. With UTF-8, the bytes after `text` that could not be decoded.
    bytes: Vec<u8>,
}

impl Window {
    #[inline]
    pub(crate) fn new(utf8: bool) -> Self {
        Self { utf8, text: String::new(), bytes: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn source<S: Text + ?Sized>(&self) -> &S {
        S::choose(&self.text, &self.bytes)
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        if self.utf8 { self.text.as_bytes() } else { &self.bytes }
    }

    /// What follows [`bytes`](Self::bytes), and is not UTF-8 or not yet.
    #[inline]
    pub(crate) fn undecoded(&self) -> &[u8] {
        if self.utf8 { &self.bytes } else { &[] }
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

    /// All that precedes an error is appended.
    #[inline]
    pub(crate) fn push(&mut self, bytes: &[u8]) -> Result<(), StreamErrorKind> {
        if !self.utf8 {
            self.bytes.extend_from_slice(bytes);
            return Ok(());
        }
        let mut joined = mem::take(&mut self.bytes);
        let bytes = if joined.is_empty() {
            bytes
        } else {
            joined.extend_from_slice(bytes);
            &joined
        };
        let whole = &bytes[..bytes.len() - unfinished_len(bytes)];
        let valid = str::from_utf8(whole)
            .unwrap_or_else(|_| whole.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
        self.text.push_str(valid);
        self.bytes.extend_from_slice(&bytes[valid.len()..]);
        if valid.len() == whole.len() { Ok(()) } else { Err(StreamErrorKind::InvalidUtf8) }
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
