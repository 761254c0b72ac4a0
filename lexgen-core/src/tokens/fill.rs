//! Runs a lexer into arrays, taking its plain tokens a batch at a time.

use alloc::vec::Vec;
use core::ops::Range;

use super::pace::Pace;
use super::pairs;
use super::spans::Spans;
use crate::lexer::{Lex, Lexer};
use crate::position::Span;
use crate::rarely::rarely;
use crate::scan::simd::{Native, Simd};
use crate::scan::{Batch, Sink};
use crate::source::Source;

/// How many items to make room for, at the least.
const ROUND: usize = 512;
/// A shorter text is lexed sooner than a batch is set up.
const SHORTEST_TEXT: usize = 512;

#[derive(Clone)]
pub(super) struct Arrays<Item> {
    pub(super) items: Vec<Item>,
    pub(super) spans: Spans,
}

impl<Item> Arrays<Item> {
    pub(super) fn new() -> Self {
        Self { items: Vec::new(), spans: Spans::default() }
    }

    /// Makes room for a batch, given which part of the text is `left` of that from `first`.
    ///
    /// It grows to the size that the tokens so far suggest, where doubling could waste half.
    #[inline]
    pub(super) fn reserve(&mut self, first: usize, left: Span) {
        if (self.items.capacity() - self.items.len()).min(self.spans.room()) < ROUND.min(left.len())
        {
            let len = self.items.len();
            let expected =
                len as u128 * left.len() as u128 / (left.start.saturating_sub(first) as u128 + 1);
            let more = (expected.min(len as u128) as usize).max(len / 32) + ROUND.min(left.len());
            self.reserve_exact(more);
        }
    }

    pub(super) fn reserve_exact(&mut self, more: usize) {
        self.items.reserve_exact(more);
        self.spans.reserve_exact(more);
    }

    pub(super) fn clear(&mut self) {
        self.items.clear();
        self.spans.clear();
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
        self.spans.shrink_to_fit();
    }
}

impl<Item> Sink<Item> for Arrays<Item> {
    #[inline(always)]
    fn push(&mut self, make: impl FnOnce() -> Option<(Item, Range<u32>)>) -> bool {
        pairs::push(&mut self.items, self.spans.last_segment().1, make)
    }

    #[inline(always)]
    fn extend(&mut self, items: impl Iterator<Item = Option<(Item, Range<u32>)>>) -> usize {
        pairs::extend(&mut self.items, self.spans.last_segment().1, items)
    }
}

/// Adds the lexer's items until it is past `until`. False if it has ended.
pub(super) fn fill<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    arrays: &mut Arrays<Result<T, T::Error>>,
    pace: &mut Pace,
    until: usize,
) -> bool {
    let (mut batch, len) = (None, lexer.source.len());
    while lexer.position.end < until {
        let is_short = batch.is_none() && len.saturating_sub(lexer.position.end) < SHORTEST_TEXT;
        // A CPU without passes may also have little stack for a batch.
        let only_pulls = is_short || !Native::CLASSIFIES;
        // Only the driver knows of a byte-order mark, or what to do where the passes have stopped.
        let count = if only_pulls { ROUND } else { pace.pause().clamp(1, ROUND) };
        let before = arrays.items.len();
        arrays.reserve(0, lexer.position.end..len.min(until));
        let goes_on = pull(lexer, arrays, count);
        pace.note_pulled(arrays.items.len() - before);
        if !goes_on {
            return false;
        }
        if !only_pulls && pace.pause() == 0 {
            let (batch, at) = (batch.get_or_insert_with(Batch::new), lexer.position.end);
            arrays.reserve(0, at..len.min(until));
            batch.prepare(arrays.spans.base_for_batch(at), at, until.min(at + pace.reach()));
            T::__scan_ahead(lexer, batch, arrays);
            pace.note_batch(batch.tally);
        }
    }
    true
}

/// Adds up to `count` items from the driver. False if the lexer has ended.
#[inline(never)]
fn pull<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    arrays: &mut Arrays<Result<T, T::Error>>,
    count: usize,
) -> bool {
    let (Arrays { items, spans }, mut far) = (arrays, None);
    let (bases, offsets) = spans.last_segment();
    let plain_reach = bases.plain_reach();
    let goes_on = pairs::append(
        items,
        offsets,
        count,
        #[inline(always)]
        || {
            let (item, span) = (lexer.next()?, lexer.position.range());
            if span.end < plain_reach {
                return Some((item, span.start as u32..span.end as u32));
            }
            rarely();
            let Some(offsets) = bases.encode(&span) else {
                far = Some(item);
                return None;
            };
            Some((item, offsets))
        },
    );
    let Some(item) = far else { return goes_on };
    items.push(item);
    spans.push(lexer.position.range());
    true
}
