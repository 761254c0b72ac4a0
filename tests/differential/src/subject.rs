//! The lexer under test: a table built at run time, and the ways to scan with it.

use std::cell::Cell;
use std::io::Read;
use std::marker::PhantomData;

use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::grammar::{Dialect, Effect, Grammar, RuleId};
use lexgen_codegen::__private::table::Table;
use lexgen_oracle::{Item, Kind};
use lexgen_runtime::__tools::simd::{Native, Portable, Simd};
use lexgen_runtime::__tools::{self as runtime, Buffer, Cursor, Ending, Engine, Event};

/// A way through the scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    /// The plain walk alone.
    Plain,
    /// The shortcuts, with this CPU's vectors.
    Native,
    /// The shortcuts, with the vectors of any CPU.
    Portable,
}

impl Path {
    /// Every path.
    pub const ALL: [Self; 3] = [Self::Plain, Self::Native, Self::Portable];
    /// Those that take shortcuts.
    pub const FAST: [Self; 2] = [Self::Native, Self::Portable];
}

/// What a scan found, and what that cost.
#[derive(Debug, Default)]
pub struct Trace {
    /// What a derived lexer would yield.
    pub items: Vec<Item>,
    /// The steps taken for each item, the skipped text before it included.
    pub steps: Vec<usize>,
    /// The steps taken in all.
    pub total_steps: usize,
    /// Where the scan ended, or began to wait for input.
    pub stop: usize,
    /// The mode that it was then in.
    pub mode: usize,
}

/// A compiled grammar.
#[derive(Debug)]
pub struct Subject {
    /// What its attributes say.
    pub grammar: Grammar,
    /// What the scanner runs.
    pub table: Table,
    /// For each action, the class of its token as the previous one.
    pub(crate) previous: Vec<u16>,
    /// For each action, its rule and the number that the items give it.
    rules: Vec<(RuleId, usize)>,
}

/// Where the text comes from.
enum Feed<'a> {
    /// The text, and the most items to take from it.
    Memory(&'a [u8], usize),
    Reader(&'a mut dyn Read, &'a mut Buffer),
}

impl Subject {
    /// Compiles an enum, or returns its errors. Items number the rules as the grammar does.
    pub fn new(input: &syn::DeriveInput, dialect: Dialect) -> Result<Self, Vec<Diagnostic>> {
        let built = lexgen_codegen::__private::build(input, dialect);
        let (false, Some(stages)) = (built.has_errors(), &built.stages) else {
            return Err(built.diagnostics.into_iter().filter(Diagnostic::is_error).collect());
        };
        let table = Table::new(&built.grammar, &stages.automaton);
        let rules = table.rules.iter().map(|&rule| (rule, rule.0));
        let class = |&rule| match built.grammar.rule(rule).effect {
            Effect::Token(variant) => stages.automaton.previous.of(Some(variant)) as u16,
            Effect::Skip | Effect::More => 0,
        };
        let previous = table.rules.iter().map(class).collect();
        Ok(Self { rules: rules.collect(), previous, grammar: built.grammar, table })
    }

    /// Like [`new`](Self::new), with the rules numbered as the oracle does.
    pub fn of(grammar: &lexgen_oracle::Grammar) -> Result<Self, Vec<Diagnostic>> {
        Self::with_options(grammar, "")
    }

    /// Like [`of`](Self::of), with these further attributes on the enum.
    pub fn with_options(
        grammar: &lexgen_oracle::Grammar,
        attributes: &str,
    ) -> Result<Self, Vec<Diagnostic>> {
        let source = format!("{attributes}{grammar}");
        let input = syn::parse_str(&source).expect("a grammar is written as an enum");
        let mut subject = Self::new(&input, Dialect::Lex)?;
        for (rule, number) in &mut subject.rules {
            let digits = subject.grammar.rule_name(*rule).strip_prefix('R');
            *number = digits.and_then(|digits| digits.parse().ok()).unwrap_or(usize::MAX);
        }
        Ok(subject)
    }

    /// The rule of an item, if it has one.
    pub fn rule_of(&self, item: &Item) -> Option<RuleId> {
        let found = self.rules.iter().find(|&&(_, number)| item.kind == Kind::Rule(number));
        found.map(|&(rule, _)| rule)
    }

