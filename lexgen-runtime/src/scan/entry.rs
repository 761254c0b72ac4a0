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
        let key = Key::read(&shapes.keywords, input, start, end.wrapping_sub(start));
        look_up(&shapes.keywords, key, shapes.first[usize::from(*input.get(start)?)])?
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

#[inline(always)]
fn look_up(keywords: &Keywords, Key { head, tail }: Key, usual: u64) -> Option<u64> {
    let multiplier = keywords.multiplier;
    let hash = head.wrapping_add(tail.wrapping_mul(multiplier)).wrapping_mul(multiplier);
    let mut slot = hash.wrapping_shr(keywords.shift) as usize;
    if let Some(last) = keywords.displacements.len().checked_sub(1) {
        slot ^= usize::from(keywords.displacements[(hash >> 32) as usize & last]);
    }
    let &[slot_head, entry] = keywords.slots.get(slot)?;
    let slot_tail = if keywords.tails.is_empty() { 0 } else { *keywords.tails.get(slot)? };
    Some(select_unpredictable((slot_head ^ head) | (slot_tail ^ tail) == 0, entry, usual))
}

/// As [`Keywords`] defines it.
struct Key {
    head: u64,
    tail: u64,
}

impl Key {
    #[inline(always)]
    fn read(keywords: &Keywords, input: &[u8], start: usize, len: usize) -> Self {
        let ones = u64::from_le_bytes([keywords.fold; 8]) | LONG_KEY;
        let half = |at, masks: &[u64; BLOCK]| (eight_bytes(input, at) | ones) & masks[len % BLOCK];
        let tail = if keywords.tails.is_empty() { 0 } else { half(start + 8, TAIL_MASKS) };
        Self { head: half(start, HEAD_MASKS), tail }
    }
}

/// Padded with zeros past the end of the input.
#[inline(always)]
fn eight_bytes(input: &[u8], at: usize) -> u64 {
    #[cold]
    fn near_the_end(input: &[u8], at: usize) -> u64 {
        let rest = input.get(at..).unwrap_or_default();
        match input.last_chunk() {
            Some(&last) => u64::from_le_bytes(last).unbounded_shr(64 - 8 * rest.len() as u32),
            None => rest.iter().rev().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
        }
    }

    match input.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => near_the_end(input, at),
    }
}

const HEAD_MASKS: &[u64; BLOCK] = &masks(0);
const TAIL_MASKS: &[u64; BLOCK] = &masks(8);

/// For each length of word, the bits that it has in the half of a key that starts at `first`.
const fn masks(first: usize) -> [u64; BLOCK] {
    let mut masks = [u64::MAX; BLOCK];
    let mut len = 0;
    while len < first + 8 {
        masks[len] = (1 << (8 * len.saturating_sub(first))) - 1;
        len += 1;
    }
    masks[len] = !LONG_KEY;
    masks
}
