//! Vectors on x86-64. This module is only compiled where SSE2 is enabled.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8,
};

use super::avx2::Avx2;
use super::{BLOCK, LANES, Masks, Portable, Vector};
use crate::table::v1::Shapes;

/// An SSE2 register.
#[derive(Clone, Copy, Debug)]
pub struct Sse2(__m128i);

impl Vector for Sse2 {
    #[inline(always)]
    fn load(bytes: &[u8; LANES]) -> Self {
        // SAFETY: SSE2 is enabled, the reference covers the 16 bytes read, and this load needs
        // no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn in_range(self, add: Self, floor: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self.0, add.0), floor.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn mask(self) -> u16 {
        // SAFETY: SSE2 is enabled.
        unsafe { _mm_movemask_epi8(self.0) as u16 }
    }

    #[inline(always)]
    fn classify(shapes: &Shapes, bytes: &[u8; BLOCK]) -> Masks {
        match Avx2::detect() {
            Some(avx2) => avx2.classify(shapes.sets, bytes),
            None => Portable::classify(shapes, bytes),
        }
    }
}
