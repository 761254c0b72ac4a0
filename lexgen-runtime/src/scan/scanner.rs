//! Finds the next match by the fastest way that can prove it.

use super::dfa::{self, FailureMemo};
use super::{Ending, Engine, Match, Request, Scan, Skips};

/// What earlier scans have learnt of one input under one table. Losing it changes no match.
#[derive(Clone, Debug)]
pub(crate) struct Scanner {
    pub(crate) memo: FailureMemo,
}

impl Scanner {
    pub(crate) const NEW: Self = Self { memo: FailureMemo::EMPTY };

    /// The longest match at `request.at`, or at the end of skipped text that starts there.
    #[inline(always)]
    pub(crate) fn scan<E: Engine>(&mut self, engine: E, input: &[u8], request: Request) -> Match {
        let Request { at: start, mode, ending, skips } = request;
        let _ = skips == Skips::Pass;
        if start >= input.len() {
            let scan = if ending == Ending::Final { Scan::END } else { Scan::NEEDS_INPUT };
            return Match { scan, start, end: start };
        }
        let (scan, end) = dfa::longest_match(engine, input, start, mode, ending, &mut self.memo);
        Match { scan, start, end }
    }

    /// Forgets everything, for another table or another input.
    #[inline]
    pub(crate) fn reset(&mut self) {
        self.memo = FailureMemo::EMPTY;
    }

    /// Prepares for an input that is this one less its first `cut` bytes, with more at the end.
    /// No scan will start before `at`.
    pub(crate) fn slide<E: Engine>(&mut self, engine: E, input: &[u8], at: usize, cut: usize) {
        self.memo.advance(engine, input, at);
        self.memo.slide(cut);
    }
}
