//! Finds a hash under which no two keywords collide.

use std::ops::RangeInclusive;

use lexgen_automata::sort::sort_by_key;
use lexgen_table::accel::{Key, KeywordHash};

/// Up to this size a table is sparse enough to need no displacements, which cost a load.
const MAX_SPARSE_SLOTS: usize = 1024;
const MAX_SLOTS: usize = 1 << 16;

#[derive(Default)]
pub(super) struct PerfectHash {
    pub(super) multiplier: u64,
    /// The index of each slot's key.
    pub(super) slots: Vec<Option<usize>>,
    pub(super) displacements: Vec<[u8; 2]>,
}

impl PerfectHash {
    /// Places distinct `keys`.
    pub(super) fn new(keys: &[Key]) -> Option<Self> {
        if keys.is_empty() {
            return Some(Self::default());
        }
        // A random hash is perfect with probability exp(-n² / 2m): one in 400 here.
        let sparse_from = (keys.len().pow(2) / 12).max(2 * keys.len());
        search(keys, sparse_from..=MAX_SPARSE_SLOTS, 2000, sparse)
            .or_else(|| search(keys, keys.len() * 5 / 4 + 4..=MAX_SLOTS, 30, displaced))
    }
}

/// Tries each power of two among `sizes` with `tries` multipliers.
fn search(
    keys: &[Key],
    sizes: RangeInclusive<usize>,
    tries: usize,
    place: fn(&[Key], usize, u64) -> Option<PerfectHash>,
) -> Option<PerfectHash> {
    let mut size = sizes.start().next_power_of_two();
    while size <= *sizes.end() {
        // A fixed xorshift sequence, so that every build gives the same table.
        let mut random: u64 = 0x9E37_79B9_7F4A_7C15;
        for _ in 0..tries {
            if let Some(hash) = place(keys, size, random | 1) {
                return Some(hash);
            }
            random ^= random << 13;
            random ^= random >> 7;
            random ^= random << 17;
        }
        size *= 2;
    }
    None
}

fn sparse(keys: &[Key], size: usize, multiplier: u64) -> Option<PerfectHash> {
    let home = |key| KeywordHash::home(KeywordHash::hash(key, multiplier), size);
    let mut taken = [false; MAX_SPARSE_SLOTS];
    for &key in keys {
        if std::mem::replace(&mut taken[home(key)], true) {
            return None;
        }
    }
    let mut slots = vec![None; size];
    for (index, &key) in keys.iter().enumerate() {
        slots[home(key)] = Some(index);
    }
    Some(PerfectHash { multiplier, slots, displacements: Vec::new() })
}

/// Hash and displace: each bucket of keys, the largest first, moves to where all of it fits.
fn displaced(keys: &[Key], size: usize, multiplier: u64) -> Option<PerfectHash> {
    let mut buckets = vec![Vec::new(); size / 2];
    for (index, &key) in keys.iter().enumerate() {
        let hash = KeywordHash::hash(key, multiplier);
        let (bucket, home) =
            (&mut buckets[KeywordHash::bucket(hash, size / 2)], KeywordHash::home(hash, size));
        if bucket.iter().any(|&(other, _)| other == home) {
            return None;
        }
        bucket.push((home, index));
    }
    let mut order: Vec<_> = (0..buckets.len()).collect();
    sort_by_key(&mut order, |&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut slots, mut displacements) = (vec![None; size], vec![[0; 2]; buckets.len()]);
    for bucket in order {
        let fits =
            |&by: &usize| buckets[bucket].iter().all(|&(home, _)| slots[home ^ by].is_none());
        let by = (0..size).find(fits)?;
        displacements[bucket] = (by as u16).to_le_bytes();
        for &(home, index) in &buckets[bucket] {
            slots[home ^ by] = Some(index);
        }
    }
    Some(PerfectHash { multiplier, slots, displacements })
}
