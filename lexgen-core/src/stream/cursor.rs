//! A stream for a table that was built at run time.

use std::io::Read;

use super::input::Input;
use crate::driver::Cursor;
use crate::feed::{self, Poll, StreamError, StreamErrorKind};
use crate::location::Location;
use crate::scan::Engine;

/// The input of a cursor that was made with `Ending::Chunk`. A token may have any length.
///
/// Scan [`bytes`](Self::bytes), and call [`fill`](Self::fill) after `Event::NeedsInput`. The first
/// error ends the input.
pub struct Buffer {
    buffer: feed::Buffer,
    input: Input,
}

impl Buffer {
    /// An empty buffer for a table that reads UTF-8, or bytes.
    #[inline]
    pub fn new(utf8: bool) -> Self {
        Self { buffer: feed::Buffer::new(utf8, false), input: Input::new() }
    }

    /// Sets whether column 1 comes after a byte-order mark, as with `#[lex(bom)]`.
    #[inline]
    pub fn with_bom(mut self, skips: bool) -> Self {
        self.buffer.lines = self.buffer.lines.with_bom(skips);
        self
    }

    /// The input to scan. `Cursor::range` indexes it.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.buffer.window.bytes()
    }

    /// The location in the whole text of an index into [`bytes`](Self::bytes).
    #[inline]
    pub fn locate(&mut self, index: usize) -> Location {
        self.buffer.locate(index)
    }

    /// Reads until `cursor` can go on, and no further.
    pub fn fill<E: Engine>(
        &mut self,
        reader: &mut dyn Read,
        engine: E,
        Cursor { position, scanner, .. }: &mut Cursor,
    ) -> Result<(), StreamError> {
        while let Some(wait) = position.wait
            && self.buffer.poll(wait, engine, position)? == Poll::NeedsInput
        {
            match self.input.read(reader) {
                Ok([]) => self.buffer.finish(position),
                Ok(bytes) => self.buffer.push(bytes, engine, position, scanner),
                Err(error) => self.buffer.fail(StreamErrorKind::Io(error)),
            }
        }
        Ok(())
    }
}
