//! Finds the next match by the fastest way that can prove it.

use super::accel::{self, Batch};
use super::dfa::{self, FailureMemo};
use super::{Ending, Engine, Match, Request, Scan, Skips};

/// A new scanner walks this many tokens before it fills a batch. A clone made to peek, or a lexer
/// for the inside of one string, is gone by then.
const WARM_UP: u32 = 24;
/// After a batch that did not pay, this many tokens are walked, which keeps the loss of trying
/// again at a few percent.
const BACK_OFF: u32 = 1024;

/// What earlier scans have learnt of one input under one table. Losing it changes no match.
#[derive(Debug)]
pub(crate) struct Scanner {
    /// How many more tokens to walk before the next batch.
    wait: u32,
    pub(crate) memo: FailureMemo,
    batch: Option<Batch>,
}

impl Clone for Scanner {
    #[inline]
    fn clone(&self) -> Self {
        self.fork()
    }
}

impl Scanner {
    pub(crate) const NEW: Self = Self { wait: WARM_UP, memo: FailureMemo::EMPTY, batch: None };

    /// A scanner for a trip from here, such as a peek. The batch stays behind, as copying it would
    /// cost more than such a trip.
    #[inline(always)]
    pub(crate) fn fork(&self) -> Self {
        let memo = if self.memo.any() { self.memo.clone() } else { FailureMemo::EMPTY };
        Self { wait: WARM_UP, memo, batch: None }
    }

    /// The longest match at `request.at`, or at the end of skipped text that starts there.
    #[inline(always)]
    pub(crate) fn scan<E: Engine>(&mut self, engine: E, input: &[u8], request: Request) -> Match {
        if !uses_batches(engine, request) {
            return self.walk(engine, input, request);
        }
        if let Some(batch) = &mut self.batch
            && let Some(found) = batch.pop(request.at)
        {
            return found;
        }
        if self.wait == 0 || E::ALWAYS_BATCHES {
            return self.refill(engine, input, request);
        }
        self.wait -= 1;
        self.walk(engine, input, request)
    }

    /// Finds the match that the batch does not have at hand.
    #[inline(never)]
    fn refill<E: Engine>(&mut self, engine: E, input: &[u8], request: Request) -> Match {
        let at = request.at;
        if !self.has_failures(engine) && (self.batch.is_some() || Batch::can_fill(input, at)) {
            let batch = self.batch.get_or_insert_with(Batch::new);
            if !batch.catch_up(at) {
                if (batch.has_paid() || E::ALWAYS_BATCHES) && Batch::can_fill(input, at) {
                    batch.fill(engine, input, at);
                } else {
                    batch.restart(at);
                    self.wait = if Batch::can_fill(input, at) { BACK_OFF } else { WARM_UP };
                }
            }
            if let Some(found) = batch.pop(at) {
                return found;
            }
            if self.wait == 0 {
                batch.miss(at);
            }
        }
        self.walk(engine, input, request)
    }

    /// Finds one match without a batch.
    #[inline(never)]
    fn walk<E: Engine>(&mut self, engine: E, input: &[u8], request: Request) -> Match {
        let (table, Request { at: mut start, mode, previous, ending, skips }) =
            (engine.table(), request);
        while E::ACCELERATED && table.accelerators.is_current && !self.has_failures(engine) {
            let state = table.start_after(previous, mode, input, start);
            let Ok((action, end)) = accel::longest_match(engine, input, state, start, ending)
            else {
                break;
            };
            if !table.only_skips(action) || skips == Skips::Report {
                return Match { scan: Scan(action), start, end };
            }
            start = end;
        }
        if start >= input.len() {
            let scan = if ending == Ending::Final { Scan::END } else { Scan::NEEDS_INPUT };
            return Match { scan, start, end: start };
        }
        let state = table.start_after(previous, mode, input, start);
        let (scan, end) = dfa::longest_match(engine, input, state, start, ending, &mut self.memo);
        Match { scan, start, end }
    }

    /// Takes the row of matches at `at` whose actions are below `limit`, but for its last, if the
    /// batch has them at hand.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take(&mut self, at: usize, mode: u8, limit: u32) -> Option<accel::Matches<'_>> {
        self.batch.as_mut()?.take(at, mode, limit)
    }

    /// Whether the last match, which ends at `end`, came from a batch.
    #[cfg(feature = "std")]
    pub(crate) fn was_batched(&self, end: usize) -> bool {
        self.batch.as_ref().is_some_and(|batch| batch.has_yielded(end))
    }

    /// Prepares for a jump ahead, after which few tokens may be scanned.
    #[cfg(feature = "std")]
    pub(crate) fn drop_batch(&mut self) {
        (self.wait, self.batch) = (WARM_UP, None);
    }

    /// Only the reference walk stops at the states in the memo.
    #[inline(always)]
    fn has_failures<E: Engine>(&self, engine: E) -> bool {
        engine.table().unbounded_backup && self.memo.any()
    }

    /// Forgets everything, for another table or another input.
    #[inline]
    pub(crate) fn reset(&mut self) {
        (self.wait, self.memo, self.batch) = (WARM_UP, FailureMemo::EMPTY, None);
    }

    /// Prepares for an input that is this one less its first `cut` bytes, with more at the end.
    /// No scan will start before `at`.
    #[cfg(feature = "alloc")]
    pub(crate) fn slide<E: Engine>(&mut self, engine: E, input: &[u8], at: usize, cut: usize) {
        self.memo.advance(engine, input, at);
        self.memo.slide(cut);
        self.batch = None;
    }
}

#[inline(always)]
fn uses_batches<E: Engine>(engine: E, request: Request) -> bool {
    let table = engine.table();
    let Some(plan) = &table.accelerators.plan else { return false };
    let is_in_mode = table.modes == 1 || request.mode == plan.mode;
    E::ACCELERATED && plan.has_passes && is_in_mode && request.skips == Skips::Pass
}
