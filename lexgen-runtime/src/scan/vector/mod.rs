//! Tests 16 bytes at once.
//!
//! Every x86-64 has SSE2, so it needs no detection and inlines into the caller.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod avx2;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod sse2;

pub use portable::Portable;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
pub use portable::Portable as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
pub use sse2::Sse2 as Native;

use crate::table::v1::Shapes;

pub(super) const LANES: usize = 16;
pub(super) const BLOCK: usize = 64;

/// A bit for each byte of a block, the first byte's in bit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Masks {
    /// It is not blank.
    pub(super) solid: u64,
    /// It is in the same word as the next.
    pub(super) joined: u64,
}

impl Masks {
    /// From the members of each of a mode's [`Shapes::sets`].
    #[inline(always)]
    fn new(sets: usize, members: impl Fn(usize) -> u64) -> Self {
        let mut masks = Self { solid: if sets == 0 { !0 } else { !members(0) }, joined: 0 };
        for index in 1..sets {
            let word = members(index);
            masks.joined |= word & word >> 1;
        }
        masks
    }
}

/// Sixteen bytes. As the result of a test, the top bit of each says whether it passed.
pub trait Vector: Copy {
    /// The given bytes.
    fn load(bytes: &[u8; LANES]) -> Self;

    /// Sixteen copies of `byte`.
    fn splat(byte: u8) -> Self;

    /// Tests each byte against a [`ByteRange`](crate::table::v1::ByteRange).
    fn in_range(self, add: Self, floor: Self) -> Self;

    /// Bitwise or.
    fn or(self, other: Self) -> Self;

    /// The top bit of each byte, with the first byte's in bit 0.
    fn mask(self) -> u16;

    /// Finds the blanks and the words in a block.
    fn classify(shapes: &Shapes, bytes: &[u8; BLOCK]) -> Masks;
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_the_definition<V: Vector>() {
        for (add, floor) in
            (0..=255).flat_map(|add| (0..=255).step_by(5).map(move |floor| (add, floor)))
        {
            for first in (0..=255u8).step_by(LANES) {
                let bytes = core::array::from_fn(|lane| (first + lane as u8).wrapping_mul(167));
                let inside = |byte: u8| u16::from(byte.wrapping_add(add) as i8 > floor as i8);
                let expected = bytes.iter().rev().fold(0, |mask, &byte| mask << 1 | inside(byte));
                let found = V::load(&bytes).in_range(V::splat(add), V::splat(floor));
                assert_eq!(found.or(V::splat(0)).mask(), expected, "{bytes:?} {add} {floor}");
            }
        }
    }

    #[test]
    fn portable_ranges() {
        agrees_with_the_definition::<Portable>();
    }

    #[test]
    fn native_ranges() {
        agrees_with_the_definition::<Native>();
    }
}
