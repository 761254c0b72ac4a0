//! A position in the input, and what each match does to it.

use lexgen_table::{Action, Effect, Table, Then};

use crate::modes::ModeStack;
use crate::scan::{Ending, Engine, Match, Request, Scan, Scanner, Skips};
use crate::{ErrorCause, ModeError, Span};

/// What came next. [`Cursor::span`] says where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// An action that yields a token, or whose callback decides.
    Token(u32),
    /// A `skip` or `more` action that has a callback.
    Callback(u32),
    /// No rule matches.
    Unmatched,
    /// A rule matched, but its change of mode is impossible.
    BadMode(ModeError),
    /// The input ended after `more` text.
    Unfinished,
    /// The input ended. This repeats.
    End,
    /// What comes next depends on input that is still to come.
    NeedsInput,
}

/// Why a cursor has nothing to yield, which tells a stream what to wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stall {
    /// More input could change the match.
    Undecided,
    /// A callback is due, but lacks its [`Cursor::reserve`].
    Reserve,
    /// The last item has been yielded.
    End,
}

/// All the state of a scanner. It belongs to one table and one input.
//
// Were `start` beside `end`, a span would be read by one wide load, which has to wait until both
// stores have reached the cache. That halves the speed.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Cursor {
    pub(crate) start: usize,
    /// With [`Ending::Chunk`], a rule with a callback waits until the input holds this many
    /// bytes from the start of its match, since a callback can read on.
    pub reserve: usize,
    pub(crate) end: usize,
    /// How much of the text lies before the given input.
    origin: usize,
    /// Where the token began, while it consists of `more` text.
    more_from: Option<usize>,
    pub(crate) modes: ModeStack,
    eof_taken: bool,
    pub(crate) stall: Option<Stall>,
    pub(crate) error_cause: Option<ErrorCause>,
    /// What the end of the given input means.
    pub ending: Ending,
    scanner: Scanner,
}

impl Cursor {
    /// A cursor at the start of the text.
    #[inline]
    pub fn new(ending: Ending) -> Self {
        Self {
            start: 0,
            end: 0,
            origin: 0,
            more_from: None,
            scanner: Scanner::NEW,
            modes: ModeStack::EMPTY,
            eof_taken: false,
            stall: None,
            error_cause: None,
            ending,
            reserve: 0,
        }
    }

    /// A cursor in `mode`, at `offset` in the text. Anchors see what lies before it.
    pub fn at(ending: Ending, mode: u8, offset: usize) -> Self {
        let mut cursor = Self { start: offset, end: offset, ..Self::new(ending) };
        cursor.modes.current = mode;
        cursor
    }

    /// Scans up to the next event.
    #[inline]
    pub fn next<E: Engine>(&mut self, engine: E, input: &[u8]) -> Event {
        loop {
            let scan = self.scan(engine, input, Skips::Pass);
            if let Some(event) = self.settle(engine.table(), input, scan) {
                return event;
            }
        }
    }

    /// Moves the range to the next match.
    #[inline(always)]
    pub(crate) fn scan<E: Engine>(&mut self, engine: E, input: &[u8], skips: Skips) -> Scan {
        // A skipped match would end `more` text, so it must not be passed in silence.
        let is_inside_token = engine.table().has_more && self.is_inside_token();
        let skips = if is_inside_token { Skips::Report } else { skips };
        let request = Request { at: self.end, mode: self.mode(), ending: self.ending, skips };
        let Match { scan, start, end } = self.scanner.scan(engine, input, request);
        (self.start, self.end) = (start, end);
        scan
    }

    /// Where the last event lies in the given input.
    #[inline(always)]
    pub fn range(&self) -> Span {
        self.start..self.end
    }

