//! Takes words, keywords and lone punctuation by one path that does not branch on which it is.
//! [`Shapes`] explains the guess and its proof.

use core::hint::select_unpredictable;

use super::Engine;
use super::vector::{LANES, Vector};
use crate::table::v1::{ByteRange, Keywords, REWALK_BLANKS, Shapes};

const BLOCK: usize = 64;

/// Bit masks for 64 bytes of input. They are facts about bytes, not tokens, so they hold from
/// any position: after a walk, or after a callback's `bump`.
#[derive(Clone, Debug)]
pub(super) struct Block {
    /// The offset of bit 0.
    base: usize,
    /// The bytes that are not blank.
    solid: u64,
    /// The last bytes of words, and the solid bytes outside any word. Never the last byte of
    /// the block, as what follows it is unknown.
    ends: u64,
}

pub(super) struct Guess {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Block {
    /// Its base is far from every offset.
    pub(super) const NONE: Self = Self { base: usize::MAX - BLOCK, solid: 0, ends: 0 };

    /// The first word or solid byte from `at`, if it ends within the block.
    #[inline(always)]
    pub(super) fn guess(&self, at: usize) -> Option<Guess> {
        let offset = at.wrapping_sub(self.base);
        if offset >= BLOCK || self.ends >> offset == 0 {
            return None;
        }
        // The end does not wait for the start, so the next token need not either.
        let end = at + (self.ends >> offset).trailing_zeros() as usize + 1;
        let start = at + ((self.solid | self.ends) >> offset).trailing_zeros() as usize;
        Some(Guess { start, end })
    }

    /// Whether loading at `at` would show nothing new.
    #[inline(always)]
    pub(super) fn is_last(&self, input: &[u8], at: usize) -> bool {
        at >= self.base && input.len().wrapping_sub(self.base) <= BLOCK
    }

    /// Classifies the bytes from `at`. Near the end of the input, the block starts earlier; in
    /// a short input, its vectors overlap.
    #[inline(always)]
    pub(super) fn load<E: Engine>(&mut self, engine: E, shapes: &Shapes, input: &[u8], at: usize) {
        engine.count_steps(BLOCK / LANES);
        if let Some(last_base) = input.len().checked_sub(BLOCK) {
            let base = at.min(last_base);
            *self = Self::classify::<E::Vector>(shapes, &input[base..][..BLOCK], base);
        } else if input.len() >= LANES {
            *self = Self::classify::<E::Vector>(shapes, input, 0);
        }
    }

    /// `bytes` has from 16 to 64 bytes.
    #[inline(always)]
    fn classify<V: Vector>(shapes: &Shapes, bytes: &[u8], base: usize) -> Self {
        let last = bytes.len() - LANES;
        let offsets = [0, last.min(LANES), last.min(2 * LANES), last];
        let load =
            |index: usize| V::load(bytes[offsets[index]..].first_chunk().unwrap_or(&[0; LANES]));
        let vectors = [load(0), load(1), load(2), load(3)];
        let solid = !members(shapes.blanks, &vectors, &offsets);
        let mut ends = solid & u64::MAX >> (BLOCK + 1 - bytes.len());
        for set in shapes.words {
            let word = members(set, &vectors, &offsets);
            ends &= !(word & word >> 1);
        }
        Self { base, solid, ends }
    }
}

/// A bit for each byte that lies in one of `ranges`.
#[inline(always)]
fn members<V: Vector>(ranges: &[ByteRange], vectors: &[V; 4], offsets: &[usize; 4]) -> u64 {
    let mut found = [V::splat(0); 4];
    for &[add, floor] in ranges {
        let (add, floor) = (V::splat(add), V::splat(floor));
        for index in 0..4 {
            found[index] = found[index].or(vectors[index].in_range(add, floor));
        }
    }
    let mut mask = 0;
    for index in 0..4 {
        mask |= u64::from(found[index].mask()) << offsets[index];
    }
    mask
}

/// The action of the guess `start..end`, if the guess is the longest match.
#[inline(always)]
pub(super) fn confirm(shapes: &Shapes, input: &[u8], start: usize, end: usize) -> Option<u32> {
    let entry = if shapes.keywords.slots.is_empty() {
        shapes.first[usize::from(*input.get(start)?)]
    } else {
        let bytes = input.get(start..start + 8)?.first_chunk::<8>()?;
        let usual = shapes.first[usize::from(bytes[0])];
        look_up(&shapes.keywords, u64::from_le_bytes(*bytes), end - start, usual)?
    };
    let hazards = (entry >> 32) as u32 & shapes.follow[usize::from(*input.get(end)?)];
    if hazards == 0 { Some(entry as u32) } else { None }
}

/// Whether a walk for the guess at `start` has to begin before the blanks.
#[inline(always)]
pub(super) fn rewalks_blanks(shapes: &Shapes, input: &[u8], start: usize) -> bool {
    input.get(start).is_none_or(|&byte| shapes.first[usize::from(byte)] & REWALK_BLANKS != 0)
}

/// For each length of word, the bytes of a key that belong to it.
const KEY_MASKS: &[u64; BLOCK] = &{
    let mut masks = [u64::MAX; BLOCK];
    let mut len = 0;
    while len < 8 {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

#[inline(always)]
fn look_up(keywords: &Keywords, bytes: u64, len: usize, usual: u64) -> Option<u64> {
    let key = (bytes | u64::from_le_bytes([keywords.fold; 8])) & KEY_MASKS[len % BLOCK];
    let hash = key.wrapping_mul(keywords.multiplier);
    let mut slot = hash.wrapping_shr(keywords.shift) as usize;
    if let Some(last) = keywords.displacements.len().checked_sub(1) {
        slot ^= usize::from(keywords.displacements[(hash >> 32) as usize & last]);
    }
    let &[keyword, entry] = keywords.slots.get(slot)?;
    Some(select_unpredictable(keyword == key, entry, usual))
}
