//! How `Tokens` runs the passes: what it gives them, and what it gets back.

use core::ops::Range;

use lexgen_table::accel::ByteSet;

use super::candidates::Candidates;
use super::passes::Passes;
use crate::rarely::rarely;
use crate::scan::Engine;
use crate::scan::simd::Simd;

/// Where the passes put items, each with its start and its end.
pub trait Sink<Item> {
    /// Adds one, if there is room for it and `make` gives one.
    fn push(&mut self, make: impl FnOnce() -> Option<(Item, Range<u32>)>) -> bool;

    /// Adds as many as there is room for, up to the first `None`, and says how many.
    fn extend(&mut self, items: impl Iterator<Item = Option<(Item, Range<u32>)>>) -> usize;
}

/// What the passes have done in one batch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    /// The candidates that a lookup has confirmed.
    pub(crate) named: usize,
    /// The times that naming has given way to the walk.
    pub(crate) misses: usize,
    /// The rounds that were carved.
    pub(crate) rounds: usize,
    /// Their bytes.
    pub(crate) bytes: usize,
}

impl Tally {
    const NONE: Self = Self { named: 0, misses: 0, rounds: 0, bytes: 0 };
    const PERFECT: Self = Self { named: Batch::WINDOW, ..Self::NONE };
}

/// A stretch of text for the passes, and what they have learnt beyond the last.
#[derive(Debug)]
pub struct Batch {
    /// What the offsets count from.
    pub(crate) base: usize,
    /// Where in the input the passes start, and then where they have stopped.
    pub(crate) end: usize,
    /// They stop soon after this.
    until: usize,
    pub(crate) tally: Tally,
    /// The addresses of the text that the candidates are of.
    text: Range<usize>,
    candidates: Candidates,
}

impl Batch {
    /// The most text that one batch reads. A longer token is left to the ordinary scanner.
    pub(crate) const WINDOW: usize = 1 << 16;

    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            base: 0,
            end: 0,
            until: 0,
            tally: Tally::NONE,
            text: 0..0,
            candidates: Candidates::NONE,
        }
    }

    /// Prepares for matches from `at` on. Their offsets will count from `base`, which must lie no
    /// further before the end of the window than 32 bits reach.
    #[inline(always)]
    pub(crate) fn prepare(&mut self, base: usize, at: usize, until: usize) {
        (self.base, self.end, self.until, self.tally) = (base, at, until, Tally::NONE);
    }

    /// Gives `sink` the `item` of each match in `mode`, from its action and its offsets. It stops before
    /// a match that it cannot prove, that has no item, or that there is no room for.
    #[inline(never)]
    pub(crate) fn fill<E: Engine, Item>(
        &mut self,
        engine: E,
        input: &[u8],
        mode: u8,
        sink: &mut impl Sink<Item>,
        item: impl Fn(u16, Range<u32>) -> Option<Item> + Copy,
    ) {
        let Some(plan) = &engine.table().accelerators.plan else { return };
        if !(E::ACCELERATED && E::Simd::CLASSIFIES && plan.has_passes && plan.mode == mode) {
            return;
        }
        let window = self.window(input);
        let (start, until) = (self.end - self.base, self.until.saturating_sub(self.base));
        let candidates = &mut self.candidates;
        let mut passes = Passes {
            engine,
            plan,
            window,
            candidates,
            sink,
            item,
            tally: Tally::NONE,
            taken: start,
        };
        let end = passes.run(start, until);
        // If the next byte could extend the blanks before it, they must be scanned again with it.
        let end = if plan.dependent == ByteSet::EMPTY { end } else { passes.taken };
        self.tally = if engine.may_pause() { passes.tally } else { Tally::PERFECT };
        self.end = self.base + end;
    }

    /// The text from the base to the end of the window. It forgets candidates that are not of that,
    /// as when a callback has given the lexer another source or moved it back.
    #[inline(always)]
    fn window<'a>(&mut self, input: &'a [u8]) -> &'a [u8] {
        let text = input.get(self.base..).unwrap_or_default();
        let window = &text[..text.len().min(self.end - self.base + Self::WINDOW)];
        let addresses = text.as_ptr().addr()..text.as_ptr_range().end.addr();
        if self.text != addresses || !self.candidates.lie_within(window) {
            rarely();
            self.text = addresses;
            self.candidates.clear();
        }
        window
    }
}
