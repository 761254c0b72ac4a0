//! Runs the runtime's scanner on a table that was built just now.

use std::io::{self, Read};
use std::ops::Range;

use lexgen_codegen::__private::grammar::{Effect, ModeId, RuleId, VariantId};
use lexgen_codegen::__private::table::Table;
use lexgen_runtime::__tools::{self as runtime, Buffer, Cursor, Ending, Engine, Event};
use lexgen_runtime::{Location, Locator, ModeError, StreamError, StreamErrorKind};

use crate::captures::{self, Captures, Found};
use crate::error::{Error, Result};
use crate::loaded::Loaded;

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// What the scanner made of some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Match(RuleId),
    /// The rule matched, but its capture with this index does not parse.
    Rejected(RuleId, usize),
    Unknown(VariantId),
    Eof(VariantId),
    Unmatched,
    BadMode(ModeError),
    /// The input ended after `more` text, or before a closer.
    Unfinished,
}

/// Whether matches that yield no token are reported too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Tokens,
    EveryMatch,
}

/// The text at hand, and whether the input ends with it.
#[derive(Clone, Copy)]
pub struct Window<'a> {
    pub bytes: &'a [u8],
    pub is_last: bool,
    /// Where anchors see the start of the text: after a byte-order mark, or else at 0.
    pub text_start: usize,
}

pub struct Item<'a> {
    pub outcome: Outcome,
    /// In the whole input, `more` text included.
    pub span: Range<usize>,
    pub location: Location,
    /// The mode after the match.
    pub mode: ModeId,
    pub window: Window<'a>,
    /// Where `span` lies in the window.
    pub range: Range<usize>,
    /// The part of `range` that the scan itself matched: no `more` text, body or closer.
    pub scanned: Range<usize>,
    /// The variant of the item before it, as `after` sees it.
    pub previous: Option<VariantId>,
    pub captures: Vec<Found>,
}

/// Where a scan begins.
#[derive(Clone, Copy)]
pub struct Start {
    pub mode: ModeId,
    /// The bytes before it are only there for anchors to see.
    pub offset: usize,
}

/// The reference walk, which passes over no skipped match unseen.
#[derive(Clone, Copy)]
struct Walk<'a>(&'a runtime::Table<'a>);

impl Engine for Walk<'_> {
    type Simd = runtime::simd::Native;
    const ACCELERATED: bool = false;

    fn table(&self) -> &runtime::Table<'_> {
        self.0
    }
}

pub struct Scanner<'a> {
    loaded: &'a Loaded,
    table: Table,
    detail: Detail,
    captures: Captures<'a>,
    /// The token that comes before the input.
    previous: Option<VariantId>,
}

impl<'a> Scanner<'a> {
    pub fn new(loaded: &'a Loaded, detail: Detail) -> Self {
        let mut table = Table::new(&loaded.grammar, &loaded.stages.automaton);
        // The scanner reports a `skip` or `more` match only if it has a callback to run.
        table
            .dfa
            .actions
            .iter_mut()
            .for_each(|action| action.callback = detail == Detail::EveryMatch);
        Self { loaded, table, detail, captures: Captures::new(loaded), previous: None }
    }

    /// Makes every match stay in its mode, so that a `pop` needs no `push` before it.
    pub fn without_mode_changes(mut self) -> Self {
        self.table.dfa.actions.iter_mut().for_each(|action| action.then = runtime::Then::Stay);
        self
    }

    /// Makes every match end with its opener.
    pub fn without_closers(mut self) -> Self {
        self.table.closers = Default::default();
        self
    }

    /// Lexes as if a token of this variant had come before the input.
    pub fn after(self, previous: Option<VariantId>) -> Self {
        Self { previous, ..self }
    }

    /// Hands each item of the input called `name` to `sink`, and `None` before each wait for input.
    /// It holds no more of the input in memory than the token at hand needs.
    pub fn stream(
        &self,
        name: &str,
        input: &mut dyn Read,
        mode: ModeId,
        mut sink: impl FnMut(Option<&Item>) -> io::Result<()>,
    ) -> Result<()> {
        let table = self.table.borrow();
        let (bom, mut previous) = (self.loaded.grammar.bom, self.previous);
        let mut buffer = Buffer::new(table.utf8).with_bom(bom);
        let mut cursor = Cursor::at(Ending::Chunk, mode.0, 0).with_bom(bom);
        loop {
            let event = self.next(&table, &mut cursor, previous, buffer.bytes());
            if event == Event::NeedsInput {
                sink(None)?;
                buffer.fill(input, &table, &mut cursor).map_err(|error| unreadable(name, error))?;
                continue;
            }
            for outcome in self.outcomes(event, &cursor) {
                let location = buffer.locate(cursor.range().start);
                sink(Some(&self.item(outcome, &cursor, &mut previous, location, buffer.bytes())))?;
            }
            if event == Event::End {
                return Ok(());
            }
        }
    }

