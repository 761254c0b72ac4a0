//! Vectors for any CPU, a machine word at a time.

use super::{BLOCK, LANES, Masks, Vector};
use crate::table::v1::Shapes;

const TOP: u64 = u64::from_le_bytes([0x80; 8]);
const LOW: u64 = !TOP;

/// Two words of eight bytes, the first byte least significant.
#[derive(Clone, Copy, Debug)]
pub struct Portable(u64, u64);

impl Vector for Portable {
    #[inline(always)]
    fn load(bytes: &[u8; LANES]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Self(both as u64, (both >> 64) as u64)
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        let word = u64::from_le_bytes([byte; 8]);
        Self(word, word)
    }

    #[inline(always)]
    fn in_range(self, add: Self, floor: Self) -> Self {
        Self(in_range(self.0, add.0, floor.0), in_range(self.1, add.1, floor.1))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    #[inline(always)]
    fn mask(self) -> u16 {
        top_bits(self.0) | top_bits(self.1) << 8
    }

    #[inline(always)]
    fn classify(shapes: &Shapes, bytes: &[u8; BLOCK]) -> Masks {
        classify(shapes.sets.len(), shapes.follow, bytes)
    }
}

/// Looks up the sets of each byte, and then gathers one set's bits from eight bytes at a time.
fn classify(sets: usize, follow: &[u32; 256], bytes: &[u8; BLOCK]) -> Masks {
    let mut words = [0; BLOCK / 8];
    for (word, bytes) in words.iter_mut().zip(bytes.as_chunks::<8>().0) {
        *word = u64::from_le_bytes(bytes.map(|byte| follow[usize::from(byte)] as u8));
    }
    Masks::new(sets.min(8), |set| {
        let members = |&word: &u64| u64::from(top_bits(word << (7 - set)));
        words.iter().rev().fold(0, |mask, word| mask << 8 | members(word))
    })
}

/// Adds only the low seven bits of each byte, so that no carry crosses into the next.
#[inline(always)]
fn in_range(bytes: u64, add: u64, floor: u64) -> u64 {
    let sum = ((bytes & LOW) + (add & LOW)) ^ ((bytes ^ add) & TOP);
    let low_bits_greater = (sum & LOW) + (!floor & LOW);
    (!sum & floor) | (!(sum ^ floor) & low_bits_greater)
}

/// The multiplication moves each byte's top bit to its own place in the last byte.
#[inline(always)]
fn top_bits(word: u64) -> u16 {
    ((word & TOP).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u16
}
