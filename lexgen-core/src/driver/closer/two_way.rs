//! The two-way search of Crochemore and Perrin: linear time, and no memory beyond a few numbers.
//!
//! The needle is split where its two halves agree least. The right half is compared first, and a
//! mismatch there moves the needle past all that was compared. Between tries, a SIMD search goes
//! to the next copy of the needle's first byte.
//!
//! ```text
//! input    a]=]=b]==]     the needle is split into `]` and `==]`
//! needle    ]==]          the right half fails at its second byte: move by 2
//!             ]==]        likewise, and then on to the next `]`
//!                ]==]     the right half matches, and then the left
//! ```

use lexgen_table::closers::Quote;

use crate::scan::Engine;
use crate::scan::simd::find_byte;

/// `text` with each of `quotes` put in from `opener`. It is never assembled, as that would need an
/// allocator.
#[derive(Clone, Copy)]
pub(super) struct Needle<'a> {
    text: &'a [u8],
    quotes: &'a [Quote],
    opener: &'a [u8],
    pub(super) len: usize,
}

impl<'a> Needle<'a> {
    #[inline]
    pub(super) fn new(text: &'a [u8], quotes: &'a [Quote], opener: &'a [u8]) -> Self {
        let len = quotes.iter().fold(text.len(), |len, quote| len + quote.text.len());
        Self { text, quotes, opener, len }
    }

    #[inline]
    fn byte(&self, mut index: usize) -> u8 {
        for quote in self.quotes {
            match index.checked_sub(quote.place) {
                None => break,
                Some(into) if into < quote.text.len() => {
                    return self.opener[quote.text.start + into];
                }
                Some(_) => index -= quote.text.len(),
            }
        }
        self.text[index]
    }

    /// The start and the period of its greatest suffix, in one of the two orders of bytes.
    #[inline]
    fn greatest_suffix(&self, is_reversed: bool) -> (usize, usize) {
        let (mut start, mut rival, mut equal, mut period) = (0, 1, 0, 1);
        while rival + equal < self.len {
            let (best, other) = (self.byte(start + equal), self.byte(rival + equal));
            if best == other {
                equal += 1;
                if equal == period {
                    (rival, equal) = (rival + period, 0);
                }
            } else if (other < best) != is_reversed {
                (rival, equal) = (rival + equal + 1, 0);
                period = rival - start;
            } else {
                (start, rival, equal, period) = (rival, rival + 1, 0, 1);
            }
        }
        (start, period)
    }
}

/// A search for one needle. It can go on when the input has grown.
pub(super) struct Finder {
    /// No copy starts before this.
    pub(super) at: usize,
    /// How much of the needle is known to stand at `at`.
    known: usize,
    split: usize,
    /// How far to move when only the left half fails, and how much is then known.
    shift: usize,
    overlap: usize,
}

impl Finder {
    #[inline]
    pub(super) fn new(needle: Needle, at: usize) -> Self {
        let (split, period) = needle.greatest_suffix(false).max(needle.greatest_suffix(true));
        let is_periodic = (0..split).all(|index| needle.byte(index) == needle.byte(index + period));
        let (shift, overlap) = match is_periodic {
            true => (period, needle.len.saturating_sub(period)),
            false => (split.max(needle.len - split) + 1, 0),
        };
        Self { at, known: 0, split, shift, overlap }
    }

    /// Moves to the next copy that lies wholly in `input`. Asked again, it gives the same one.
    #[inline]
    pub(super) fn find(
        &mut self,
        engine: impl Engine,
        needle: Needle,
        input: &[u8],
    ) -> Option<usize> {
        loop {
            if self.known == 0 && needle.len > 0 && self.at < input.len() {
                let from = self.at;
                self.at = find_byte(input, from, needle.byte(0)).unwrap_or(input.len());
                engine.count_steps(1 + (self.at - from) / 16);
            }
            let window = input.get(self.at..)?.get(..needle.len)?;
            let differs = |&index: &usize| {
                engine.count_steps(1);
                window[index] != needle.byte(index)
            };
            if let Some(index) = (self.split.max(self.known)..needle.len).find(differs) {
                (self.at, self.known) = (self.at + index - self.split + 1, 0);
            } else if (self.known..self.split).find(differs).is_some() {
                (self.at, self.known) = (self.at + self.shift, self.overlap);
            } else {
                self.known = needle.len;
                return Some(self.at);
            }
        }
    }

    /// Passes over the copies that start before `at`.
    #[inline]
    pub(super) fn skip_to(&mut self, at: usize) {
        if self.at < at {
            (self.at, self.known) = (at, 0);
        }
    }
}