    /// Where the last event lies in the whole text.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.origin.wrapping_add(self.start)..self.origin.wrapping_add(self.end)
    }

    /// The current mode.
    #[inline]
    pub fn mode(&self) -> u8 {
        self.modes.current
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// True the first time only, so that the `eof` variant is yielded once.
    #[inline]
    pub fn take_eof(&mut self) -> bool {
        !core::mem::replace(&mut self.eof_taken, true)
    }

    /// Where the next token starts in the given input, as far as is known.
    #[inline]
    pub fn token_start(&self) -> usize {
        self.more_from.unwrap_or(self.end)
    }

    /// Prepares for an input that is this one less its first `cut` bytes, with more at the end.
    /// The character before [`token_start`](Self::token_start) must stay, for anchors to see.
    pub fn slide<E: Engine>(&mut self, engine: E, input: &[u8], cut: usize) {
        self.scanner.slide(engine, input, self.end, cut);
        self.origin = self.origin.wrapping_add(cut);
        self.more_from = self.more_from.map(|from| from - cut);
        self.end -= cut;
        self.start = self.end;
    }

    /// Forgets all that was learnt from the table. See `Lex::__MODES` for the argument.
    #[inline]
    pub(crate) fn change_table(&mut self, modes: u32) {
        self.modes_mut().adopt(modes);
        self.scanner.reset();
        self.end_token();
    }

    #[inline]
    pub(crate) fn modes_mut(&mut self) -> &mut ModeStack {
        &mut self.modes
    }

    /// Whether `more` text is waiting for the rest of its token.
    #[inline(always)]
    pub(crate) fn is_inside_token(&self) -> bool {
        self.more_from.is_some()
    }

    /// Stops carrying `more` text forward.
    #[inline(always)]
    pub(crate) fn end_token(&mut self) {
        self.more_from = None;
    }

    /// The action of a scan that needs no [`settle`](Self::settle).
    #[inline(always)]
    pub(crate) fn plain_action(&self, table: &Table, scan: Scan) -> Option<u32> {
        let is_plain = scan.0 < table.plain_actions && !(table.has_more && self.is_inside_token());
        if is_plain { Some(scan.0) } else { None }
    }

    /// Whether [`settle`](Self::settle) would only hand on the action, or skip it.
    #[inline(always)]
    pub(crate) fn is_routine(&self, table: &Table, input: &[u8], scan: Scan) -> bool {
        scan.0 < table.routine_actions
            && !(table.has_more && self.is_inside_token())
            && !self.lacks_reserve(input)
    }

    /// Carries out what the table says of a scan. `None` means to scan again.
    #[inline(always)]
    pub(crate) fn settle(&mut self, table: &Table, input: &[u8], scan: Scan) -> Option<Event> {
        let action = table.action(scan.0);
        if scan == Scan::NEEDS_INPUT {
            return Some(self.starve(Stall::Undecided));
        }
        if action.callback && self.waits_for_reserve(input) {
            return Some(Event::NeedsInput);
        }
        if table.has_more
            && let Some(from) = self.more_from.take()
        {
            self.start = from;
            if scan == Scan::END {
                return Some(Event::Unfinished);
            }
        }
        match scan {
            Scan::END => Some(Event::End),
            Scan::UNMATCHED => Some(Event::Unmatched),
            Scan(number) => self.apply(table, number, action),
        }
    }

    #[inline(always)]
    fn apply(&mut self, table: &Table, number: u32, action: Action) -> Option<Event> {
        let changed = match action.then {
            Then::Stay => Ok(()),
            Then::Push(mode) => self.modes_mut().push(mode),
            Then::Pop => self.modes_mut().pop(),
            Then::Switch(mode) => {
                self.modes_mut().current = mode;
                Ok(())
            }
        };
        if let Err(error) = changed {
            return Some(Event::BadMode(error));
        }
        match action.effect {
            Effect::Token => return Some(Event::Token(number)),
            Effect::More if table.has_more => self.more_from = Some(self.start),
            Effect::More | Effect::Skip => {}
        }
        if action.callback { Some(Event::Callback(number)) } else { None }
    }

    /// Whether a callback would see too little input from the start of the match.
    #[inline(always)]
    fn lacks_reserve(&self, input: &[u8]) -> bool {
        self.ending == Ending::Chunk && input.len() - self.start < self.reserve
    }

    /// Gives the match back if it [lacks its reserve](Self::lacks_reserve).
    #[inline(always)]
    pub(crate) fn waits_for_reserve(&mut self, input: &[u8]) -> bool {
        let waits = self.lacks_reserve(input);
        if waits {
            self.starve(Stall::Reserve);
        }
        waits
    }

    /// Whether the last match reaches the end of an input that goes on.
    #[inline(always)]
    pub(crate) fn has_used_up_chunk(&self, input: &[u8]) -> bool {
        self.ending == Ending::Chunk && self.end == input.len()
    }

    /// Moves to `end`, the end of the input, and starves there for good.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn halt(&mut self, end: usize) {
        (self.start, self.end, self.more_from) = (end, end, None);
        (self.ending, self.reserve) = (Ending::Chunk, usize::MAX);
    }

    #[inline]
    fn starve(&mut self, stall: Stall) -> Event {
        self.stall = Some(stall);
        if self.ending == Ending::Partial
            && let Some(from) = self.more_from.take()
        {
            self.start = from;
            self.scanner.reset();
        }
        self.end = self.start;
        Event::NeedsInput
    }
}
