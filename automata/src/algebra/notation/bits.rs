//! Sets as bit vectors, on which the search for a formula can afford thousands of trials.

use crate::CharSet;
use crate::charset::rank;

/// The stretches of characters beyond ASCII inside which none of some sets starts or stops.
pub(super) struct Pieces {
    /// The rank at which each piece starts.
    cuts: Vec<u32>,
}

/// A bit for each of the [`Pieces`].
#[derive(Clone)]
pub(super) struct Bits(Vec<u64>);

impl Pieces {
    pub(super) fn new<'a>(sets: impl Iterator<Item = &'a CharSet>) -> Self {
        let mut cuts = Vec::new();
        for (from, to) in sets.flat_map(spans) {
            cuts.push(from);
            cuts.push(to);
        }
        cuts.sort();
        cuts.dedup();
        Self { cuts }
    }

    /// What lies beyond ASCII of one of the sets.
    pub(super) fn bits(&self, set: &CharSet) -> Bits {
        let (mut words, mut piece) = (vec![0; self.cuts.len().div_ceil(64)], 0);
        for (from, to) in spans(set) {
            while self.cuts[piece] < to {
                words[piece / 64] |= u64::from(self.cuts[piece] >= from) << (piece % 64);
                piece += 1;
            }
        }
        Bits(words)
    }
}

impl Bits {
    pub(super) fn combine(&self, other: &Self, operation: fn(u64, u64) -> u64) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(&left, &right)| operation(left, right)).collect())
    }

    /// The number of ranges in the set.
    pub(super) fn ranges(&self) -> usize {
        let (mut count, mut carry) = (0, 0);
        for &word in &self.0 {
            count += (word & !(word << 1 | carry)).count_ones() as usize;
            carry = word >> 63;
        }
        count
    }

    /// The number of ranges in which two sets differ.
    pub(super) fn errors(&self, target: &Self) -> usize {
        self.combine(target, |left, right| left ^ right).ranges()
    }
}

/// The half-open ranges of ranks that `set` has beyond ASCII.
fn spans(set: &CharSet) -> impl Iterator<Item = (u32, u32)> {
    super::beyond_ascii(set).iter().map(|&(first, last)| (rank(first).max(0x80), rank(last) + 1))
}

#[test]
fn bits_count_the_ranges_that_sets_have() {
    let sets: Vec<_> = super::names::Named::all().iter().map(|named| &named.set).collect();
    let pieces = Pieces::new(sets.iter().copied());
    for pair in sets.windows(2) {
        let apart = pair[0].combine(pair[1], |left, right| left != right);
        let errors = pieces.bits(pair[0]).errors(&pieces.bits(pair[1]));
        assert_eq!(errors, super::beyond_ascii(&apart).len());
    }
}
