//! WebAssembly. This module is only compiled where `simd128` is enabled.

use core::arch::wasm32::*;

use lexgen_table::accel::Plan;

use super::classify::{self, BLOCK, Classifier, Masks, Numerals, Shuffle};
use super::run::{Run, Vector};
use super::traits::Simd;

const LANES: usize = 16;

/// `simd128`, for both runs and blocks.
#[derive(Clone, Copy, Debug)]
pub struct Native;

impl Simd for Native {
    const NAME: &str = "simd128";

    type Classifier = Self;

    #[inline(always)]
    fn end_of_run(input: &[u8], at: usize, run: &Run) -> usize {
        run.end_by_vectors::<LANES, v128>(input, at)
    }

    #[inline(always)]
    fn with_classifier<O, I>(output: &mut O, input: I, job: impl FnOnce(Self, &mut O, I)) {
        job(Self, output, input);
    }
}

impl Vector<LANES> for v128 {
    #[inline(always)]
    #[allow(unsafe_code)]
    fn load(bytes: &[u8; LANES]) -> Self {
        // SAFETY: The reference covers the 16 bytes read, and this load needs no alignment.
        unsafe { v128_load(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        u8x16_eq(self, u8x16_splat(byte))
    }

    #[inline(always)]
    fn in_range(self, first: u8, width: u8) -> Self {
        u8x16_le(u8x16_sub(self, u8x16_splat(first)), u8x16_splat(width))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        v128_or(self, other)
    }

    #[inline(always)]
    fn first(self, result: bool) -> Option<usize> {
        let mask = u32::from(u8x16_bitmask(self)) ^ if result { 0 } else { 0xFFFF };
        if mask == 0 { None } else { Some(mask.trailing_zeros() as usize) }
    }
}

impl Classifier for Native {
    #[inline(always)]
    fn classify(self, plan: &Plan, bytes: &[u8; BLOCK]) -> Masks {
        classify::by_shuffles(self, plan, bytes)
    }

    #[inline(always)]
    fn numerals(self, bytes: &[u8; BLOCK]) -> Numerals {
        classify::numerals_by_shuffles(self, bytes)
    }
}

impl Shuffle for Native {
    type Block = [v128; 4];

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block {
        let load = |k: usize| Vector::load(&bytes.as_chunks().0[k]);
        [load(0), load(1), load(2), load(3)]
    }

    #[inline(always)]
    fn high_halves(self, [a, b, c, d]: Self::Block) -> Self::Block {
        [u8x16_shr(a, 4), u8x16_shr(b, 4), u8x16_shr(c, 4), u8x16_shr(d, 4)]
    }

    /// An index past the table gives 0, so the high half is cleared.
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], [a, b, c, d]: Self::Block) -> Self::Block {
        let table = Vector::load(table);
        let look_up = |bytes| u8x16_swizzle(table, v128_and(bytes, u8x16_splat(0x0F)));
        [look_up(a), look_up(b), look_up(c), look_up(d)]
    }

    #[inline(always)]
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64 {
        let both = |k: usize| v128_and(a[k], b[k]);
        !self.equals([both(0), both(1), both(2), both(3)], 0)
    }

    #[inline(always)]
    fn equals(self, bytes: Self::Block, byte: u8) -> u64 {
        let mask = |k: usize| u64::from(u8x16_bitmask(bytes[k].equals(byte))) << (LANES * k);
        mask(0) | mask(1) | mask(2) | mask(3)
    }
}
