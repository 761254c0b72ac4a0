//! The closing delimiters of the rules with `until`.
//!
//! Checked-in output of `lexgen expand` holds this layout, so it never changes.

use core::ops::Range;

use crate::Ints;
use crate::groups::{Groups, Offset};

/// How many times a closer can quote a group of its opener.
pub const MAX_QUOTES: usize = 4;

/// How many registers the tagged DFA of those groups can have.
pub const MAX_REGISTERS: usize = 32;

/// Both arrays are empty if no rule has a closer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Closers<Bytes> {
    /// First, for each action that is not routine, where its closer is, or 0 for none. A closer is:
    ///
    /// | Cells | Hold |
    /// |---|---|
    /// | 1 | 1 if it is `nested`, and 0 if not |
    /// | 2 | Its range in `text` |
    /// | 2 | The range of cells of its [tagged DFA](crate::groups) |
    /// | 1 | The number of its quotes |
    /// | 5 for each quote | Its place in the closer's text, and the two [`Offset`]s of its group |
    pub cells: Ints<Bytes>,
    /// The text of the closers, without their quotes.
    pub text: Bytes,
}

/// The closer of one rule.
#[derive(Clone, Copy, Debug)]
pub struct Closer<'a> {
    closers: Closers<&'a [u8]>,
    at: usize,
}

/// A piece of an opener that its closer repeats.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Quote {
    /// How much of the closer's own text comes before it.
    pub place: usize,
    /// Where it lies in the opener.
    pub text: Range<usize>,
}

impl<Bytes: AsRef<[u8]>> Closers<Bytes> {
    /// The same closers, borrowed.
    pub fn as_ref(&self) -> Closers<&[u8]> {
        Closers { cells: self.cells.as_ref(), text: self.text.as_ref() }
    }
}

impl<'a> Closers<&'a [u8]> {
    pub(crate) const NONE: Self = Self { cells: Ints { width: 0, bytes: &[] }, text: &[] };

    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> Option<Closer<'a>> {
        match self.cells.get(index) {
            0 => None,
            at => Some(Closer { closers: self, at: at as usize }),
        }
    }
}

impl<'a> Closer<'a> {
    #[inline]
    fn cell(&self, index: usize) -> usize {
        self.closers.cells.get(self.at + index) as usize
    }

    /// Whether each further opener needs a closer of its own.
    #[inline]
    pub fn is_nested(&self) -> bool {
        self.cell(0) != 0
    }

    /// Whether a tagged DFA finds the groups that it quotes.
    #[inline]
    pub fn has_tags(&self) -> bool {
        self.cell(3) < self.cell(4)
    }

    /// Its text without the quotes.
    #[inline]
    pub fn text(&self) -> &'a [u8] {
        self.closers.text.get(self.cell(1)..self.cell(2)).unwrap_or_default()
    }

    /// What it quotes from the opener `input[opener]`, and how many of those are in use.
    #[inline]
    pub fn quotes(&self, input: &[u8], opener: Range<usize>) -> ([Quote; MAX_QUOTES], usize) {
        let mut quotes: [Quote; MAX_QUOTES] = Default::default();
        let (cells, count) = (self.closers.cells, self.cell(5).min(MAX_QUOTES));
        if count == 0 {
            return (quotes, 0);
        }
        let width = usize::from(cells.width);
        let bytes = cells.bytes.get(self.cell(3) * width..self.cell(4) * width).unwrap_or_default();
        let (start, mut registers) = (opener.start, [0; MAX_REGISTERS]);
        let groups = Groups::find(Ints { bytes, ..cells }, input, opener, &mut registers);
        for (index, quote) in quotes[..count].iter_mut().enumerate() {
            let at = self.at + 6 + 5 * index;
            let ends = [Offset::decode(cells, at + 1), Offset::decode(cells, at + 3)];
            let text = groups.get(ends).map_or(0..0, |text| text.start - start..text.end - start);
            *quote = Quote { place: cells.get(at) as usize, text };
        }
        (quotes, count)
    }
}
