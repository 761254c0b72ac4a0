//! Runs a lexer into arrays, taking its plain tokens a batch at a time.

use alloc::vec::Vec;

use super::pairs;
use super::spans::Spans;
use crate::lexer::{Lex, Lexer};
use crate::position::Span;
use crate::rarely::rarely;
use crate::scan::Batch;
use crate::source::Source;

/// A shorter text is lexed sooner than a batch is set up.
const SHORTEST_TEXT: usize = 256;
/// A batch repays starting the passes if it has this many tokens, and [`WALK`] more for each that was
/// walked, since the passes first try to name it.
const SHORTEST_BATCH: usize = 24;
const WALK: usize = 4;
/// After each batch that does not, four times as many tokens are pulled one by one, up to this many.
/// After each that does, a quarter as many.
const LONGEST_PAUSE: usize = 1 << 16;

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
        const ROUND: usize = Batch::CAPACITY + 1;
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
        for done in (0..pulls).step_by(Batch::CAPACITY) {
            arrays.reserve(0, lexer.position.end..len.min(until));
            if !pull(lexer, arrays, Batch::CAPACITY.min(pulls - done)) {
                return false;
            }
        }
        let last_pulls = pulls;
        pulls = LONGEST_PAUSE.min(4 * pulls);
        if batch.is_some() || len.saturating_sub(lexer.position.end) >= SHORTEST_TEXT {
            let batch = batch.get_or_insert_with(Batch::new);
            arrays.reserve(0, lexer.position.end..len.min(until));
            arrays.spans.prepare(batch, lexer.position.end);
            T::__scan_ahead(lexer, batch);
            arrays.spans.extend(batch);
            let matches = batch.actions().iter().zip(batch.spans());
            arrays
                .items
                .extend(matches.map(|(&action, span)| plain::<T>(action, lexer.source, span)));
            if batch.actions().len() >= SHORTEST_BATCH + WALK * batch.walks {
                pulls = last_pulls.div_ceil(4);
            }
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
    let goes_on = pairs::append(
        items,
        offsets,
        count,
        #[inline(always)]
        || {
            let item = lexer.next()?;
            let Some(offsets) = bases.encode(&lexer.position.range()) else {
                rarely();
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

#[inline(always)]
pub(super) fn plain<'s, T: Lex<'s>>(
    action: u16,
    source: &'s T::Source,
    span: Span,
) -> Result<T, T::Error> {
    T::__bulk_token(action.into(), source, span).ok_or_else(Default::default)
}
