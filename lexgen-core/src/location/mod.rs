//! Lines and columns, counted on demand.

mod lines;
#[cfg(test)]
mod tests;

use core::fmt;
use core::ops::Range;

use lines::{Lines, widths};

/// U+FEFF in UTF-8.
pub(crate) const BOM: &[u8] = b"\xEF\xBB\xBF";

/// A place in a text. Lines and columns count from 1, and it is displayed as `line:column`.
///
/// A line ends after each `\n`, so LF and CRLF both work; a lone `\r` ends none, unless
/// a locator is [told so](Locator::with_lone_cr).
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

    /// The location after `range`, which starts here.
    #[inline]
    fn after(mut self, lines: Lines, mut range: Range<usize>) -> Self {
        let breaks = lines.breaks(range.clone());
        if breaks > 0 {
            self = Self { line: self.line + breaks, ..Self::START };
            range.start = lines.start(range.end);
        }
        let text = &lines.text[range];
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
        self.counter = LineCounter { skips_bom: skips, ..self.counter.restarted() };
        self
    }

    /// Sets whether a `\r` that no `\n` follows ends a line, as in the Language Server Protocol. By
    /// default it does not.
    #[must_use]
    pub fn with_lone_cr(mut self, ends_line: bool) -> Self {
        self.counter = LineCounter { lone_cr: ends_line, ..self.counter.restarted() };
        self
    }

    /// The offset of a line and a column in UTF-16 units, both counted from 1.
    ///
    /// As in the Language Server Protocol, a column past the end of its line stands for the place
    /// before the line break, and a line past the last for the end of the text. A column inside a
    /// surrogate pair stands for the start of that character, and 0 for 1.
    ///
    /// ```
    /// let mut locator = lexgen_runtime::Locator::new("one\r😀 two\r\n").with_lone_cr(true);
    /// assert_eq!(locator.offset_of(2, 4), 9);
    /// assert_eq!(locator.offset_of(2, 99), 12);
    /// ```
    pub fn offset_of(&mut self, line: usize, utf16_column: usize) -> usize {
        let offset = self.counter.offset_of(self.source, line.max(1), utf16_column.max(1));
        // The next question is likely to be near.
        self.locate(offset);
        offset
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
    /// Only for a text that does not grow, since a `\n` may still come.
    lone_cr: bool,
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
        Self { origin, last: start, landing: start, skips_bom: false, lone_cr: false }
    }

    #[inline]
    fn restarted(self) -> Self {
        let Self { origin, skips_bom, lone_cr, .. } = self;
        Self { skips_bom, lone_cr, ..Self::new(origin) }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn with_bom(self, skips_bom: bool) -> Self {
        Self { skips_bom, ..self }
    }

    /// The text after its byte-order mark, and the length of that. Marks count from there.
    #[inline]
    fn lines<'a>(&self, text: &'a [u8]) -> (Lines<'a>, usize) {
        let bom = if self.skips_bom && text.starts_with(BOM) { BOM.len() } else { 0 };
        (Lines { text: &text[bom..], lone_cr: self.lone_cr }, bom)
    }

    /// `text` may have grown since the last call, but not changed otherwise.
    #[inline]
    pub(crate) fn locate(&mut self, text: &[u8], offset: usize) -> Location {
        let (lines, bom) = self.lines(text);
        let offset = offset.saturating_sub(bom);
        // These bytes may yet turn out to be a byte-order mark, so they must not be remembered.
        if text.len() < BOM.len() {
            return self.origin.after(lines, 0..offset);
        }
        let Mark { offset: last, location: known } = self.last;
        let location = if offset >= last {
            known.after(lines, last..offset)
        } else if last - offset < known.byte_column {
            known.before(&lines.text[offset..last])
        } else {
            let location = self.on_earlier_line(lines, offset);
            self.landing = Mark { offset, location };
            location
        };
        self.last = Mark { offset, location };
        location
    }

    #[inline]
    fn on_earlier_line(&self, lines: Lines, offset: usize) -> Location {
        if offset <= self.last.offset - offset {
            return self.origin.after(lines, 0..offset);
        }
        let line = self.last.location.line - lines.breaks(offset..self.last.offset);
        let Mark { offset: landing, location: known } = self.landing;
        if known.line == line && landing <= offset {
            known.after(lines, landing..offset)
        } else if known.line == line {
            known.before(&lines.text[offset..landing])
        } else if self.origin.line == line {
            self.origin.after(lines, 0..offset)
        } else {
            Location { line, ..Location::START }.after(lines, lines.start(offset)..offset)
        }
    }

    /// For a whole text. It counts from the last offset that was located.
    #[inline]
    fn offset_of(&self, text: &[u8], line: usize, utf16_column: usize) -> usize {
        let (lines, bom) = self.lines(text);
        let Mark { offset: last, location: known } = self.last;
        let may_be_inside_crlf = lines.text[..last].ends_with(b"\r");
        if known.line == line && known.utf16_column <= utf16_column && !may_be_inside_crlf {
            return bom + lines.advance(last, utf16_column - known.utf16_column);
        }
        let mut start = last + 1 - known.byte_column;
        for _ in line..known.line {
            start = lines.start(start - 1);
        }
        for _ in known.line..line {
            let Some(next) = lines.next_start(start) else { return text.len() };
            start = next;
        }
        bom + lines.advance(start, utf16_column - 1)
    }
}
