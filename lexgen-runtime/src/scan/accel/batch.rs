//! The matches that the passes have found ahead of the lexer.
//!
//! A match depends only on the text and the mode, so each entry holds for whoever arrives at the
//! end of the one before, however they got there. After a callback has bumped, or another mode has
//! read on, the entries passed are dropped and the rest still serve.

use lexgen_table::accel::Entry;

use crate::scan::{Match, Scan};

/// The most matches in a batch. More would spread the cost of filling it, but it lies in the lexer.
pub(crate) const CAPACITY: usize = 128;
/// Offsets are written eight at a time.
pub(super) const ROOM: usize = CAPACITY + 8;

/// A row of matches from a batch. Their offsets count from `base`.
#[cfg(feature = "alloc")]
pub(crate) struct Matches<'a> {
    pub(crate) base: usize,
    pub(crate) starts: &'a [u16],
    pub(crate) ends: &'a [u16],
    pub(crate) actions: &'a [u16],
    /// Where the last one ends in the input.
    pub(crate) end: usize,
}

#[cfg(feature = "alloc")]
impl Matches<'_> {
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u16, core::ops::Range<usize>)> {
        let (base, spans) = (self.base, self.starts.iter().zip(self.ends));
        let spans =
            spans.map(move |(&start, &end)| base + usize::from(start)..base + usize::from(end));
        self.actions.iter().copied().zip(spans)
    }
}

/// How many `actions` in a row are below `limit`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn count_below(actions: &[u16], limit: u32) -> usize {
    let limit = limit.min(Entry::UNCONFIRMED.into()) as u16;
    // With no exit inside it, the test of a chunk is compiled to vector instructions.
    let all_below =
        |chunk: &&[u16; 16]| chunk.iter().fold(true, |all, &action| all & (action < limit));
    let chunked = 16 * actions.as_chunks().0.iter().take_while(all_below).count();
    chunked + actions[chunked..].iter().take_while(|&&action| action < limit).count()
}

#[derive(Debug)]
pub(crate) struct Batch {
    /// The end of the entry before `index`, where that one applies.
    at: usize,
    index: usize,
    pub(super) len: usize,
    /// What the offsets count from.
    base: usize,
    pub(super) starts: [u16; ROOM],
    pub(super) ends: [u16; ROOM],
    /// After the last comes [`Entry::UNCONFIRMED`].
    pub(super) actions: [u16; ROOM],
    /// The mode that they hold in.
    pub(super) mode: u8,
    /// How many of its tokens had to be walked, which tells whether the next batch would pay.
    pub(super) walks: usize,
}

impl Batch {
    #[inline]
    pub(crate) fn new() -> Self {
        let (starts, ends, actions) = ([0; ROOM], [0; ROOM], [Entry::UNCONFIRMED; ROOM]);
        Self { at: 0, index: 0, len: 0, base: 0, starts, ends, actions, mode: 0, walks: 0 }
    }

    /// Empties it, for matches from `at` on.
    #[inline(always)]
    pub(crate) fn restart(&mut self, at: usize) {
        (self.at, self.index, self.len, self.base, self.walks) = (at, 0, 0, at, 0);
        self.actions[0] = Entry::UNCONFIRMED;
    }

    /// Takes the next entry, if it applies at `at` and is confirmed.
    #[inline(always)]
    pub(crate) fn pop(&mut self, at: usize) -> Option<Match> {
        let index = self.index;
        if at != self.at || index >= ROOM || self.actions[index] == Entry::UNCONFIRMED {
            return None;
        }
        self.pass();
        let start = self.base + usize::from(self.starts[index]);
        Some(Match { scan: Scan(self.actions[index].into()), start, end: self.at })
    }

    /// Takes the row of entries at `at` whose actions are below `limit`, but for its last.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take(&mut self, at: usize, mode: u8, limit: u32) -> Option<Matches<'_>> {
        let actions = self
            .actions
            .get(self.index..self.len)
            .filter(|_| at == self.at && mode == self.mode)?;
        let last = (self.index + count_below(actions, limit)).checked_sub(2)?;
        let row = self.index..last + 1;
        if row.is_empty() {
            return None;
        }
        (self.index, self.at) = (row.end, self.base + usize::from(self.ends[last]));
        let (starts, ends, actions) =
            (&self.starts[row.clone()], &self.ends[row.clone()], &self.actions[row]);
        Some(Matches { base: self.base, starts, ends, actions, end: self.at })
    }

    /// Whether the entry that it yielded last ends at `end`.
    #[cfg(feature = "std")]
    pub(crate) fn has_yielded(&self, end: usize) -> bool {
        let last = self.index.checked_sub(1).and_then(|last| self.actions.get(last));
        self.at == end && last.is_some_and(|&action| action != Entry::UNCONFIRMED)
    }

    /// Drops the entries before `at`, and says whether any is left.
    #[inline(always)]
    pub(crate) fn catch_up(&mut self, at: usize) -> bool {
        while self.at < at && self.index < self.len {
            self.pass();
        }
        self.index < self.len
    }

    /// Notes that the match at `at` is being walked, and expects the lexer next at its entry's end.
    #[inline(always)]
    pub(crate) fn miss(&mut self, at: usize) {
        self.walks += 2;
        if self.at == at && self.index < self.len {
            self.pass();
        }
    }

    #[inline(always)]
    fn pass(&mut self) {
        self.at = self.base + usize::from(self.ends[self.index]);
        self.index += 1;
    }

    /// Whether it was cheaper than walking each token would have been.
    #[inline]
    pub(crate) fn has_paid(&self) -> bool {
        self.walks <= self.len
    }
}
