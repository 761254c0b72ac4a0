//! Finds the next match by the fastest way that can prove it.

use super::accel::{self, Block};
use super::dfa::{self, FailureMemo};
use super::simd::Simd;
use super::{Ending, Engine, Match, Request, Scan, Skips};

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
    pub(crate) const NEW: Self = Self { block: Block::NONE, memo: FailureMemo::EMPTY };

    /// A clone, made with a few stores while the memo is empty.
    #[inline(always)]
    pub(crate) fn fork(&self) -> Self {
        let memo = if self.memo.any() { self.memo.clone() } else { FailureMemo::EMPTY };
        Self { block: self.block.clone(), memo }
    }

    /// The longest match at `request.at`, or at the end of skipped text that starts there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn scan<E: Engine>(
        &mut self,
        engine: E,
        input: &[u8],
        mut request: Request,
    ) -> Match {
        let table = engine.table();
        if !E::ACCELERATED || !table.accelerators.is_current {
            return self.scan_by_reference(engine, input, request);
        }
        let Request { at: mut start, mode, previous, ending, skips } = request;
        if let Some(plan) = &table.accelerators.plan
            && (table.modes == 1 || mode == plan.mode)
            && skips == Skips::Pass
        {
            if plan.has_blocks && E::Simd::CLASSIFIES {
                match self.block.find(engine, plan, input, start) {
                    Ok(found) => return found,
                    Err(after_blanks) => start = after_blanks,
                }
            } else {
                start = accel::indent::pass(plan, input, start);
            }
        }
        if !self.has_failures(engine) {
            let state = |start| table.start_after(previous, mode, input, start);
            while let Some((action, end)) =
                accel::longest_match(engine, input, state(start), start, ending)
            {
                if !table.only_skips(action) || skips == Skips::Report {
                    return Match { scan: Scan(action), start, end };
                }
                (start, request.at) = (end, end);
            }
        }
        self.scan_after_blanks(engine, input, request, start)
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

    /// Whether the memo holds states, at which only the reference walk stops.
    #[inline(always)]
    pub(crate) fn has_failures<E: Engine>(&self, engine: E) -> bool {
        engine.table().unbounded_backup && self.memo.any()
    }

    /// Forgets everything, for another table or another input.
    #[inline]
    pub(crate) fn reset(&mut self) {
        *self = Self::NEW;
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
