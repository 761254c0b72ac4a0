//! Holds the input of a position, and knows when there is enough. It knows nothing of token types.

use super::error::{StreamError, StreamErrorKind};
use super::probe::Probe;
use super::window::Window;
use crate::driver::bom;
use crate::location::{BOM, LineCounter, Location};
use crate::position::{Position, Stall, Supply, Wait};
use crate::scan::{Ending, Engine, Scanner};

/// Finding the end of a token usually takes one more character.
const LONGEST_CHARACTER: usize = 4;

/// Whether lexing can go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Poll {
    Ready,
    NeedsInput,
    Ended,
}

pub(crate) struct Buffer {
    pub(crate) window: Window,
    pub(crate) lines: LineCounter,
    /// Follows the match that is undecided.
    probe: Option<(Wait, Probe)>,
    /// What went wrong at the end of the window. It waits for the tokens before it.
    fault: Option<StreamErrorKind>,
    /// Once an error has been reported, the index of the first byte that no item covers.
    failed_at: Option<usize>,
}

impl Buffer {
    /// An empty buffer for a table that reads UTF-8, or bytes.
    #[inline]
    pub(crate) fn new(utf8: bool, skips_bom: bool) -> Self {
        let lines = LineCounter::new(Location::START).with_bom(skips_bom);
        Self { window: Window::new(utf8), lines, probe: None, fault: None, failed_at: None }
    }

    /// The location in the text of an index into the window.
    #[inline]
    pub(crate) fn locate(&mut self, index: usize) -> Location {
        self.lines.locate(self.window.bytes(), index)
    }

    /// All that was pushed from the next token on.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn unread(&self, position: &Position) -> alloc::vec::Vec<u8> {
        let from = self.failed_at.unwrap_or(position.unread());
        [&self.window.bytes()[from..], self.window.undecoded()].concat()
    }

    /// Adds to the input, and drops what is used up. After a fault it does nothing.
    pub(crate) fn push<E: Engine>(
        &mut self,
        bytes: &[u8],
        engine: E,
        position: &mut Position,
        scanner: &mut Scanner,
    ) {
        if self.fault.is_some() || self.failed_at.is_some() {
            return;
        }
        // Anchors look one character back.
        let used = self.window.step_back(position.start.min(position.unread()));
        // Never moving more than is dropped keeps the copying linear.
        if used >= BOM.len().max(self.window.bytes().len() - used) {
            scanner.slide(engine, self.window.bytes(), position.end, used);
            self.drop_front(used, position);
        }
        self.fault = self.window.push(bytes).err();
    }

    #[inline]
    fn drop_front(&mut self, cut: usize, position: &mut Position) {
        position.slide(cut);
        self.lines = LineCounter::new(self.locate(cut));
        self.window.drop_front(cut);
        self.probe = None;
    }

    /// The text ends here.
    #[inline]
    pub(crate) fn finish(&mut self, position: &mut Position) {
        if !self.window.undecoded().is_empty() {
            self.fail(StreamErrorKind::InvalidUtf8);
        }
        if self.fault.is_none() && self.failed_at.is_none() && !position.is_halted() {
            (position.ending, position.supply) = (Ending::Final, Supply::Complete);
        }
    }

    /// The text goes on, but cannot be had.
    #[inline]
    pub(crate) fn fail(&mut self, fault: StreamErrorKind) {
        self.fault.get_or_insert(fault);
    }

    /// Whether the input now has what `wait` is for. That is the wait of `position`, or of a clone
    /// that went ahead. An error comes once, and ends the text.
    #[inline(never)]
    pub(crate) fn poll<E: Engine>(
        &mut self,
        wait: Wait,
        engine: E,
        position: &mut Position,
    ) -> Result<Poll, StreamError> {
        if self.failed_at.is_some() || wait.stall == Stall::End {
            return Ok(Poll::Ended);
        }
        let (len, at) = (self.window.bytes().len(), wait.offset.wrapping_sub(position.origin));
        if wait.stall.is_refusal() {
            return Err(self.refusal(wait.stall, at, position));
        }
        let is_ready = position.supply == Supply::Complete
            || match wait.stall {
                Stall::Undecided(state) => {
                    let text_start =
                        bom::text_start(self.lines.skips_bom, position, self.window.bytes());
                    self.is_decided(wait, engine, Probe::new(at, state), text_start)
                }
                Stall::Reserve => len - at > position.reserve,
                _ => len > at,
            };
        // All from `from` must stay in memory: `more` text, or what a parser has gone back over.
        let from = position.token_start();
        let is_searching = !is_ready && wait.stall != Stall::Reserve;
        let needed = if is_searching { at.max(len.saturating_sub(LONGEST_CHARACTER)) } else { at };
        if position.supply != Supply::Complete && needed.saturating_sub(from) > position.limit {
            return Err(self.refusal(Stall::TooLong, from, position));
        }
        if !is_ready && wait.stall == Stall::Reserve && self.fault.is_some() {
            // Nothing more will come, and the tokens before the fault are still due.
            position.supply = Supply::Broken;
        } else if !is_ready {
            let Some(fault) = self.fault.take() else { return Ok(Poll::NeedsInput) };
            return Err(self.end_with(fault, len, position));
        }
        (position.wait, self.probe) = (None, None);
        Ok(Poll::Ready)
    }

    fn is_decided<E: Engine>(
        &mut self,
        wait: Wait,
        engine: E,
        new: Probe,
        text_start: usize,
    ) -> bool {
        self.probe.take_if(|(known, _)| *known != wait);
        let (_, probe) = self.probe.get_or_insert((wait, new));
        probe.is_decided(engine, self.window.bytes(), text_start)
    }

    #[cold]
    #[inline]
    fn refusal(&mut self, stall: Stall, at: usize, position: &mut Position) -> StreamError {
        let is_overrun = stall == Stall::Overran;
        if let Some(fault) = self.fault.take_if(|_| is_overrun) {
            return self.end_with(fault, self.window.bytes().len(), position);
        }
        let (limit, reserve) = (position.limit, position.reserve);
        let error = self.end_with(StreamErrorKind::TokenTooLong { limit }, at, position);
        StreamError { reserve: (is_overrun && reserve < limit).then_some(reserve), ..error }
    }

    #[inline]
    fn end_with(
        &mut self,
        kind: StreamErrorKind,
        at: usize,
        position: &mut Position,
    ) -> StreamError {
        self.failed_at = Some(position.unread());
        position.refuse(Stall::TooLong, at, self.window.bytes().len(), None);
        position.wait = Some(Wait { stall: Stall::TooLong, offset: position.origin });
        self.error(kind, at, position)
    }

    #[inline]
    pub(crate) fn error(
        &mut self,
        kind: StreamErrorKind,
        at: usize,
        position: &Position,
    ) -> StreamError {
        let offset = position.origin.wrapping_add(at);
        StreamError { kind, offset, location: self.locate(at), reserve: None }
    }
}
