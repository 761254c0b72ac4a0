//! How one mode's tokens are found by bit masks.

use core::hint::select_unpredictable;

use super::{AsciiSet, ByteSet, Entry, HALF_KEY, Key, KeywordHash, in_ascii_set};

/// Each set costs a few vector instructions in every block of the input.
pub const MAX_WORD_SETS: usize = 4;

/// The facts from which the SIMD passes cut a text into *candidate* tokens, and confirm them.
///
/// A candidate is a [quoted string](Quote), a [decimal](Decimals), a longest run of bytes from one word
/// set, or a single byte that is not blank. It is confirmed by the [`Entry`] of its text or of its first byte.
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
    /// The first bytes of comments and the like. Carving stops at one, as it would be wasted on its
    /// inside. With `decimals`, also the point, the sign and the zero, to say when to look for those.
    pub openers: AsciiSet,
    /// Those that need no second byte, such as `#`.
    pub whole_openers: AsciiSet,
    /// The second bytes of the others, such as the `*` of `/*`.
    pub seconds: AsciiSet,
    /// First bytes whose match depends on what lies before them. A walk from `start` only estimates
    /// where it ends.
    pub dependent: ByteSet,
    /// The commonest kind of string, if the masks can delimit it.
    pub quote: Option<Quote>,
    /// The numbers that are one candidate.
    pub decimals: Decimals,
    /// The [`class`] of each ASCII byte: the same sets, for a CPU that can look up so many.
    pub classes: &'a [u8; 128],
    /// The entry of each slot of `keywords`, and then that of each first byte. With a quote or
    /// decimals, those come again, but with the entries of whole strings and numbers.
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

/// Digits, and perhaps a point and more digits. The first is no zero, unless it is the only one
/// before the point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimals {
    /// They are not candidates.
    None,
    /// Without a sign.
    Unsigned,
    /// With or without a `-`.
    Signed,
}

/// The bits of [`Plan::classes`].
pub mod class {
    /// One of the blanks.
    pub const BLANK: u8 = 1 << 7;
    /// The quote.
    pub const QUOTE: u8 = 1 << 6;
    /// One of its stops.
    pub const STOP: u8 = 1 << 5;
    /// One of the openers.
    pub const OPENER: u8 = 1 << 4;
    /// A bit for each word set.
    pub const WORDS: u8 = (1 << super::MAX_WORD_SETS) - 1;
}

impl<'a> Plan<'a> {
    /// The entry of the candidate of `len` bytes that `text` starts with, and whether that is a
    /// keyword's. `is_carved` says whether strings and decimals are whole candidates.
    #[inline(always)]
    pub fn entry(&self, text: &[u8; 2 * HALF_KEY], len: usize, is_carved: bool) -> (Entry, bool) {
        let keywords = &self.keywords;
        let mut found = (self.index_of(text[0], is_carved), false);
        if !keywords.heads.is_empty() {
            let (slot, is_keyword) =
                keywords.slot(Key::new(text, len, keywords.fold, !keywords.tails.is_empty()));
            // A choice between two loads would be compiled to a branch, so this chooses the index.
            found = (select_unpredictable(is_keyword, slot, found.0), is_keyword);
        }
        (Entry(u32::from_le_bytes(self.entries[found.0])), found.1)
    }

    /// The entry of a carved candidate that starts with `first`, if it is no keyword.
    #[inline(always)]
    pub fn usual_entry(&self, first: u8) -> Entry {
        Entry(u32::from_le_bytes(self.entries[self.index_of(first, true)]))
    }

    #[inline(always)]
    fn index_of(&self, first: u8, is_carved: bool) -> usize {
        let has_row = self.quote.is_some() || self.decimals != Decimals::None;
        self.keywords.heads.len() + if is_carved && has_row { 256 } else { 0 } + usize::from(first)
    }

    /// Whether the ASCII `byte` is skipped between tokens, whatever follows it.
    #[inline(always)]
    pub fn always_skips(&self, byte: u8) -> bool {
        self.is_blank(byte) && self.dependent == ByteSet::EMPTY
    }

    /// Whether `byte` is one of the `blanks`.
    #[inline(always)]
    pub fn is_blank(&self, byte: u8) -> bool {
        in_ascii_set(&self.blanks, byte)
    }

    /// Whether carving must stop at a word that fills a block. A [`Key`] takes lengths below 128, and
    /// where each candidate gets one, that is cheaper than to cap them. It would miss a long decimal.
    #[inline(always)]
    pub fn limits_words(&self) -> bool {
        !self.keywords.heads.is_empty()
            && !self.keywords.is_second
            && self.decimals == Decimals::None
    }

    /// Whether a comment or the like seems to start with these bytes.
    #[inline(always)]
    pub fn opens(&self, first: u8, second: u8) -> bool {
        in_ascii_set(&self.whole_openers, first)
            | in_ascii_set(&self.openers, first) & in_ascii_set(&self.seconds, second)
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
        write(&[quote.is_some().into(), byte, self.decimals as u8]);
        write(&[keywords.is_second.into(), keywords.fold]);
        write(&self.start.to_le_bytes());
        write(&keywords.multiplier.to_le_bytes());
        write([self.blanks, self.openers, self.whole_openers, self.seconds, stops].as_flattened());
        write(&self.dependent.ascii.to_le_bytes());
        write(&self.dependent.high.to_le_bytes());
        for array in [
            self.classes,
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
        let [mode, has_passes, has_blocks, has_quote, byte, decimals, is_second, fold] =
            reader.fixed();
        let start = u32::from_le_bytes(reader.fixed());
        let multiplier = u64::from_le_bytes(reader.fixed());
        let (blanks, openers, whole_openers) = (reader.fixed(), reader.fixed(), reader.fixed());
        let (seconds, stops) = (reader.fixed(), reader.fixed());
        let (ascii, high) =
            (u128::from_le_bytes(reader.fixed()), u128::from_le_bytes(reader.fixed()));
        let [classes] = reader.array() else { return None };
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
            openers,
            whole_openers,
            seconds,
            dependent: ByteSet { ascii, high },
            quote: if has_quote != 0 { Some(Quote { byte, stops }) } else { None },
            decimals: match decimals {
                0 => Decimals::None,
                1 => Decimals::Unsigned,
                _ => Decimals::Signed,
            },
            classes,
            entries,
            follow,
            keywords: KeywordHash {
                is_second: is_second != 0,
                fold,
                multiplier,
                heads,
                tails,
                displacements,
            },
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
