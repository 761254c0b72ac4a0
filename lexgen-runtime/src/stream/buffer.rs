//! Feeds a cursor from a reader. It knows tables and bytes, and nothing of token types.

use std::io::Read;

use super::probe::Probe;
use super::window::Window;
use super::{StreamError, StreamErrorKind};
use crate::Location;
use crate::cursor::{Cursor, Stall};
use crate::location::LineCounter;
use crate::scan::{Ending, Engine};

/// Finding the end of a token usually takes one more character.
const LONGEST_CHARACTER: usize = 4;

/// The input of a cursor that was made with [`Ending::Chunk`].
///
/// Scan [`bytes`](Self::bytes), call [`fill`](Self::fill) after `Event::NeedsInput`, and pass other
/// events by [`check_length`](Self::check_length). The first error ends the input.
pub struct Buffer {
    /// The length of the longest token allowed, in bytes.
    pub token_limit: usize,
    pub(super) window: Window,
    pub(super) lines: LineCounter,
    /// How much of the text lies before the window.
    origin: usize,
    /// What went wrong at the end of the window. It waits for the tokens before it.
    fault: Option<StreamErrorKind>,
}

impl Buffer {
    /// An empty buffer for a table that reads UTF-8, or bytes.
    #[inline]
    pub fn new(utf8: bool) -> Self {
        let (window, lines) = (Window::new(utf8), LineCounter::new(Location::START));
        Self { token_limit: 2 << 20, window, lines, origin: 0, fault: None }
    }

    /// The input to scan. `Cursor::range` indexes it.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.window.bytes()
    }

    /// The location in the whole text of an index into [`bytes`](Self::bytes).
    #[inline]
    pub fn locate(&mut self, index: usize) -> Location {
        self.lines.locate(self.window.bytes(), index)
    }

    /// Refuses an event that is too long, even if it happened to fit in the buffer.
    #[inline]
    pub fn check_length(&mut self, cursor: &Cursor) -> Result<(), StreamError> {
        if cursor.range().len() > self.token_limit {
            Err(self.too_long(cursor.start))
        } else {
            Ok(())
        }
    }

    /// Reads until the starved `cursor` can go on, and no further.
    #[inline(never)]
    pub fn fill<E: Engine>(
        &mut self,
        reader: &mut dyn Read,
        engine: E,
        cursor: &mut Cursor,
    ) -> Result<(), StreamError> {
        self.drop_used_text(engine, cursor);
        if cursor.end - cursor.token_start() > self.token_limit {
            return Err(self.too_long(cursor.token_start()));
        }
        if cursor.stall.take() == Some(Stall::Reserve) {
            while self.bytes().len() - cursor.end < cursor.reserve && self.read(reader, cursor) {}
            if self.fault.is_some() {
                // Nothing more will come, and the tokens before the fault are still due.
                cursor.reserve = 0;
            }
            return Ok(());
        }
        let mut probe = Probe::new(engine.table(), self.bytes(), cursor.end, cursor.mode());
        loop {
            let undecided = self.bytes().len() - cursor.token_start();
            if undecided.saturating_sub(LONGEST_CHARACTER) > self.token_limit {
                return Err(self.too_long(cursor.token_start()));
            }
            if let Some(kind) = self.fault.take() {
                return Err(self.error(kind, self.bytes().len()));
            }
            if !self.read(reader, cursor) || probe.is_decided(engine, self.bytes()) {
                return Ok(());
            }
        }
    }

    /// Reads once, and says whether there may be more.
    #[inline]
    fn read(&mut self, reader: &mut dyn Read, cursor: &mut Cursor) -> bool {
        if self.fault.is_none() {
            match self.window.read(reader) {
                Ok(true) => return true,
                Ok(false) => cursor.ending = Ending::Final,
                Err(kind) => self.fault = Some(kind),
            }
        }
        false
    }

    fn drop_used_text<E: Engine>(&mut self, engine: E, cursor: &mut Cursor) {
        let used = self.window.step_back(cursor.token_start());
        // Never moving more than is dropped keeps the copying linear.
        let cut = if used >= self.bytes().len() - used { used } else { 0 };
        cursor.slide(engine, self.bytes(), cut);
        if cut > 0 {
            self.lines = LineCounter::new(self.locate(cut));
            self.window.drop_front(cut);
            self.origin = self.origin.wrapping_add(cut);
        }
    }

    #[cold]
    #[inline]
    pub(super) fn too_long(&mut self, index: usize) -> StreamError {
        self.error(StreamErrorKind::TokenTooLong { limit: self.token_limit }, index)
    }

    #[inline]
    fn error(&mut self, kind: StreamErrorKind, index: usize) -> StreamError {
        StreamError { kind, offset: self.origin.wrapping_add(index), location: self.locate(index) }
    }
}
