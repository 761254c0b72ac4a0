//! Runs a table that was built at run time, and so has no type of token and no callbacks.

use lexgen_table::{DfaRef, Effect, Ints, Table};

use super::Lender;
use crate::callback::Outcome;
use crate::derived::{Derived, Item};
use crate::lexer::{Lex, Lexer};
use crate::position::{ErrorCause, ModeError, Position, Span, Stall, Supply, Watch};
use crate::scan::{Ending, Engine, Scanner};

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
    /// The input ended after `more` text, or before a closer.
    Unfinished,
    /// The input ended. This repeats.
    End,
    /// What comes next depends on input that is still to come.
    NeedsInput,
}

/// A lexer that is told its table and its input at each step. They must stay the same, but for what
/// `Buffer` does to the input.
#[derive(Debug)]
pub struct Cursor {
    pub(crate) position: Position,
    pub(crate) scanner: Scanner,
    watch: Watch,
    skips_bom: bool,
}

impl Cursor {
    /// A cursor at the start of the text.
    #[inline]
    pub fn new(ending: Ending) -> Self {
        Self::at(ending, 0, 0)
    }

    /// A cursor in `mode`, at `offset` in the text. Anchors see what lies before it.
    #[inline]
    pub fn at(ending: Ending, mode: u8, offset: usize) -> Self {
        let mut position = Position::new();
        (position.start, position.end, position.state.modes.current) = (offset, offset, mode);
        position.ending = ending;
        position.supply = match ending {
            Ending::Final => Supply::Complete,
            Ending::Partial => Supply::Partial,
            Ending::Chunk => Supply::Open,
        };
        Self { position, scanner: Scanner::new(), watch: Watch::new(), skips_bom: false }
    }

    /// Sets whether to pass over a byte-order mark, as with `#[lex(bom)]`.
    #[inline]
    pub fn with_bom(self, skips_bom: bool) -> Self {
        Self { skips_bom, ..self }
    }

    /// Makes an action with a callback wait until it could read this far from its start.
    #[inline]
    pub fn with_reserve(mut self, bytes: usize) -> Self {
        self.position.reserve = bytes;
        self
    }

    /// Tells it the class of the last item, for `after`. Only the caller knows what an event yields.
    #[inline]
    pub fn set_previous(&mut self, class: u16) {
        self.position.state.previous = class;
    }

    /// Scans up to the next event.
    #[inline]
    pub fn next<E: Engine>(&mut self, engine: E, source: &[u8]) -> Event {
        let Self { position, scanner, watch, skips_bom } = self;
        let (extras, skips_bom) = (&mut Some(()), *skips_bom);
        position.wait.take_if(|wait| !wait.stall.is_refusal());
        let previous = position.state.previous;
        let item = super::next(
            &mut Lender { source, watch, position, scanner, extras, skips_bom },
            engine,
        );
        position.state.previous = previous;
        match (item, position.error_cause) {
            (Some(Ok(Number(action))), _) => match engine.table().action(action).effect {
                Effect::Token => Event::Token(action),
                Effect::Skip | Effect::More => Event::Callback(action),
            },
            (Some(Err(())), Some(ErrorCause::Mode(error))) => Event::BadMode(error),
            (Some(Err(())), Some(ErrorCause::Unfinished)) => Event::Unfinished,
            (Some(Err(())), _) => Event::Unmatched,
            (None, _) if position.wait.is_some_and(|wait| wait.stall == Stall::End) => Event::End,
            (None, _) => Event::NeedsInput,
        }
    }

    /// Where the last event lies in the given input.
    #[inline]
    pub fn range(&self) -> Span {
        self.position.range()
    }

    /// For the last event, if it is a match: where its pattern matched, without `more` text before
    /// it and without the body and closer of a rule that `has_closer`.
    #[inline]
    pub fn pattern_range(&self, has_closer: bool) -> Span {
        self.position.pattern_range(true, has_closer)
    }

    /// For the last event, if it is a match with a closer: the text between its delimiters.
    #[inline]
    pub fn body(&self) -> Span {
        self.position.body.clone()
    }

    /// Where the last event lies in the whole text.
    #[inline]
    pub fn span(&self) -> Span {
        self.position.span()
    }

    /// The current mode.
    #[inline]
    pub fn mode(&self) -> u8 {
        self.position.mode()
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.position.state.modes.depth()
    }

    /// What the end of the given input means.
    #[inline]
    pub fn ending(&self) -> Ending {
        self.position.ending
    }
}

impl Clone for Cursor {
    fn clone(&self) -> Self {
        let (position, scanner) = (self.position.clone(), self.scanner.clone());
        Self { position, scanner, watch: Watch::new(), skips_bom: self.skips_bom }
    }
}

/// The token of any table: the number of its action.
struct Number(u32);

impl<'s> Lex<'s> for Number {
    type Extras = ();
    type Source = [u8];
    type Error = ();

    /// Only a callback could call this, and there is none.
    fn lex(_: &mut Lexer<'s, Self>) -> Item<'s, Self> {
        None
    }
}

impl<'s> Derived<'s> for Number {
    const __TABLE: &'static Table<'static> = &Table::new(NO_DFA, &[]);

    #[inline(always)]
    fn __plain(action: u32, _: &[u8]) -> Option<Self> {
        Some(Self(action))
    }

    #[inline(always)]
    fn __act(_: &mut Lexer<'s, Self>, action: u32) -> Outcome<Self, ()> {
        Outcome::Token(Self(action))
    }
}

/// The driver reads the engine's table, never the token's.
const NO_DFA: DfaRef = {
    const NONE: Ints<&[u8]> = Ints { width: 1, bytes: &[] };
    DfaRef {
        utf8: false,
        states: 0,
        classes: 0,
        byte_classes: &[],
        pages: NONE,
        leaves: NONE,
        char_classes: NONE,
        char_ranges: NONE,
        transitions: NONE,
        accepts: NONE,
        modes: 0,
        contexts: 0,
        class_contexts: NONE,
        starts: NONE,
        plain_actions: 0,
        routine_actions: 0,
        actions: &[],
        has_more: false,
        has_lookahead: false,
        unbounded_backup: false,
    }
};
