//! Where lexing has got to. It is owned and apart from the text, so that it can outlast a buffer.
//!
//! | File | Holds |
//! |---|---|
//! | [`state`] | What the tokens so far mean for those to come; it can be compared |
//! | [`wait`] | Why no item came, which tells a stream what to wait for |
//! | [`watch`] | What callbacks looked at |

mod cause;
mod mode_stack;
#[cfg(feature = "std")]
mod pages;
mod state;
mod wait;
mod watch;

pub use cause::ErrorCause;
pub(crate) use mode_stack::ModeStack;
pub use mode_stack::{MAX_MODE_DEPTH, ModeError};
pub(crate) use state::{State, TokenType};
pub(crate) use wait::{Stall, Wait};
pub(crate) use watch::{Seen, Watch};

use crate::rarely::rarely;
use crate::scan::Ending;

/// A range of byte offsets in the input.
pub type Span = core::ops::Range<usize>;

/// What comes after the input that is at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only streams make some"))]
pub(crate) enum Supply {
    /// Nothing.
    Complete,
    /// More, but for another lexer. See `Lexer::new_partial`.
    Partial,
    /// More. A callback that can read on waits for its reserve.
    Open,
    /// More, but a fault keeps it from us, so callbacks make do with what is there.
    Broken,
    /// More, but not now. Callbacks run on trial, and one that reads on is undone.
    Paused,
    /// More, in a rope. A step that wants it is taken again.
    Window,
}

impl Supply {
    /// Whether callbacks run once only, on a part of the text.
    #[inline]
    pub(crate) fn is_stream(self) -> bool {
        matches!(self, Self::Open | Self::Broken | Self::Paused)
    }
}

/// The current token, and all that the next depends on. Its indices count from the start of the
/// *input*, which is the part of the *text* that is in memory.
//
// Were `start` beside `end`, a span would be read by one wide load, which has to wait until both
// stores have reached the cache. That halves the speed.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Position {
    pub(crate) start: usize,
    /// A match that ends here or sooner is within the limit, and continues no `more` text. So one
    /// comparison makes both checks, and on a whole text it always holds.
    pub(crate) horizon: usize,
    pub(crate) end: usize,
    /// How much of the text lies before the input.
    pub(crate) origin: usize,
    /// The length of the longest token allowed.
    pub(crate) limit: usize,
    /// How far a callback may read from the start of its match.
    pub(crate) reserve: usize,
    /// Where the token began, while it is unfinished.
    more_from: Option<usize>,
    /// Where the latest match that was not routine began. If that is in the current token, `more`
    /// text lies before it.
    pub(crate) match_start: usize,
    /// For the latest match with a closer, the text between its delimiters.
    pub(crate) body: Span,
    /// Why the last call yielded nothing, until that is dealt with.
    pub(crate) wait: Option<Wait>,
    pub(crate) state: State,
    /// Counts the items of `pending`, which can be progress without taking any text.
    pub(crate) pending_items: u32,
    pub(crate) error_cause: Option<ErrorCause>,
    pub(crate) ending: Ending,
    pub(crate) supply: Supply,
    /// `pending` has been asked here, and then the scan had to wait.
    pub(crate) has_asked_pending: bool,
    /// `pending` has been seen to look at the input.
    pub(crate) pending_looks: bool,
    /// The current token is an error whose callback has yet to run.
    pub(crate) owes_error: bool,
    /// This is the lexer that a callback was given, or a clone of it.
    pub(crate) is_in_callback: bool,
    /// The table may be another than that of the stream.
    pub(crate) is_morphed: bool,
}

