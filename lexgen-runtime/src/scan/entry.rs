//! Proves a guess by two lookups. [`Shapes`] explains them.

use core::hint::select_unpredictable;

use super::vector::BLOCK;
use crate::table::v1::{Keywords, LONG_KEY, REWALK_BLANKS, Shapes};

/// The action of the guess `start..end`, if the guess is the longest match.
#[inline(always)]
pub(super) fn confirm(shapes: &Shapes, input: &[u8], start: usize, end: usize) -> Option<u32> {
    let entry = if shapes.keywords.slots.is_empty() {
        shapes.first[usize::from(*input.get(start)?)]
    } else {
        let bytes = input.get(start..start + 8)?.first_chunk::<8>()?;
        let usual = shapes.first[usize::from(bytes[0])];
        look_up(&shapes.keywords, u64::from_le_bytes(*bytes), end.wrapping_sub(start), usual)?
    };
    let hazards = (entry >> 32) as u32;
    // Without words, tokens come in a regular order, and a branch is cheaper than a lookup.
    let stands = shapes.sets.is_empty() && hazards == 0
        || hazards & shapes.follow[usize::from(*input.get(end)?)] == 0;
    if stands { Some(entry as u32) } else { None }
}

/// Whether a walk for the guess at `start` has to begin before the blanks.
#[inline(always)]
pub(super) fn rewalks_blanks(shapes: &Shapes, input: &[u8], start: usize) -> bool {
    input.get(start).is_none_or(|&byte| shapes.first[usize::from(byte)] & REWALK_BLANKS != 0)
}

/// For each length of word, the bits of a key that belong to it.
const KEY_MASKS: &[u64; BLOCK] = &{
    let mut masks = [u64::MAX; BLOCK];
    let mut len = 0;
    while len < 8 {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks[8] = !LONG_KEY;
    masks
};

#[inline(always)]
fn look_up(keywords: &Keywords, bytes: u64, len: usize, usual: u64) -> Option<u64> {
    let key = (bytes | u64::from_le_bytes([keywords.fold; 8]) | LONG_KEY) & KEY_MASKS[len % BLOCK];
    let hash = key.wrapping_mul(keywords.multiplier);
    let mut slot = hash.wrapping_shr(keywords.shift) as usize;
    if let Some(last) = keywords.displacements.len().checked_sub(1) {
        slot ^= usize::from(keywords.displacements[(hash >> 32) as usize & last]);
    }
    let &[keyword, entry] = keywords.slots.get(slot)?;
    Some(select_unpredictable(keyword == key, entry, usual))
}
