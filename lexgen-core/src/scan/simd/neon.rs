//! AArch64. This module is only compiled where NEON is enabled, and bytes are in little-endian order.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use lexgen_table::accel::Plan;

use super::classify::{self, BLOCK, Classifier, Masks, Numerals, Shuffle};
use super::run::{Run, Vector};
use super::traits::Simd;

const LANES: usize = 16;

/// NEON, for both runs and blocks.
#[derive(Clone, Copy, Debug)]
pub struct Native;

impl Simd for Native {
    const NAME: &str = "neon";

    type Classifier = Self;

    #[inline(always)]
    fn end_of_run(input: &[u8], at: usize, run: &Run) -> usize {
        run.end_by_vectors::<LANES, uint8x16_t>(input, at)
    }

    #[inline(always)]
    fn with_classifier<O, I>(output: &mut O, input: I, job: impl FnOnce(Self, &mut O, I)) {
        job(Self, output, input);
    }
}

impl Vector<LANES> for uint8x16_t {
    #[inline(always)]
    fn load(bytes: &[u8; LANES]) -> Self {
        // SAFETY: NEON is enabled, and the reference covers the 16 bytes read.
        unsafe { vld1q_u8(bytes.as_ptr()) }
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: NEON is enabled.
        unsafe { vceqq_u8(self, vdupq_n_u8(byte)) }
    }

    #[inline(always)]
    fn in_range(self, first: u8, width: u8) -> Self {
        // SAFETY: NEON is enabled.
        unsafe { vcleq_u8(vsubq_u8(self, vdupq_n_u8(first)), vdupq_n_u8(width)) }
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: NEON is enabled.
        unsafe { vorrq_u8(self, other) }
    }

    /// NEON has no instruction for one bit of each lane, but a narrowing shift leaves four.
    #[inline(always)]
    fn first(self, result: bool) -> Option<usize> {
        // SAFETY: NEON is enabled.
        let mask = unsafe {
            vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(self), 4)), 0)
        };
        let mask = if result { mask } else { !mask };
        if mask == 0 { None } else { Some(mask.trailing_zeros() as usize / 4) }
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

/// Vector `k` holds the bytes `k`, `k + 4`, `k + 8` and so on, which makes [`mask`] short.
impl Shuffle for Native {
    type Block = [uint8x16_t; 4];

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block {
        // SAFETY: NEON is enabled, and the reference covers the 64 bytes read.
        let uint8x16x4_t(a, b, c, d) = unsafe { vld4q_u8(bytes.as_ptr()) };
        [a, b, c, d]
    }

    #[inline(always)]
    fn high_halves(self, [a, b, c, d]: Self::Block) -> Self::Block {
        // SAFETY: NEON is enabled.
        unsafe { [vshrq_n_u8(a, 4), vshrq_n_u8(b, 4), vshrq_n_u8(c, 4), vshrq_n_u8(d, 4)] }
    }

    /// An index past the table gives 0, so the high half is cleared.
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], [a, b, c, d]: Self::Block) -> Self::Block {
        let table = Vector::load(table);
        // SAFETY: NEON is enabled.
        let look_up = |bytes| unsafe { vqtbl1q_u8(table, vandq_u8(bytes, vdupq_n_u8(0x0F))) };
        [look_up(a), look_up(b), look_up(c), look_up(d)]
    }

    #[inline(always)]
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64 {
        // SAFETY: NEON is enabled.
        let test = |k: usize| unsafe { vtstq_u8(a[k], b[k]) };
        mask([test(0), test(1), test(2), test(3)])
    }

    #[inline(always)]
    fn equals(self, [a, b, c, d]: Self::Block, byte: u8) -> u64 {
        mask([a.equals(byte), b.equals(byte), c.equals(byte), d.equals(byte)])
    }
}

/// One bit for each result. Shifts that insert gather the four results of each lane into its high
/// half and copy that to its low half, and a narrowing shift then joins neighbouring lanes.
#[inline(always)]
fn mask([a, b, c, d]: [uint8x16_t; 4]) -> u64 {
    // SAFETY: NEON is enabled.
    unsafe {
        let fours = vsriq_n_u8(vsriq_n_u8(d, c, 1), vsriq_n_u8(b, a, 1), 2);
        let doubled = vreinterpretq_u16_u8(vsriq_n_u8(fours, fours, 4));
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(doubled, 4)), 0)
    }
}
