//! Decides how many tokens to pull one by one before the passes are tried again.
//!
//! The passes pay only if they name most tokens, so a *credit* keeps score. Its unit is the time that
//! one named token saves over pulling it.

use crate::scan::Tally;

/// What it costs to start the passes, and to stop them at a token that is then scanned again.
const BATCH: usize = 8;
/// What a candidate costs that is not confirmed.
const MISS: usize = 3;
/// What it costs to carve a round of blocks, and for how many bytes it costs one more.
const ROUND: usize = 3;
const BYTES: usize = 64;
/// The credit never grows past this, so that a change in the text soon shows.
const MAX_CREDIT: usize = 512;
/// After a pause, the passes may lose this much before the next.
const ADVANCE: usize = 32;
/// The first pause, in tokens. Each is four times the last, until the passes have earned their fill.
const SHORTEST_PAUSE: usize = 64;
const LONGEST_PAUSE: usize = 1 << 16;

/// `Tokens` keeps it from one text to the next, so that many short ones do not each have to find out.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    credit: usize,
    /// How many tokens are left of this pause.
    pause: usize,
    next_pause: usize,
}

impl Pace {
    pub(super) const NEW: Self = Self { credit: ADVANCE, pause: 0, next_pause: SHORTEST_PAUSE };

    /// How many tokens to pull before the passes are tried again.
    #[inline]
    pub(super) fn pause(&self) -> usize {
        self.pause
    }

    /// How many bytes the next batch may take. The score is kept only between batches, so little
    /// credit buys only a short one.
    #[inline]
    pub(super) fn reach(&self) -> usize {
        BYTES / 2 * (self.credit + BATCH)
    }

    #[inline]
    pub(super) fn note_pulled(&mut self, count: usize) {
        self.pause = self.pause.saturating_sub(count);
    }

    #[inline]
    pub(super) fn note_batch(&mut self, Tally { named, misses, rounds, bytes }: Tally) {
        let cost = BATCH + MISS * misses + ROUND * rounds + bytes / BYTES;
        match (self.credit + named).checked_sub(cost) {
            None => {
                (self.credit, self.pause) = (ADVANCE, self.next_pause);
                self.next_pause = LONGEST_PAUSE.min(4 * self.pause);
            }
            Some(MAX_CREDIT..) => (self.credit, self.next_pause) = (MAX_CREDIT, SHORTEST_PAUSE),
            Some(credit) => self.credit = credit,
        }
    }
}