impl Position {
    /// The start of a text that is all there. A constant would be copied twice, by calls.
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            start: 0,
            horizon: usize::MAX,
            end: 0,
            origin: 0,
            limit: usize::MAX,
            reserve: 0,
            more_from: None,
            match_start: 0,
            body: 0..0,
            wait: None,
            state: State::START,
            pending_items: 0,
            error_cause: None,
            ending: Ending::Final,
            supply: Supply::Complete,
            has_asked_pending: false,
            pending_looks: false,
            owes_error: false,
            is_in_callback: false,
            is_morphed: false,
        }
    }

    /// Where the current token lies in the input.
    #[inline(always)]
    pub(crate) fn range(&self) -> Span {
        self.start..self.end
    }

    /// Makes a match the current token, unless it ends past the horizon.
    #[inline(always)]
    pub(crate) fn take(&mut self, span: Span) -> bool {
        if span.end > self.horizon {
            rarely();
            return false;
        }
        (self.start, self.end) = (span.start, span.end);
        true
    }

    /// The part of the current token that its rule's pattern matched.
    #[inline(always)]
    pub(crate) fn pattern_range(&self, has_more: bool, has_closer: bool) -> Span {
        let start = if has_more { self.start.max(self.match_start) } else { self.start };
        start..if has_closer { self.body.start } else { self.end }
    }

    /// Where the current token lies in the text.
    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.origin.wrapping_add(self.start)..self.origin.wrapping_add(self.end)
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> u8 {
        self.state.modes.current
    }

    /// The modes, to change. The next match may then need other input than was awaited.
    #[inline]
    pub(crate) fn modes_mut(&mut self) -> &mut ModeStack {
        self.wait.take_if(|wait| !wait.stall.is_final());
        &mut self.state.modes
    }

    /// Where the next token starts, as far as is known.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn token_start(&self) -> usize {
        self.more_from.unwrap_or(self.end)
    }

    /// The first byte that no item has covered.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn unread(&self) -> usize {
        let refusal = self.wait.filter(|wait| wait.stall.is_refusal());
        refusal.map_or(self.token_start(), |wait| wait.offset.wrapping_sub(self.origin))
    }

    /// Whether some text is waiting for the rest of its token.
    #[inline(always)]
    pub(crate) fn is_inside_token(&self) -> bool {
        self.more_from.is_some()
    }

    /// Makes the current token the start of the next.
    #[inline]
    pub(crate) fn carry_token(&mut self) {
        (self.more_from, self.horizon) = (Some(self.start), 0);
    }

    /// Adds the text that was carried to the front of the current token, and moves the horizon up.
    #[inline]
    pub(crate) fn join_token(&mut self) {
        self.start = self.more_from.take().unwrap_or(self.start);
        self.horizon = self.start.saturating_add(self.limit);
    }

    /// Drops the text that was carried.
    #[inline]
    pub(crate) fn end_token(&mut self) {
        self.more_from = None;
    }

    /// Yields nothing for now. `at` is the index that `stall` speaks of.
    #[inline]
    pub(crate) fn stall(&mut self, stall: Stall, at: usize, watch: Option<&Watch>) {
        // Only a stream needs to know.
        if let Some(watch) = watch {
            self.report(stall, at, watch);
        }
    }

    #[inline(never)]
    fn report(&mut self, stall: Stall, at: usize, watch: &Watch) {
        // The stream must not miss a refusal.
        if self.is_halted() {
            return;
        }
        if !self.is_in_callback {
            let wait = Wait { stall, offset: self.origin.wrapping_add(at) };
            self.wait = Some(wait);
            watch.publish(Some(wait));
        } else if stall != Stall::End {
            watch.note(Seen::Edge);
        }
    }

    /// Refuses the token at `from`, and yields nothing more of an input of `len` bytes.
    #[inline]
    pub(crate) fn refuse(&mut self, stall: Stall, from: usize, len: usize, watch: Option<&Watch>) {
        self.stall(stall, from, watch);
        (self.start, self.end, self.owes_error, self.ending) = (len, len, false, Ending::Chunk);
        // Inside a token not even `pending` is asked.
        self.carry_token();
    }

    #[inline]
    pub(crate) fn is_halted(&self) -> bool {
        self.wait.is_some_and(|wait| wait.stall.is_refusal())
    }

    /// The input has lost its first `cut` bytes.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn slide(&mut self, cut: usize) {
        self.origin = self.origin.wrapping_add(cut);
        self.more_from = self.more_from.map(|from| from - cut);
        (self.start, self.end, self.horizon) = (self.start - cut, self.end - cut, 0);
        self.match_start = 0;
    }

    /// Takes the place and the state of a position in another input, and keeps its own supply.
    pub(crate) fn restore(&mut self, saved: Self, range: Span) {
        (self.start, self.end, self.horizon) = (range.start, range.end, 0);
        (self.more_from, self.wait, self.state) = (None, None, saved.state);
        (self.has_asked_pending, self.owes_error) = (false, false);
        (self.error_cause, self.match_start) = (saved.error_cause, 0);
    }
}