    /// Scans a whole text.
    pub fn lex(&self, path: Path, text: &[u8]) -> Trace {
        self.lex_from(path, Cursor::new(Ending::Final), text, usize::MAX)
    }

    /// Scans the first part of a text, as a partial lexer does.
    pub fn lex_partial(&self, path: Path, text: &[u8]) -> Trace {
        self.lex_from(path, Cursor::new(Ending::Partial), text, usize::MAX)
    }

    /// Scans up to `most` items from where `cursor` is.
    pub fn lex_from(&self, path: Path, cursor: Cursor, text: &[u8], most: usize) -> Trace {
        self.run(path, cursor, Feed::Memory(text, most))
    }

    /// Scans a reader, as a stream with the given callback reserve does.
    pub fn lex_stream(&self, path: Path, mut reader: impl Read, reserve: usize) -> Trace {
        let cursor = Cursor::new(Ending::Chunk).with_reserve(reserve);
        self.run(path, cursor, Feed::Reader(&mut reader, &mut Buffer::new(self.table.dfa.utf8)))
    }

    fn run(&self, path: Path, cursor: Cursor, feed: Feed) -> Trace {
        let table = self.table.borrow();
        let steps = &Cell::new(0);
        match path {
            Path::Plain => self.drive::<Native, false>(Counter::new(&table, steps), cursor, feed),
            Path::Native => self.drive::<Native, true>(Counter::new(&table, steps), cursor, feed),
            Path::Portable => {
                self.drive::<Portable, true>(Counter::new(&table, steps), cursor, feed)
            }
        }
    }

    fn drive<V: Simd, const SHORTCUTS: bool>(
        &self,
        engine: Counter<V, SHORTCUTS>,
        mut cursor: Cursor,
        mut feed: Feed,
    ) -> Trace {
        let mut trace = Trace::default();
        loop {
            let event = match &mut feed {
                Feed::Memory(_, most) if trace.items.len() == *most => break,
                Feed::Memory(text, _) => cursor.next(engine, text),
                Feed::Reader(reader, buffer) => match cursor.next(engine, buffer.bytes()) {
                    Event::NeedsInput => {
                        buffer.fill(reader, engine, &mut cursor).expect("a sound input");
                        continue;
                    }
                    event => event,
                },
            };
            if let Some(kind) = self.kind(event) {
                let action = if let Event::Token(action) = event { action } else { u32::MAX };
                cursor.set_previous(self.previous.get(action as usize).copied().unwrap_or(0));
                let (mode, depth) = (cursor.mode().into(), cursor.mode_depth());
                trace.items.push(Item { kind, value: 0, span: cursor.span(), mode, depth });
                trace.steps.push(engine.steps.take());
            }
            if matches!(event, Event::End | Event::NeedsInput) {
                break;
            }
        }
        let total_steps = trace.steps.iter().sum::<usize>() + engine.steps.get();
        Trace { total_steps, stop: cursor.span().end, mode: cursor.mode().into(), ..trace }
    }

    fn kind(&self, event: Event) -> Option<Kind> {
        match event {
            Event::Token(action) => {
                // A table that a test has spoilt can name any action.
                Some(Kind::Rule(self.rules.get(action as usize).map_or(usize::MAX, |rule| rule.1)))
            }
            Event::Unmatched if self.grammar.unknown.is_some() => Some(Kind::Unknown),
            Event::Unmatched | Event::BadMode(_) | Event::Unfinished => Some(Kind::Error),
            Event::End => self.grammar.eof.map(|_| Kind::Eof),
            Event::Callback(_) | Event::NeedsInput => None,
        }
    }
}

/// An engine that counts its steps.
#[derive(Clone, Copy)]
struct Counter<'a, V, const SHORTCUTS: bool> {
    table: &'a runtime::Table<'a>,
    steps: &'a Cell<usize>,
    vector: PhantomData<V>,
}

impl<'a, V, const SHORTCUTS: bool> Counter<'a, V, SHORTCUTS> {
    fn new(table: &'a runtime::Table<'a>, steps: &'a Cell<usize>) -> Self {
        Self { table, steps, vector: PhantomData }
    }
}

impl<V: Simd, const SHORTCUTS: bool> Engine for Counter<'_, V, SHORTCUTS> {
    type Simd = V;
    const ACCELERATED: bool = SHORTCUTS;

    fn table(&self) -> &runtime::Table<'_> {
        self.table
    }

    fn count_steps(self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }
}
