//! Lines and columns, counted on demand.

use core::fmt;

/// U+FEFF in UTF-8.
pub(crate) const BOM: &[u8] = b"\xEF\xBB\xBF";

/// A place in a text. Lines and columns count from 1, and it is displayed as `line:column`.
///
/// A line ends after each `\n`, so LF and CRLF both work; a lone `\r` ends none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column in characters.
    pub column: usize,
    /// The column in bytes.
    pub byte_column: usize,
    /// The column in UTF-16 code units, which JavaScript and the Language Server Protocol count.
    pub utf16_column: usize,
}

impl Location {
    pub(crate) const START: Self = Self { line: 1, column: 1, byte_column: 1, utf16_column: 1 };

    /// The location after `text`, which starts here.
    #[inline]
    fn after(mut self, mut text: &[u8]) -> Self {
        let breaks = count(text, is_line_break);
        if breaks > 0 {
            self = Self { line: self.line + breaks, ..Self::START };
            text = &text[last_line_start(text)..];
        }
        let (characters, utf16_units) = widths(text);
        self.column += characters;
        self.byte_column += text.len();
        self.utf16_column += utf16_units;
        self
    }

    /// The location before `text`, which ends here and has no line break.
    #[inline]
    fn before(mut self, text: &[u8]) -> Self {
        let (characters, utf16_units) = widths(text);
        self.column -= characters;
        self.byte_column -= text.len();
        self.utf16_column -= utf16_units;
        self
    }
}

impl fmt::Display for Location {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into lines and columns, with no allocation.
///
/// It counts from the offset that it was last asked for, forwards or backwards. So locating every
/// token of a text in order takes linear time in all, even if the text is one line.
///
/// ```
/// let mut locator = lexgen_runtime::Locator::new("one\r\n😀 two");
/// let two = locator.locate(10);
/// assert_eq!(two.to_string(), "2:3");
/// assert_eq!((two.column, two.byte_column, two.utf16_column), (3, 6, 4));
/// ```
#[derive(Clone, Debug)]
pub struct Locator<'s> {
    source: &'s [u8],
    counter: LineCounter,
}

impl<'s> Locator<'s> {
    /// A locator for a `str` or for bytes. Characters in bytes are counted as if they were UTF-8.
    pub fn new<S: AsRef<[u8]> + ?Sized>(source: &'s S) -> Self {
        Self { source: source.as_ref(), counter: LineCounter::new(Location::START) }
    }

    /// Sets whether a byte-order mark at offset 0 is passed over, so that column 1 comes after it, as
    /// with `#[lex(bom)]`. By default it is a character like any other.
    #[must_use]
    pub fn with_bom(mut self, skips: bool) -> Self {
        self.counter = LineCounter::new(Location::START).with_bom(skips);
        self
    }

    /// The location of the byte at `offset`. An offset past the end stands for the end.
    #[inline]
    pub fn locate(&mut self, offset: usize) -> Location {
        self.counter.locate(self.source, offset.min(self.source.len()))
    }
}

/// A [`Locator`] without its text, so that a stream can keep one beside its buffer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineCounter {
    /// The location of the text's first byte.
    origin: Location,
    last: Mark,
    /// Where the last move back to an earlier line ended. Such a move counts from the start of
    /// that line, which must not happen again and again at the end of a long one.
    landing: Mark,
    pub(crate) skips_bom: bool,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    offset: usize,
    location: Location,
}

impl LineCounter {
    #[inline]
    pub(crate) fn new(origin: Location) -> Self {
        let start = Mark { offset: 0, location: origin };
        Self { origin, last: start, landing: start, skips_bom: false }
    }

    #[inline]
    pub(crate) fn with_bom(self, skips_bom: bool) -> Self {
        Self { skips_bom, ..self }
    }

