//! Finds the next match by the fastest way that can prove it.

use lexgen_table::Table;
use lexgen_table::accel::Plan;

use super::accel::{self, Attempt, Block, Walk};
use super::dfa::{self, FailureMemo};
use super::simd::Simd;
use super::{Ending, Engine, Match, Request, Scan, Skips};
use crate::rarely::rarely;

/// What earlier scans have learnt of one input under one table. Losing it changes no match.
#[derive(Debug)]
pub(crate) struct Scanner {
    block: Block,
    pub(crate) memo: FailureMemo,
}

impl Clone for Scanner {
    #[inline]
    fn clone(&self) -> Self {
        self.fork()
    }
}

impl Scanner {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self { block: Block::NONE, memo: FailureMemo::new() }
    }

    /// A clone, made with a few stores while the memo is empty.
    #[inline(always)]
    pub(crate) fn fork(&self) -> Self {
        let memo = if self.memo.any() { self.memo.clone() } else { FailureMemo::new() };
        Self { block: self.block.clone(), memo }
    }

    /// The longest match after any blanks at `request.at`, if masks prove it and its action is plain.
    #[inline(always)]
    pub(crate) fn scan_by_masks<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        request: Request,
    ) -> Option<Match> {
        let pays = |plan: &&Plan| plan.has_blocks && E::ACCELERATED && E::Simd::CLASSIFIES;
        self.block.find(engine, plan_for(engine.table(), request).filter(pays)?, input, request.at)
    }

    /// Looks for the longest match at `request.at`, or after blanks there, by direct code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn attempt<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        request: Request,
    ) -> Attempt {
        let (table, Request { at: mut start, mode, previous, .. }) = (engine.table(), request);
        if !is_accelerated(engine) {
            return Attempt::none(start);
        }
        if let Some(plan) = plan_for(table, request) {
            start = accel::indent::pass(plan, input, start);
        }
        if self.has_failures(engine) {
            rarely();
            return Attempt::none(start);
        }
        let state = table.start_after(previous, mode, input, start);
        Attempt { start, stop: engine.direct(Walk::new(table, input, start), state) }
    }

    /// The match that an [`attempt`](Self::attempt) at the same `request` has looked for.
    #[inline(always)]
    pub(crate) fn complete<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        request: Request,
        Attempt { start, stop }: Attempt,
    ) -> Match {
        if !is_accelerated(engine) {
            return self.scan_by_reference(engine, input, request);
        }
        match accel::go_on(engine, input, start, stop, request.ending) {
            Some((action, end)) => Match { scan: Scan(action), start, end },
            None => self.scan_after_blanks(engine, input, request, start),
        }
    }

    /// The longest match at `start`, by the reference walk. Only blanks lie between the request and it.
    #[inline(always)]
    fn scan_after_blanks<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        mut request: Request,
        start: usize,
    ) -> Match {
        if request.ending == Ending::Final {
            request.at = start;
        }
        // If the match has to wait for input, the last of the blanks may belong to it.
        loop {
            let found = self.scan_by_reference(engine, input, request);
            if request.at >= start || !engine.table().only_skips(found.scan.0) {
                return found;
            }
            request.at = found.end;
        }
    }

    /// The longest match at `request.at`, by the reference walk alone.
    #[inline(always)]
    pub(crate) fn scan_by_reference<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        request: Request,
    ) -> Match {
        let Request { at: start, mode, previous, ending, .. } = request;
        if start >= input.len() {
            let scan = if ending == Ending::Final { Scan::END } else { Scan::NEEDS_INPUT };
            return Match { scan, start, end: start };
        }
        let state = engine.table().start_after(previous, mode, input, start);
        let (scan, end) = dfa::longest_match(engine, input, state, start, ending, &mut self.memo);
        Match { scan, start, end }
    }

    /// Whether the memo holds failed states. Only the reference walk consults them, so direct code
    /// must then stay off.
    #[inline(always)]
    pub(crate) fn has_failures<E: Engine>(&self, engine: E) -> bool {
        engine.table().unbounded_backup && self.memo.any()
    }

    /// Forgets everything, for another table or another input.
    #[inline]
    pub(crate) fn reset(&mut self) {
        *self = Self::new();
    }

    /// Prepares for an input that is this one less its first `cut` bytes, with more at the end.
    /// No scan will start before `at`.
    #[cfg(feature = "alloc")]
    pub(crate) fn slide<E: Engine>(&mut self, engine: E, input: &[u8], at: usize, cut: usize) {
        self.memo.advance(engine, input, at);
        self.memo.slide(cut);
        self.block = Block::NONE;
    }
}

#[inline(always)]
fn is_accelerated<E: Engine>(engine: E) -> bool {
    E::ACCELERATED && engine.table().accelerators.is_current
}

/// The table's plan, if it holds for this request.
#[inline(always)]
fn plan_for<'a>(table: &'a Table, request: Request) -> Option<&'a Plan<'a>> {
    let plan = table.accelerators.plan.as_ref()?;
    ((table.modes == 1 || request.mode == plan.mode) && request.skips == Skips::Pass)
        .then_some(plan)
}
