//! Finds where the token of a rule with `until` ends.

mod two_way;

use core::ops::Range;

use lexgen_table::closers::{Closer, MAX_QUOTES, Quote};
use two_way::{Finder, Needle};

use crate::scan::{Ending, Engine};

/// The closer that ends the token of `opener`, if `input` has it.
#[inline(never)]
pub(super) fn find(
    engine: impl Engine,
    closer: Closer,
    input: &[u8],
    text_start: usize,
    opener: Range<usize>,
    ending: Ending,
) -> Option<Range<usize>> {
    // The groups that the closer repeats may depend on the next character.
    if opener.end == input.len() && ending != Ending::Final && closer.has_tags() {
        return None;
    }
    Search::new(closer, input, text_start, opener).run(engine, closer, input, ending)
}

/// The search for the closer of one opener. It can go on when the input has grown.
pub(crate) struct Search {
    opener: Range<usize>,
    quotes: [Quote; MAX_QUOTES],
    quote_count: usize,
    closers: Finder,
    /// Only for a `nested` rule.
    openers: Option<Finder>,
    /// How many closers are owed.
    depth: usize,
}

impl Search {
    /// Anchors in the opener see the start of the text at the index `text_start`.
    #[inline]
    pub(crate) fn new(
        closer: Closer,
        input: &[u8],
        text_start: usize,
        opener: Range<usize>,
    ) -> Self {
        let in_text = opener.start - text_start..opener.end - text_start;
        let (quotes, quote_count) = closer.quotes(&input[text_start..], in_text);
        let text = &input[opener.clone()];
        let closers =
            Finder::new(Needle::new(closer.text(), &quotes[..quote_count], text), opener.end);
        let openers =
            closer.is_nested().then(|| Finder::new(Needle::new(text, &[], &[]), opener.end));
        Self { opener, quotes, quote_count, closers, openers, depth: 1 }
    }

    /// The closer that ends the token, if `input` has it.
    #[inline]
    pub(crate) fn run(
        &mut self,
        engine: impl Engine,
        closer: Closer,
        input: &[u8],
        ending: Ending,
    ) -> Option<Range<usize>> {
        let text = &input[self.opener.clone()];
        let closer = Needle::new(closer.text(), &self.quotes[..self.quote_count], text);
        let opener = Needle::new(text, &[], &[]);
        loop {
            let next = self.closers.find(engine, closer, input)?;
            let found = next..next + closer.len;
            let Some(openers) = &mut self.openers else { return Some(found) };
            // An opener counts if it starts before the closer, even if it overlaps that.
            let before = &input[..input.len().min(next + opener.len - 1)];
            engine.note_reach(input.len().min(next + opener.len - 2));
            let end = match openers.find(engine, opener, before) {
                Some(start) => {
                    self.depth += 1;
                    start + opener.len
                }
                None if openers.at < next && ending != Ending::Final => return None,
                None if self.depth == 1 => return Some(found),
                None => {
                    self.depth -= 1;
                    found.end
                }
            };
            openers.skip_to(end);
            self.closers.skip_to(end);
        }
    }
}
