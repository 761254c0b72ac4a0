//! Lexes one step at a time from any snapshot, and measures what each step depends on.

use core::cell::Cell;

use lexgen_table::Table;

use super::block::{Snapshot, SnapshotRef};
use super::rope::View;
use super::step::{Step, Uses};
use crate::location::BOM;
use crate::owned::{LexOwned, Lexed, Owned};
use crate::position::{Position, Seen, Stall, Supply, Watch};
use crate::scan::dfa::AS_FAR_AS_BEFORE;
use crate::scan::{Ending, Engine, Scanner};

pub(super) struct Runner<'a, T: LexOwned> {
    view: View<'a, T::Source>,
    position: Position,
    scanner: Scanner,
    extras: Option<T::Extras>,
    /// How far any scan has read in the view.
    furthest: Cell<usize>,
    /// Whether the cause of the latest error is part of the state.
    pub(super) tracks_cause: bool,
    /// A callback has asked for it.
    pub(super) needs_cause: bool,
}

impl<'a, T: LexOwned<Extras: Clone>> Runner<'a, T> {
    pub(super) fn new(view: View<'a, T::Source>, tracks_cause: bool) -> Self {
        let (position, scanner, furthest) = (Position::new(), Scanner::new(), Cell::new(0));
        Self { view, position, scanner, extras: None, furthest, tracks_cause, needs_cause: false }
    }

    /// Puts all of the text in view.
    pub(super) fn view_all(&mut self) {
        self.view_from(0);
        self.view.extend_to(usize::MAX);
    }

    fn view_from(&mut self, offset: usize) {
        if self.view.reach_back_to(offset) {
            self.scanner.reset();
            self.furthest.set(0);
        }
    }

    /// Goes to `offset`, which no earlier step has passed.
    pub(super) fn start(&mut self, offset: usize, snapshot: SnapshotRef<T::Extras>) {
        // Anchors look at the character before, and `bom` at the first three bytes.
        self.view_from(if offset <= BOM.len() { 0 } else { offset - 1 });
        if self.view.end() <= offset {
            self.view.grow();
        }
        let Snapshot { state, extras, cause } = snapshot.cloned();
        let (origin, mut position) = (self.view.origin, Position::new());
        (position.origin, position.start, position.end) =
            (origin, offset - origin, offset - origin);
        (position.state, position.error_cause) = (state, cause);
        if self.view.end() < self.view.text_len {
            (position.ending, position.supply) = (Ending::Chunk, Supply::Window);
        }
        (self.position, self.extras) = (position, Some(extras));
    }

    /// Where the next step starts.
    pub(super) fn offset(&self) -> usize {
        self.position.span().end
    }

    /// What the next step starts from.
    pub(super) fn snapshot(&self) -> SnapshotRef<'_, T::Extras> {
        let extras = self.extras.as_ref().expect("it has been started");
        let cause = self.position.error_cause.filter(|_| self.tracks_cause);
        Snapshot { state: &self.position.state, extras, cause }
    }

    /// Takes a step. One that wants more of a rope than is in view is taken again.
    pub(super) fn step(&mut self) -> (Step, Option<Lexed<T>>) {
        let from = self.offset();
        loop {
            let before = (!self.view.is_whole()).then(|| self.snapshot().cloned());
            let (watch, reach) = (Watch::new(), Cell::new(0));
            let item = self.lex(&watch, &reach);
            self.needs_cause |= watch.has(Seen::Cause);
            let has_looked =
                [Seen::Remainder, Seen::Source, Seen::Lexing].into_iter().any(|it| watch.has(it));
            let is_cut = watch.has(Seen::Edge)
                || self.position.wait.is_some_and(|wait| wait.stall != Stall::End);
            let Some(before) = before.filter(|_| has_looked || is_cut) else {
                let reach = if has_looked { usize::MAX } else { reach.get() };
                return (self.measure(from, reach, &watch), item);
            };
            if has_looked {
                self.view_all()
            } else {
                self.view.grow()
            }
            self.start(from, before.as_ref());
        }
    }

    fn lex(&mut self, watch: &Watch, reach: &Cell<usize>) -> Option<Lexed<T>> {
        let Self { view, position, scanner, extras, furthest, .. } = self;
        let engine = Measuring { inner: T::__engine(), reach, furthest };
        T::__next(Owned { source: view.source(), watch, position, scanner, extras }, engine)
    }

    /// The step from the offset `from`, whose scans have read up to the index `reach`.
    fn measure(&self, from: usize, reach: usize, watch: &Watch) -> Step {
        let span = self.position.span();
        let (start, end) = (span.start.max(from), span.end.max(from));
        // The first match is scanned without the mark, so its indices are short by that much.
        let mark = if T::__BOM && from <= BOM.len() { BOM.len() } else { 0 };
        let reach = reach.saturating_add(self.view.origin + mark).min(self.view.text_len + 1);
        let uses = match () {
            () if watch.has(Seen::Source) => Uses::Source,
            () if watch.has(Seen::Span) => Uses::Offsets,
            () => Uses::Nothing,
        };
        Step {
            skipped: start - from,
            len: end - start,
            ahead: reach.saturating_sub(end).max(1),
            uses,
        }
    }
}

/// The reference walk, which says how far it reads.
#[derive(Clone, Copy)]
struct Measuring<'a, E> {
    inner: E,
    reach: &'a Cell<usize>,
    furthest: &'a Cell<usize>,
}

impl<E: Engine> Engine for Measuring<'_, E> {
    type Simd = E::Simd;
    const ACCELERATED: bool = false;

    #[inline(always)]
    fn table(&self) -> &Table<'_> {
        self.inner.table()
    }

    #[inline(always)]
    fn count_steps(self, steps: usize) {
        self.inner.count_steps(steps);
    }

    #[inline(always)]
    fn note_reach(self, offset: usize) {
        let reach = if offset == AS_FAR_AS_BEFORE { self.furthest.get() } else { offset + 1 };
        self.reach.set(self.reach.get().max(reach));
        self.furthest.set(self.furthest.get().max(reach));
    }
}
