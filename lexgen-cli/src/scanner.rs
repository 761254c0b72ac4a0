//! Runs the runtime's scanner on a table that was built just now.

use std::io::Read;
use std::ops::Range;

use lexgen_codegen::grammar::{Effect, ModeId, RuleId, VariantId};
use lexgen_codegen::table::{self, Table};
use lexgen_runtime::__private::{self as runtime, Cursor, Ending, Engine, Event, Native};
use lexgen_runtime::ModeError;

use crate::error::{Error, Result};
use crate::loaded::Loaded;

/// What the scanner made of some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Match(RuleId),
    Unknown(VariantId),
    Eof(VariantId),
    Unmatched,
    BadMode(ModeError),
    /// The input ended after `more` text.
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
}

pub struct Item<'a> {
    pub outcome: Outcome,
    /// In the whole input, `more` text included.
    pub span: Range<usize>,
    /// From 1. Columns count characters.
    pub line: usize,
    pub column: usize,
    /// The mode after the match.
    pub mode: ModeId,
    pub window: Window<'a>,
    /// Where `span` lies in the window.
    pub range: Range<usize>,
}

/// Where a scan begins.
#[derive(Clone, Copy)]
pub struct Start {
    pub mode: ModeId,
    /// The bytes before it are only there for anchors to see.
    pub offset: usize,
}

/// The plain walk, which has no shortcut that passes over blanks unseen.
#[derive(Clone, Copy)]
struct Walk<'a>(&'a runtime::Table<'a>);

impl Engine for Walk<'_> {
    type Vector = Native;
    const SHORTCUTS: bool = false;

    fn table(&self) -> &runtime::Table<'_> {
        self.0
    }
}

pub struct Scanner<'a> {
    loaded: &'a Loaded,
    table: Table,
    rules: Vec<RuleId>,
    detail: Detail,
}

impl<'a> Scanner<'a> {
    pub fn new(loaded: &'a Loaded, detail: Detail) -> Self {
        let mut table = Table::new(&loaded.grammar, &loaded.stages.automaton);
        // The scanner reports a `skip` or `more` match only if it has a callback to run.
        table.actions.iter_mut().for_each(|action| action.callback = detail == Detail::EveryMatch);
        Self { loaded, table, rules: table::action_order(&loaded.grammar), detail }
    }

    /// Hands each item of the input called `name` to `sink`, and `None` before each wait for input.
    pub fn scan(
        &self,
        name: &str,
        input: impl Read,
        start: Start,
        sink: impl FnMut(Option<&Item>) -> std::io::Result<()>,
    ) -> Result<()> {
        runtime::borrow_table!(let table = &self.table);
        match self.detail {
            Detail::Tokens => self.drive(&table, name, input, start, sink),
            Detail::EveryMatch => self.drive(Walk(&table), name, input, start, sink),
        }
    }

    fn drive(
        &self,
        engine: impl Engine,
        name: &str,
        mut input: impl Read,
        start: Start,
        mut sink: impl FnMut(Option<&Item>) -> std::io::Result<()>,
    ) -> Result<()> {
        let mut bytes = Vec::new();
        input.read_to_end(&mut bytes).map_err(|cause| Error::file(name, cause))?;
        let mut cursor = Cursor::at(Ending::Final, start.mode.0, start.offset);
        loop {
            let event = cursor.next(engine, &bytes);
            if let Some(outcome) = self.outcome(event) {
                let window = Window { bytes: &bytes, is_last: true };
                let (span, range, mode) = (cursor.span(), cursor.range(), ModeId(cursor.mode()));
                sink(Some(&Item { outcome, span, line: 1, column: 1, mode, window, range }))?;
            }
            if event == Event::End {
                return Ok(());
            }
        }
    }

    fn outcome(&self, event: Event) -> Option<Outcome> {
        let grammar = &self.loaded.grammar;
        match event {
            Event::Token(action) | Event::Callback(action) => {
                let rule = self.rules[action as usize];
                let is_token = matches!(self.loaded.effect(rule), Effect::Token(_));
                (is_token || self.detail == Detail::EveryMatch).then_some(Outcome::Match(rule))
            }
            Event::Unmatched => Some(grammar.unknown.map_or(Outcome::Unmatched, Outcome::Unknown)),
            Event::BadMode(error) => Some(Outcome::BadMode(error)),
            Event::Unfinished => Some(Outcome::Unfinished),
            Event::End => grammar.eof.map(Outcome::Eof),
            Event::Starved => None,
        }
    }
}

impl Outcome {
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