    /// The items of a text that is all there.
    pub fn items<'t>(&self, text: &'t [u8], start: Start) -> Vec<Item<'t>> {
        let table = self.table.borrow();
        let (bom, mut previous) = (self.loaded.grammar.bom, self.previous);
        let mut cursor = Cursor::at(Ending::Final, start.mode.0, start.offset).with_bom(bom);
        let (mut locator, mut items) = (Locator::new(text).with_bom(bom), Vec::new());
        loop {
            let event = self.next(&table, &mut cursor, previous, text);
            let location = locator.locate(cursor.range().start);
            items.extend(
                self.outcomes(event, &cursor)
                    .map(|o| self.item(o, &cursor, &mut previous, location, text)),
            );
            if event == Event::End {
                return items;
            }
        }
    }

    fn next(
        &self,
        table: &runtime::Table,
        cursor: &mut Cursor,
        previous: Option<VariantId>,
        bytes: &[u8],
    ) -> Event {
        cursor.set_previous(self.loaded.stages.automaton.previous.of(previous) as u16);
        match self.detail {
            Detail::Tokens => cursor.next(table, bytes),
            Detail::EveryMatch => cursor.next(Walk(table), bytes),
        }
    }

    /// Only the end of the input can have several.
    fn outcomes(&self, event: Event, cursor: &Cursor) -> impl Iterator<Item = Outcome> + use<> {
        let at_end = (event == Event::End).then(|| self.loaded.at_end(ModeId(cursor.mode())));
        self.outcome(event).into_iter().chain(at_end.into_iter().flatten().map(Outcome::Eof))
    }

    fn outcome(&self, event: Event) -> Option<Outcome> {
        let grammar = &self.loaded.grammar;
        match event {
            Event::Token(action) | Event::Callback(action) => {
                let rule = self.table.rules[action as usize];
                let is_token = matches!(self.loaded.effect(rule), Effect::Token(_));
                (is_token || self.detail == Detail::EveryMatch).then_some(Outcome::Match(rule))
            }
            Event::Unmatched => Some(grammar.unknown.map_or(Outcome::Unmatched, Outcome::Unknown)),
            Event::BadMode(error) => Some(Outcome::BadMode(error)),
            Event::Unfinished => Some(Outcome::Unfinished),
            Event::End | Event::NeedsInput => None,
        }
    }

    /// The item at the cursor. Unless it is passed over, it becomes the `previous` one.
    fn item<'t>(
        &self,
        mut outcome: Outcome,
        cursor: &Cursor,
        previous: &mut Option<VariantId>,
        location: Location,
        bytes: &'t [u8],
    ) -> Item<'t> {
        let (span, range, mode) = (cursor.span(), cursor.range(), ModeId(cursor.mode()));
        let has_mark = self.loaded.grammar.bom && span == range && bytes.starts_with(BOM);
        let text_start = if has_mark { BOM.len().min(range.start) } else { 0 };
        let window = Window { bytes, is_last: cursor.ending() == Ending::Final, text_start };
        let (mut scanned, mut found) = (cursor.pattern_range(false), Vec::new());
        if let Outcome::Match(rule) = outcome {
            let has_closers = !self.table.closers.cells.bytes.is_empty();
            scanned =
                cursor.pattern_range(has_closers && self.loaded.grammar.rule(rule).until.is_some());
            let (pattern, body) = (scanned.clone(), cursor.body());
            let rejected;
            (found, rejected) = self
                .captures
                .find(rule, &captures::Match { input: bytes, text_start, pattern, body });
            outcome = rejected.map_or(outcome, |index| Outcome::Rejected(rule, index));
        }
        let before = std::mem::replace(previous, outcome.as_previous(self.loaded, *previous));
        Item {
            outcome,
            span,
            location,
            mode,
            window,
            range,
            scanned,
            previous: before,
            captures: found,
        }
    }
}

/// The decoder's own message counts bytes of the file, and the stream's those of the clean text.
fn unreadable(name: &str, error: StreamError) -> Error {
    match error.kind {
        StreamErrorKind::Io(cause) => Error::file(name, cause),
        _ => Error::file(name, error.into()),
    }
}

impl Outcome {
    /// The rule that matched.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Match(rule) | Self::Rejected(rule, _) => Some(rule),
            _ => None,
        }
    }

    /// What `after` sees next, if it saw `before` until now.
    fn as_previous(self, loaded: &Loaded, before: Option<VariantId>) -> Option<VariantId> {
        match self {
            Self::Match(rule) => match loaded.effect(rule) {
                Effect::Token(variant) => Some(variant),
                Effect::Skip | Effect::More => before,
            },
            Self::Unknown(variant) | Self::Eof(variant) => Some(variant),
            _ => None,
        }
    }

    /// The variant, `skip` or `more`; or what is wrong.
    pub fn name(self, loaded: &Loaded) -> std::result::Result<&str, String> {
        let variant = |id: VariantId| Ok(loaded.grammar.variants[id.0].as_str());
        match self {
            Self::Match(rule) => match loaded.effect(rule) {
                Effect::Token(id) => variant(id),
                Effect::Skip => Ok("skip"),
                Effect::More => Ok("more"),
            },
            Self::Unknown(id) | Self::Eof(id) => variant(id),
            Self::Rejected(rule, index) => {
                let capture = &loaded.grammar.rule(rule).captures[index];
                let (name, ty) =
                    (&capture.receiver.name, captures::known_type(capture).unwrap_or("?"));
                Err(format!(
                    "`{name}` of {} does not parse as `{ty}`",
                    loaded.grammar.rule_name(rule)
                ))
            }
            Self::Unmatched => Err("no rule matches".to_owned()),
            Self::BadMode(error) => Err(error.to_string()),
            Self::Unfinished => Err("the input ends inside a token".to_owned()),
        }
    }
}

impl Item<'_> {
    pub fn text(&self) -> &[u8] {
        &self.window.bytes[self.range.clone()]
    }
}