    /// `text` may have grown since the last call, but not changed otherwise.
    #[inline]
    pub(crate) fn locate(&mut self, text: &[u8], offset: usize) -> Location {
        let mark = if self.skips_bom && text.starts_with(BOM) { BOM.len() } else { 0 };
        let (text, offset) = (&text[mark..], offset.saturating_sub(mark));
        let Mark { offset: last, location: known } = self.last;
        let location = if offset >= last {
            known.after(&text[last..offset])
        } else if last - offset < known.byte_column {
            known.before(&text[offset..last])
        } else {
            let location = self.on_earlier_line(text, offset);
            self.landing = Mark { offset, location };
            location
        };
        self.last = Mark { offset, location };
        location
    }

    #[inline]
    fn on_earlier_line(&self, text: &[u8], offset: usize) -> Location {
        if offset <= self.last.offset - offset {
            return self.origin.after(&text[..offset]);
        }
        let line = self.last.location.line - count(&text[offset..self.last.offset], is_line_break);
        let Mark { offset: landing, location: known } = self.landing;
        if known.line == line && landing <= offset {
            known.after(&text[landing..offset])
        } else if known.line == line {
            known.before(&text[offset..landing])
        } else if self.origin.line == line {
            self.origin.after(&text[..offset])
        } else {
            let line_start = last_line_start(&text[..offset]);
            Location { line, ..Location::START }.after(&text[line_start..offset])
        }
    }
}

#[inline]
fn is_line_break(byte: u8) -> bool {
    byte == b'\n'
}

#[inline]
fn last_line_start(text: &[u8]) -> usize {
    text.iter().rposition(|&byte| is_line_break(byte)).map_or(0, |at| at + 1)
}

/// The length of `text` in characters and in UTF-16 units.
#[inline]
fn widths(text: &[u8]) -> (usize, usize) {
    if text.is_ascii() {
        return (text.len(), text.len());
    }
    let characters = count(text, |byte| byte & 0xC0 != 0x80);
    (characters, characters + count(text, |byte| byte >= 0xF0))
}

fn count(text: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    #[cfg(test)]
    tests::BYTES_COUNTED.with(|total| total.set(total.get() + text.len()));
    // Sums that fit a byte let the compiler use one vector lane for each.
    let sum = |block: &[u8]| block.iter().fold(0u8, |sum, &byte| sum + u8::from(wanted(byte)));
    let (blocks, rest) = text.as_chunks::<128>();
    blocks.iter().map(|block| usize::from(sum(block))).sum::<usize>() + usize::from(sum(rest))
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::cell::Cell;
    use std::vec::Vec;

    use super::*;

    std::thread_local!(pub static BYTES_COUNTED: Cell<usize> = const { Cell::new(0) });

    fn by_definition(text: &str, offset: usize) -> Location {
        let line = text[..offset].rsplit('\n').next().unwrap();
        Location {
            line: text[..offset].split('\n').count(),
            column: line.chars().count() + 1,
            byte_column: line.len() + 1,
            utf16_column: line.encode_utf16().count() + 1,
        }
    }

    #[test]
    fn the_order_of_questions_does_not_matter() {
        let text = "aé😀b中c\n\n😀\r\nx\ry é\n中";
        let offsets: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
        let mut locator = Locator::new(text);
        for &a in &offsets {
            for &b in &offsets {
                for at in offsets.iter().flat_map(|&c| [a, b, c]) {
                    assert_eq!(locator.locate(at), by_definition(text, at), "at {at}");
                }
            }
        }
    }

    #[test]
    fn long_lines_and_many_lines_are_counted() {
        let text = "\n".repeat(1000) + &"😀é".repeat(500);
        assert_eq!(Locator::new(&text).locate(usize::MAX), by_definition(&text, text.len()));
    }

    #[test]
    fn a_long_line_is_not_counted_again_and_again() {
        let text = std::format!("\n{}\nb", "é".repeat(5000));
        let mut locator = Locator::new(&text);
        let line = (1..text.len() - 2).step_by(2);
        let across_its_end = line.clone().flat_map(|_| [text.len(), text.len() - 4]);
        for offset in line.clone().chain(line.rev()).chain(across_its_end) {
            locator.locate(offset);
        }
        assert!(BYTES_COUNTED.get() < 20 * text.len(), "{}", BYTES_COUNTED.get());
    }
}
