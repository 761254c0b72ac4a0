//! Proves a guess by two lookups. [`Shapes`] explains them.

use core::hint::select_unpredictable;

use super::vector::BLOCK;
use crate::table::v1::{Keywords, LONG_KEY, REWALK_BLANKS, Shapes};

/// An action, and the next bytes that would overturn it.
#[derive(Clone, Copy)]
pub(super) struct Entry(u64);

impl Entry {
    #[inline(always)]
    pub(super) fn of_byte(shapes: &Shapes, byte: u8) -> Self {
        Self(shapes.first[usize::from(byte)])
    }

    #[inline(always)]
    pub(super) fn action(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    pub(super) fn stands_before(self, shapes: &Shapes, next: u8) -> bool {
        self.0 as u32 & shapes.follow[usize::from(next)] == 0
    }

    /// Whether it stands before anything, the end of the input included.
    #[inline(always)]
    pub(super) fn is_certain(self) -> bool {
        self.0 as u32 == 0
    }

    /// Whether it never stands, and leaves the blanks before it skipped.
    #[inline(always)]
    pub(super) fn only_walks(self) -> bool {
        self.0 == u64::from(u32::MAX)
    }

    #[inline(always)]
    pub(super) fn rewalks_blanks(self) -> bool {
        self.0 & REWALK_BLANKS != 0
    }
}

/// The entry of the guess `start..end`.
#[inline(always)]
pub(super) fn of_word(shapes: &Shapes, input: &[u8], start: usize, end: usize) -> Option<Entry> {
    if shapes.keywords.slots.is_empty() {
        return Some(Entry::of_byte(shapes, *input.get(start)?));
    }
    let rest = input.get(start..)?;
    let head = eight_bytes(input, rest);
    let key = Key::new(&shapes.keywords, head, input, rest, end.wrapping_sub(start));
    look_up(&shapes.keywords, key, Entry::of_byte(shapes, head as u8).0).map(Entry)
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
    /// The key of the word of `len` bytes at the start of `rest`, whose first eight are `head`.
    #[inline(always)]
    fn new(keywords: &Keywords, head: u64, input: &[u8], rest: &[u8], len: usize) -> Self {
        let fold = u64::from_le_bytes([keywords.fold; 8]);
        let half = |bytes: u64, masks: &[u64; BLOCK]| {
            (bytes | bytes >> 1 & fold | LONG_KEY) & masks[len % BLOCK]
        };
        let tail = match keywords.tails {
            [] => 0,
            _ => half(eight_bytes(input, rest.get(8..).unwrap_or_default()), TAIL_MASKS),
        };
        Self { head: half(head, HEAD_MASKS), tail }
    }
}

/// The start of `rest`, which is an end of `input`, padded with zeros.
#[inline(always)]
fn eight_bytes(input: &[u8], rest: &[u8]) -> u64 {
    #[cold]
    fn last_bytes(input: &[u8], count: usize) -> u64 {
        let last = input.last_chunk().copied().unwrap_or_else(|| {
            let mut last = [0; 8];
            last[8 - input.len()..].copy_from_slice(input);
            last
        });
        u64::from_le_bytes(last).unbounded_shr(64 - 8 * count as u32)
    }

    match rest.first_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => last_bytes(input, rest.len()),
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
