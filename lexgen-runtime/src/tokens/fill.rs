//! Runs a lexer into arrays, taking its plain tokens a batch at a time.

use alloc::vec::Vec;

use super::spans::Spans;
use crate::lexer::{Lex, Lexer};
use crate::position::Span;
use crate::scan::Batch;
use crate::source::Source;

/// Fewer tokens than this, beyond those that were walked, do not repay starting the passes.
const SHORTEST_BATCH: usize = 8;
/// After each such batch, twice as many tokens are pulled one by one, up to this many.
const LONGEST_PAUSE: usize = 256;

#[derive(Clone)]
pub(super) struct Arrays<Item> {
    pub(super) items: Vec<Item>,
    pub(super) spans: Spans,
}

impl<Item> Arrays<Item> {
    pub(super) fn new() -> Self {
        Self { items: Vec::new(), spans: Spans::default() }
    }

    /// Makes room for the next round, given which part of the text is `left` of that from `first`.
    ///
    /// It grows to the size that the tokens so far suggest, where doubling could waste half.
    #[inline(always)]
    pub(super) fn reserve(&mut self, first: usize, left: Span) {
        const ROUND: usize = Batch::CAPACITY + LONGEST_PAUSE;
        if self.items.capacity() - self.items.len() < ROUND.min(left.len()) {
            let len = self.items.len();
            let expected =
                len as u128 * left.len() as u128 / (left.start.saturating_sub(first) as u128 + 1);
            let more = (expected.min(len as u128) as usize).max(len / 32) + ROUND.min(left.len());
            self.items.reserve_exact(more);
            self.spans.reserve_exact(more);
        }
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

/// Adds the lexer's items until it is past `until`. False if it has ended.
pub(super) fn fill<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    arrays: &mut Arrays<Result<T, T::Error>>,
    until: usize,
) -> bool {
    let (mut pulls, mut batch, len) = (1, None, lexer.source.len());
    while lexer.position.end < until {
        arrays.reserve(0, lexer.position.end..len.min(until));
        for _ in 0..pulls {
            let Some(item) = lexer.next() else { return false };
            arrays.spans.push(lexer.span());
            arrays.items.push(item);
        }
        pulls = LONGEST_PAUSE.min(2 * pulls);
        if Batch::can_fill(len, lexer.position.end) {
            let batch = batch.get_or_insert_with(Batch::new);
            batch.clear(lexer.position.end);
            T::__scan_ahead(lexer, batch);
            arrays.spans.extend(batch);
            let matches = batch.actions().iter().zip(batch.spans(batch.base));
            arrays
                .items
                .extend(matches.map(|(&action, span)| plain::<T>(action, lexer.source, span)));
            if batch.actions().len() >= SHORTEST_BATCH + batch.walks * 3 / 2 {
                pulls = 1;
            }
        }
    }
    true
}

#[inline(always)]
pub(super) fn plain<'s, T: Lex<'s>>(
    action: u16,
    source: &'s T::Source,
    span: Span,
) -> Result<T, T::Error> {
    T::__bulk_token(action.into(), source, span).ok_or_else(Default::default)
}
