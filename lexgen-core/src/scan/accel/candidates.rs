//! The candidate tokens of some blocks, in a queue.
//!
//! They are facts about the text. Carving from any token boundary between two of them would find the
//! same again, so they still hold after a walk or a callback, if that ends at such a place.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::ops::ControlFlow::{Break, Continue};
use core::ops::Range;

use lexgen_table::accel::{HALF_KEY, Plan};

use super::block::VIEW;
use super::carve::Carver;
use crate::scan::simd::{
    CAPACITY, Classifier, Cut, Density, Offsets, ROUND, STRIDE, prefetch_after,
};

#[derive(Debug)]
pub(super) struct Candidates {
    offsets: Offsets,
    /// The end of the furthest view whose block has been flattened into them.
    reach: usize,
    /// Where the carving started.
    origin: usize,
    /// The index of the first candidate that is left.
    next: usize,
    /// The number of candidates. The start after theirs is that of one that is not whole, or else of
    /// the next block.
    count: usize,
    /// Whether the token there has to be walked, since carving would get no further.
    is_stuck: bool,
    density: Density,
}

/// One of the candidates.
pub(super) struct Candidate<'a> {
    pub(super) span: Range<u32>,
    /// The text from its start.
    pub(super) text: &'a [u8; 2 * HALF_KEY],
    /// The byte after it.
    pub(super) next: u8,
}

impl Candidates {
    pub(super) const NONE: Self = Self {
        offsets: Offsets::ZEROS,
        reach: 0,
        origin: 0,
        next: 0,
        count: 0,
        is_stuck: false,
        density: Density::UNKNOWN,
    };

    /// Replaces them by the first three passes, from `at`, which is in no token. Near the end of
    /// `window` there is no room for a block, and it does nothing.
    #[inline(always)]
    pub(super) fn carve(&mut self, cpu: impl Classifier, plan: &Plan, window: &[u8], at: usize) {
        let mut cuts = [Cut::default(); ROUND];
        let (blocks, has_limit) = cut(cpu, plan, window.get(at..).unwrap_or_default(), &mut cuts);
        if blocks == 0 {
            return;
        }
        let [opened, closed] =
            cpu.flatten(&cuts[..blocks], at as u32, self.density, &mut self.offsets);
        // A limit leaves only a part of the last block.
        self.density.note(opened, blocks - usize::from(has_limit));
        let end = at + blocks * STRIDE;
        self.offsets.starts[opened % CAPACITY] = end as u32;
        self.reach = self.reach.max(end - STRIDE + VIEW);
        (self.origin, self.next, self.count) = (at, 0, closed % CAPACITY);
        self.is_stuck = has_limit || self.end() == at;
    }

    /// Whether they were carved from `at`.
    #[inline(always)]
    pub(super) fn are_from(&self, at: usize) -> bool {
        self.origin == at && self.reach > at
    }

    /// Whether their bytes are all in `window`.
    #[inline(always)]
    pub(super) fn lie_within(&self, window: &[u8]) -> bool {
        self.reach <= window.len()
    }

    /// Forgets them all.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        if self.reach > 0 {
            *self = Self::NONE;
        }
    }

    /// Where they end: there is none from here on.
    #[inline(always)]
    pub(super) fn end(&self) -> usize {
        self.offsets.starts[self.count % CAPACITY] as usize
    }

    /// Where the next one starts.
    #[inline(always)]
    pub(super) fn next_start(&self) -> usize {
        self.offsets.starts[self.next % CAPACITY] as usize
    }

    /// Where the last one that was taken or dropped ends.
    #[inline(always)]
    pub(super) fn last_end(&self) -> usize {
        let last = self.next.checked_sub(1);
        last.map_or(self.origin, |last| self.offsets.ends[last % CAPACITY] as usize)
    }

    /// Whether all are gone, and the next token may be carved like them.
    #[inline(always)]
    pub(super) fn need_more(&self) -> bool {
        self.next == self.count && !self.is_stuck
    }

    /// Drops those that start before `at`, which is not past the [end](Self::end). True if the
    /// others hold from there.
    #[inline(always)]
    pub(super) fn seek(&mut self, at: usize) -> bool {
        while self.next_start() < at {
            self.next += 1;
        }
        self.last_end() <= at
    }

    /// Drops the next `count`.
    #[inline(always)]
    pub(super) fn advance(&mut self, count: usize) {
        self.next += count;
    }

    /// Those that are left, with their bytes in `window`.
    #[inline(always)]
    pub(super) fn iter<'a>(&'a self, window: &'a [u8]) -> impl Iterator<Item = Candidate<'a>> {
        assert!(self.lie_within(window));
        let offsets = &self.offsets;
        #[cfg(feature = "forbid_unsafe")]
        let get = move |index: usize| {
            let span = offsets.starts[index]..offsets.ends[index];
            let text = window[span.start as usize..].first_chunk().expect("a view");
            Candidate { text, next: window[span.end as usize], span }
        };
        #[cfg(not(feature = "forbid_unsafe"))]
        let get = move |index: usize| {
            // SAFETY: The count is below the capacity. No offset is past the end of a block whose view
            // is within the reach, and a view has a key's bytes after that.
            unsafe {
                let span = *offsets.starts.get_unchecked(index)..*offsets.ends.get_unchecked(index);
                let text = &*window.as_ptr().add(span.start as usize).cast();
                Candidate { text, next: *window.get_unchecked(span.end as usize), span }
            }
        };
        (self.next..self.count).map(get)
    }
}

/// Passes 1 and 2 over the blocks of `text`. Gives the number of cuts, and whether the last has a limit.
#[inline(always)]
fn cut(
    cpu: impl Classifier,
    plan: &Plan,
    mut text: &[u8],
    cuts: &mut [Cut; ROUND],
) -> (usize, bool) {
    let mut carver = Carver::default();
    for (index, slot) in cuts.iter_mut().enumerate() {
        let Some(view) = text.first_chunk::<VIEW>() else { return (index, false) };
        prefetch_after(view);
        match carver.carve(cpu, plan, view.first_chunk().expect("a view holds a block")) {
            Continue(cut) => *slot = cut,
            Break(cut) => {
                *slot = cut;
                return (index + 1, true);
            }
        }
        text = &text[STRIDE..];
    }
    (ROUND, false)
}
