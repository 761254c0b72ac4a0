//! Finds a hash under which no two keywords collide.

use std::ops::RangeInclusive;

use lexgen_automata::sort::sort_by_key;

use super::key::{Form, Key};
use super::{REWALK_BLANKS, WALK};

/// Up to this size a table is sparse enough to need no displacements, which cost a load.
const MAX_SPARSE_SLOTS: usize = 1024;
const MAX_SLOTS: usize = 1 << 16;
/// A lone zero byte has this key, and so is walked.
const EMPTY_SLOT: Pair = (Key::EMPTY, WALK | REWALK_BLANKS);

/// A key and its entry.
type Pair = (Key, u64);

#[derive(Debug, Default)]
pub struct Keywords {
    pub fold: u8,
    pub multiplier: u64,
    pub shift: u32,
    pub displacements: Vec<u16>,
    pub slots: Vec<[u64; 2]>,
    pub tails: Vec<u64>,
}

impl Keywords {
    /// Places pairs of a distinct key and its entry.
    pub(super) fn new(pairs: &[Pair], form: Form) -> Option<Self> {
        if pairs.is_empty() {
            return Some(Self::default());
        }
        // A random hash is perfect with probability exp(-n² / 2m): one in 400 here.
        let sparse_from = (pairs.len().pow(2) / 12).max(2 * pairs.len());
        let mut keywords = search(pairs, sparse_from..=MAX_SPARSE_SLOTS, 2000, sparse)
            .or_else(|| search(pairs, pairs.len() * 5 / 4 + 4..=MAX_SLOTS, 30, displaced))?;
        if !form.has_tail {
            keywords.tails.clear();
        }
        Some(Self { fold: form.fold, ..keywords })
    }

    fn unfilled(size: usize, multiplier: u64) -> Self {
        Self { multiplier, shift: 64 - size.ilog2(), ..Self::default() }
    }

    fn filled(mut self, slots: &[Option<Pair>]) -> Self {
        for slot in slots {
            let (key, entry) = slot.unwrap_or(EMPTY_SLOT);
            self.slots.push([key.head, entry]);
            self.tails.push(key.tail);
        }
        self
    }

    fn hash(&self, Key { head, tail }: Key) -> u64 {
        head.wrapping_add(tail.wrapping_mul(self.multiplier)).wrapping_mul(self.multiplier)
    }

    fn home(&self, key: Key) -> usize {
        (self.hash(key) >> self.shift) as usize
    }
}

/// Tries each power of two among `sizes` with `tries` multipliers.
fn search(
    pairs: &[Pair],
    sizes: RangeInclusive<usize>,
    tries: usize,
    place: fn(&[Pair], usize, u64) -> Option<Keywords>,
) -> Option<Keywords> {
    let mut size = sizes.start().next_power_of_two();
    while size <= *sizes.end() {
        // A fixed xorshift sequence, so that every build gives the same table.
        let mut random: u64 = 0x9E37_79B9_7F4A_7C15;
        for _ in 0..tries {
            if let Some(keywords) = place(pairs, size, random | 1) {
                return Some(keywords);
            }
            random ^= random << 13;
            random ^= random >> 7;
            random ^= random << 17;
        }
        size *= 2;
    }
    None
}

fn sparse(pairs: &[Pair], size: usize, multiplier: u64) -> Option<Keywords> {
    let table = Keywords::unfilled(size, multiplier);
    let mut taken = [false; MAX_SPARSE_SLOTS];
    for pair in pairs {
        if std::mem::replace(&mut taken[table.home(pair.0)], true) {
            return None;
        }
    }
    let mut slots = vec![None; size];
    for &pair in pairs {
        slots[table.home(pair.0)] = Some(pair);
    }
    Some(table.filled(&slots))
}

/// Hash and displace: each bucket of keys, the largest first, moves to where all of it fits.
fn displaced(pairs: &[Pair], size: usize, multiplier: u64) -> Option<Keywords> {
    let mut table = Keywords::unfilled(size, multiplier);
    let mut buckets = vec![Vec::new(); size / 2];
    for &pair in pairs {
        let bucket = &mut buckets[(table.hash(pair.0) >> 32) as usize % (size / 2)];
        let home = table.home(pair.0);
        if bucket.iter().any(|&(other, _)| other == home) {
            return None;
        }
        bucket.push((home, pair));
    }
    let mut order: Vec<_> = (0..buckets.len()).collect();
    sort_by_key(&mut order, |&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let mut slots = vec![None; size];
    table.displacements = vec![0; buckets.len()];
    for bucket in order {
        let fits =
            |&by: &usize| buckets[bucket].iter().all(|&(home, _)| slots[home ^ by].is_none());
        let by = (0..size).find(fits)?;
        table.displacements[bucket] = by as u16;
        for &(home, pair) in &buckets[bucket] {
            slots[home ^ by] = Some(pair);
        }
    }
    Some(table.filled(&slots))
}
