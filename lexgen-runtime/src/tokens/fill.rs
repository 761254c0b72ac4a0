//! Runs a lexer into arrays, taking its plain tokens a batch at a time.

use alloc::vec::Vec;

use super::spans::Spans;
use crate::lexer::{Lex, Lexer};
use crate::position::Span;
use crate::scan::MAX_MATCHES;
use crate::source::Source;

/// Fewer plain tokens in a row are pulled one by one sooner than copied together.
const SHORTEST_COPY: usize = 8;
/// After such a short row, this many tokens are pulled before another is looked for.
const PAUSE: usize = 32;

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
        const ROUND: usize = MAX_MATCHES + PAUSE;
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
    let mut pulls = 1;
    while lexer.position.end < until {
        arrays.reserve(0, lexer.position.end..lexer.source.len().min(until));
        for _ in 0..pulls {
            let Some(item) = lexer.next() else { return false };
            arrays.spans.push(lexer.span());
            arrays.items.push(item);
        }
        // The last of the row, and the token that makes the scanner fill its next batch.
        pulls = if copy_plain_tokens(lexer, arrays) < SHORTEST_COPY { PAUSE } else { 2 };
    }
    true
}

/// Takes the plain tokens that the scanner has at hand, but for the last. The driver must yield
/// that one, as what follows can depend on it.
#[inline(always)]
fn copy_plain_tokens<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    arrays: &mut Arrays<Result<T, T::Error>>,
) -> usize {
    let Lexer { source, position, scanner, .. } = lexer;
    if T::__BULK_ACTIONS == 0 || position.is_inside_token() {
        return 0;
    }
    let Some(matches) = scanner.take(position.end, position.mode(), T::__BULK_ACTIONS) else {
        return 0;
    };
    arrays.spans.extend(&matches);
    arrays.items.extend(matches.iter().map(|(action, span)| plain::<T>(action, source, span)));
    position.end = matches.end;
    matches.actions.len()
}

#[inline(always)]
pub(super) fn plain<'s, T: Lex<'s>>(
    action: u16,
    source: &'s T::Source,
    span: Span,
) -> Result<T, T::Error> {
    T::__bulk_token(action.into(), source, span).ok_or_else(Default::default)
}
