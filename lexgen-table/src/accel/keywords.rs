//! The perfect hash of the words whose entry is not that of their first byte.

/// The bytes in each half of a [`Key`].
pub const HALF_KEY: usize = 8;

/// In either half of a key: the word goes on after that half. Words are ASCII, so the bit is free.
/// It is in the first byte, since a last byte of `0x7F`, or a folded `_`, would then look like padding.
const LONGER: u64 = 1 << 7;

/// The first 16 bytes of a word, least significant first, and padded with ones.
///
/// ```text
/// word        head                          tail
/// if          FF FF FF FF FF FF 66 69       FF FF FF FF FF FF FF FF
/// instanceof  65 63 6E 61 74 73 6E E9       FF FF FF FF FF FF 66 6F
///                                  ^ `i`, with the top bit set as the word goes on
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    /// Bytes 0 to 7.
    pub head: u64,
    /// Bytes 8 to 15, or 0 in a hash without tails.
    pub tail: u64,
}

/// Enough for a word that lies within two blocks. A string may be longer, but no keyword starts like it.
const LENGTHS: usize = 128;

/// For each length of word, the bits to set in the half of a key that starts at byte `first`.
const fn padding(first: usize) -> [u64; LENGTHS] {
    let mut padding = [LONGER; LENGTHS];
    let mut len = 0;
    while len <= first + HALF_KEY {
        padding[len] = u64::MAX.unbounded_shl(8 * len.saturating_sub(first) as u32);
        len += 1;
    }
    padding
}

const HEAD_PADDING: &[u64; LENGTHS] = &padding(0);
const TAIL_PADDING: &[u64; LENGTHS] = &padding(HALF_KEY);

impl Key {
    /// That of an empty slot, and of no word.
    pub const NONE: Self = Self { head: u64::MAX, tail: 0 };

    /// The key of a word of `len` bytes, less than 128, that `text` starts with. With a `fold` of
    /// `0x20`, capital letters count as small ones.
    #[inline(always)]
    pub fn new(text: &[u8; 2 * HALF_KEY], len: usize, fold: u8, has_tail: bool) -> Self {
        let (text, fold) = (u128::from_le_bytes(*text), u64::from_le_bytes([fold; HALF_KEY]));
        let (head, tail) = (text as u64, (text >> 64) as u64);
        let head = head | head >> 1 & fold | HEAD_PADDING[len % LENGTHS];
        let tail = tail | tail >> 1 & fold | TAIL_PADDING[len % LENGTHS];
        Self { head, tail: if has_tail { tail } else { 0 } }
    }
}

/// A table of keys in which no two collide. Numbers are stored least significant byte first.
#[derive(Clone, Copy, Debug)]
pub struct KeywordHash<'a> {
    /// Whether to ask only after a candidate's first byte has failed to confirm it. That is right if
    /// no keyword overrules a first byte, and pays if they are few, as in JSON.
    pub is_second: bool,
    /// See [`Key::new`].
    pub fold: u8,
    /// See [`slot`](Self::slot).
    pub multiplier: u64,
    /// The head of each slot's key. Empty if there are no keywords, or else a power of two long.
    pub heads: &'a [[u8; 8]],
    /// Likewise the tails. Empty unless many keywords are long.
    pub tails: &'a [[u8; 8]],
    /// Empty for a sparse table, or else a power of two long. They let a large one be dense.
    pub displacements: &'a [[u8; 2]],
}

impl KeywordHash<'_> {
    /// Mixes a key. The top bits are its slot before any displacement.
    #[inline(always)]
    pub fn hash(key: Key, multiplier: u64) -> u64 {
        key.head.wrapping_add(key.tail.wrapping_mul(multiplier)).wrapping_mul(multiplier)
    }

    /// Where a hash points in a table of `slots`, a power of two from 2 up.
    #[inline(always)]
    pub fn home(hash: u64, slots: usize) -> usize {
        hash.wrapping_shr(u64::BITS.wrapping_sub(slots.trailing_zeros())) as usize
    }

    /// Which of `displacements`, a power of two, moves a hash.
    #[inline(always)]
    pub fn bucket(hash: u64, displacements: usize) -> usize {
        (hash >> 32) as usize & (displacements - 1)
    }

    /// The only slot that can hold `key`, and whether it does. There must be keywords.
    #[inline(always)]
    pub fn slot(&self, key: Key) -> (usize, bool) {
        let hash = Self::hash(key, self.multiplier);
        let mut slot = Self::home(hash, self.heads.len());
        if !self.displacements.is_empty() {
            let by = self.displacements[Self::bucket(hash, self.displacements.len())];
            slot = (slot ^ usize::from(u16::from_le_bytes(by))) & (self.heads.len() - 1);
        }
        let tail = if self.tails.is_empty() { 0 } else { u64::from_le_bytes(self.tails[slot]) };
        (slot, (u64::from_le_bytes(self.heads[slot]) ^ key.head) | (tail ^ key.tail) == 0)
    }
}
