//! What the passes find.

use core::ops::Range;

/// The matches of a window of text, one after the other.
#[derive(Debug)]
pub struct Batch {
    /// What the offsets count from.
    pub(super) base: usize,
    pub(super) len: usize,
    /// Where the last match, or the skipped text after it, ends in the input.
    pub(crate) end: usize,
    /// How many of the matches had to be walked.
    pub(crate) walks: usize,
    pub(super) actions: [u16; Self::CAPACITY],
    /// The offsets of each start and end.
    pub(super) spans: [[u32; 2]; Self::CAPACITY],
}

impl Batch {
    /// Enough to spread the cost of starting the passes, and small beside the first-level cache.
    pub(crate) const CAPACITY: usize = 512;
    /// The most text that one batch reads. A longer token is left to the ordinary scanner.
    pub(crate) const WINDOW: usize = u16::MAX as usize;

    #[inline]
    pub(crate) fn new() -> Self {
        let (actions, spans) = ([0; Self::CAPACITY], [[0; 2]; Self::CAPACITY]);
        Self { base: 0, len: 0, end: 0, walks: 0, actions, spans }
    }

    /// Empties it, for matches from `at` on. Their offsets will count from `base`, which must lie no
    /// further before the end of the window than 32 bits reach.
    #[inline(always)]
    pub(crate) fn clear(&mut self, base: usize, at: usize) {
        (self.base, self.len, self.end, self.walks) = (base, 0, at, 0);
    }

    #[inline(always)]
    pub(crate) fn actions(&self) -> &[u16] {
        &self.actions[..self.len]
    }

    /// The start and the end of each match, counted from the base.
    #[inline(always)]
    pub(crate) fn offsets(&self) -> &[[u32; 2]] {
        &self.spans[..self.len]
    }

    /// The span of each match in the input.
    #[inline(always)]
    pub(crate) fn spans(&self) -> impl DoubleEndedIterator<Item = Range<usize>> {
        let base = self.base;
        self.offsets().iter().map(move |&[start, end]| base + start as usize..base + end as usize)
    }
}
