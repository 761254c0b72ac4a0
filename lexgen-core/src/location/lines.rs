//! Where lines end, and how wide text is.

use core::ops::Range;

/// A text, and its kinds of line break.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    pub(super) text: &'a [u8],
    /// Whether a `\r` that no `\n` follows ends a line.
    pub(super) lone_cr: bool,
}

impl Lines<'_> {
    /// Whether the byte at `at` is the last of a line break.
    #[inline]
    fn breaks_after(self, at: usize) -> bool {
        match self.text[at] {
            b'\r' => self.lone_cr && self.text.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        }
    }

    /// How many line breaks end in `range`.
    #[inline]
    pub(super) fn breaks(self, range: Range<usize>) -> usize {
        let part = &self.text[range.clone()];
        if self.lone_cr && count(part, |byte| byte == b'\r') > 0 {
            return range.filter(|&at| self.breaks_after(at)).count();
        }
        count(part, |byte| byte == b'\n')
    }

    /// The start of the line that holds `offset`.
    #[inline]
    pub(super) fn start(self, offset: usize) -> usize {
        (0..offset).rfind(|&at| self.breaks_after(at)).map_or(0, |at| at + 1)
    }

    /// The start of the line after the one that holds `offset`.
    #[inline]
    pub(super) fn next_start(self, offset: usize) -> Option<usize> {
        (offset..self.text.len()).find(|&at| self.breaks_after(at)).map(|at| at + 1)
    }

    /// The offset `units` UTF-16 units after `at`, but in its line and not inside a character.
    #[inline]
    pub(super) fn advance(self, mut at: usize, mut units: usize) -> usize {
        while let Some(&byte) = self.text.get(at)
            && !self.breaks_after(at)
            && !self.text[at..].starts_with(b"\r\n")
            && let Some(left) = units.checked_sub(widths(&[byte]).1)
        {
            (at, units) = (at + 1, left);
        }
        at
    }
}

/// The length of `text` in characters and in UTF-16 units.
#[inline]
pub(super) fn widths(text: &[u8]) -> (usize, usize) {
    if text.is_ascii() {
        return (text.len(), text.len());
    }
    let characters = count(text, |byte| byte & 0xC0 != 0x80);
    (characters, characters + count(text, |byte| byte >= 0xF0))
}

fn count(text: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    #[cfg(test)]
    super::tests::BYTES_COUNTED.with(|total| total.set(total.get() + text.len()));
    // Sums that fit a byte let the compiler use one vector lane for each.
    let sum = |block: &[u8]| block.iter().fold(0u8, |sum, &byte| sum + u8::from(wanted(byte)));
    let (blocks, rest) = text.as_chunks::<128>();
    blocks.iter().map(|block| usize::from(sum(block))).sum::<usize>() + usize::from(sum(rest))
}
