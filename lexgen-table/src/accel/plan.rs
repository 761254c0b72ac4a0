//! How one mode's tokens are found by bit masks.

use core::hint::select_unpredictable;

use super::{AsciiSet, ByteSet, Entry, HALF_KEY, Key, KeywordHash};

/// Each set costs a few vector instructions in every block of the input.
pub const MAX_WORD_SETS: usize = 4;

/// The facts from which the SIMD passes cut a text into *candidate* tokens, and confirm them.
///
/// A candidate is a [quoted string](Quote), a longest run of bytes from one word set, or a single
/// byte that is not blank. It is confirmed by the [`Entry`] of its text or of its first byte.
#[derive(Clone, Copy, Debug)]
pub struct Plan<'a> {
    /// The mode that all this holds for.
    pub mode: u8,
    /// One of that mode's start states.
    pub start: u32,
    /// Whether masks pay for a whole text. If not, only direct code uses the plan, for its keywords.
    pub has_passes: bool,
    /// Whether they also pay for one token at a time.
    pub has_blocks: bool,
    /// Any run of these between tokens is matched by rules that do nothing.
    pub blanks: AsciiSet,
    /// Disjoint sets, such as the bytes of names and those of operators.
    pub word_sets: &'a [AsciiSet],
    /// First bytes whose match depends on what lies before them. A walk from `start` only estimates
    /// where it ends.
    pub dependent: ByteSet,
    /// The commonest kind of string, if the masks can delimit it.
    pub quote: Option<Quote>,
    /// The entry of each slot of `keywords`, and then that of each first byte. With a quote, those
    /// come again, but with the entry of a string for that byte.
    pub entries: &'a [[u8; 4]],
    /// For each byte, its [cell](Entry::follow_cell) of follow sets.
    pub follow: &'a [[u8; 4]],
    /// The words whose entry is not that of their first byte.
    pub keywords: KeywordHash<'a>,
}

/// Text from one `byte` to the next is a candidate, unless it holds one of the `stops`.
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    /// Opens and closes the string.
    pub byte: u8,
    /// Bytes such as `\`, after which only the DFA can tell where the string ends.
    pub stops: AsciiSet,
}

impl<'a> Plan<'a> {
    /// The entry of the candidate of `len` bytes that `text` starts with, and whether that is a
    /// keyword's. `has_strings` says whether one that starts with the quote is a whole string.
    #[inline(always)]
    pub fn entry(&self, text: &[u8; 2 * HALF_KEY], len: usize, has_strings: bool) -> (Entry, bool) {
        let keywords = &self.keywords;
        let row = if has_strings && self.quote.is_some() { 256 } else { 0 };
        let mut found = (keywords.heads.len() + row + usize::from(text[0]), false);
        if !keywords.heads.is_empty() {
            let (slot, is_keyword) =
                keywords.slot(Key::new(text, len, keywords.fold, !keywords.tails.is_empty()));
            // A choice between two loads would be compiled to a branch, so this chooses the index.
            found = (select_unpredictable(is_keyword, slot, found.0), is_keyword);
        }
        (Entry(u32::from_le_bytes(self.entries[found.0])), found.1)
    }

    /// Whether the ASCII `byte` is skipped between tokens, whatever follows it.
    #[inline(always)]
    pub fn always_skips(&self, byte: u8) -> bool {
        self.blanks[usize::from(byte % 16)] >> (byte / 16) & 1 == 1
            && self.dependent == ByteSet::EMPTY
    }

    /// The action of `entry`, if it is confirmed when the byte after its candidate is `next`.
    #[inline(always)]
    pub fn confirm(&self, entry: Entry, next: u8) -> Option<u16> {
        entry.before(u32::from_le_bytes(self.follow[usize::from(next)]))
    }

    /// Writes the fields of fixed size, and then each array after its length in bytes.
    #[inline]
    pub fn encode(&self, write: &mut dyn FnMut(&[u8])) {
        let Self { quote, keywords, .. } = self;
        let Quote { byte, stops } = quote.unwrap_or(Quote { byte: 0, stops: [0; 16] });
        write(&[self.mode, self.has_passes.into(), self.has_blocks.into()]);
        write(&[quote.is_some().into(), byte, keywords.fold]);
        write(&self.start.to_le_bytes());
        write(&keywords.multiplier.to_le_bytes());
        write([self.blanks, stops].as_flattened());
        write(&self.dependent.ascii.to_le_bytes());
        write(&self.dependent.high.to_le_bytes());
        for array in [
            self.word_sets.as_flattened(),
            self.entries.as_flattened(),
            self.follow.as_flattened(),
            keywords.heads.as_flattened(),
            keywords.tails.as_flattened(),
            keywords.displacements.as_flattened(),
        ] {
            write(&(array.len() as u32).to_le_bytes());
            write(array);
        }
    }

    /// Reads what [`encode`](Self::encode) wrote, or nothing. It copies no array, so it costs
    /// const evaluation next to no time.
    pub(super) const fn decode(bytes: &'a [u8]) -> Option<Self> {
        let mut reader = Reader { bytes, is_short: false };
        let [mode, has_passes, has_blocks, has_quote, byte, fold] = reader.fixed();
        let start = u32::from_le_bytes(reader.fixed());
        let multiplier = u64::from_le_bytes(reader.fixed());
        let (blanks, stops) = (reader.fixed(), reader.fixed());
        let (ascii, high) =
            (u128::from_le_bytes(reader.fixed()), u128::from_le_bytes(reader.fixed()));
        let (word_sets, entries, follow) = (reader.array(), reader.array(), reader.array());
        let (heads, tails, displacements) = (reader.array(), reader.array(), reader.array());
        if reader.is_short {
            return None;
        }
        Some(Self {
            mode,
            start,
            has_passes: has_passes != 0,
            has_blocks: has_blocks != 0,
            blanks,
            word_sets,
            dependent: ByteSet { ascii, high },
            quote: if has_quote != 0 { Some(Quote { byte, stops }) } else { None },
            entries,
            follow,
            keywords: KeywordHash { fold, multiplier, heads, tails, displacements },
        })
    }
}

/// `?` does not work in a `const fn`, so this gives zeros past the end and remembers that.
struct Reader<'a> {
    bytes: &'a [u8],
    is_short: bool,
}

impl<'a> Reader<'a> {
    const fn take(&mut self, len: usize) -> &'a [u8] {
        self.is_short |= len > self.bytes.len();
        let (taken, rest) = self.bytes.split_at(if self.is_short { 0 } else { len });
        self.bytes = rest;
        taken
    }

    const fn fixed<const N: usize>(&mut self) -> [u8; N] {
        if let Some(bytes) = self.take(N).first_chunk() { *bytes } else { [0; N] }
    }

    const fn array<const N: usize>(&mut self) -> &'a [[u8; N]] {
        let len = u32::from_le_bytes(self.fixed());
        self.take(len as usize).as_chunks().0
    }
}
