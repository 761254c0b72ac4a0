//! Classifies a block with AVX2, whose byte shuffle tests for any set at the same small cost.
//!
//! Users build without `target-cpu`, so it is detected. It cannot inline into its caller, and is
//! used only once per block.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __cpuid, __cpuid_count, __m256i, _mm_loadu_si128, _mm256_and_si256,
    _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8, _mm256_loadu_si256, _mm256_movemask_epi8,
    _mm256_set1_epi8, _mm256_set1_epi64x, _mm256_shuffle_epi8, _mm256_srli_epi16, _xgetbv,
};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::{BLOCK, Masks};
use crate::table::v1::AsciiSet;

/// Proof that the CPU has AVX2.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

const UNKNOWN: u8 = 0;
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;

impl Avx2 {
    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        static STATE: AtomicU8 = AtomicU8::new(UNKNOWN);

        #[cold]
        fn ask_once() -> bool {
            if STATE.load(Relaxed) == UNKNOWN {
                STATE.store(if ask_the_cpu() { PRESENT } else { ABSENT }, Relaxed);
            }
            STATE.load(Relaxed) == PRESENT
        }

        let present = cfg!(target_feature = "avx2") || STATE.load(Relaxed) == PRESENT || ask_once();
        present.then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn classify(self, sets: &[AsciiSet], bytes: &[u8; BLOCK]) -> Masks {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { classify(sets, bytes) }
    }
}

/// The standard library's detection is not in `core`.
#[allow(unused_unsafe, reason = "`__cpuid` is unsafe in the oldest Rust that we support")]
fn ask_the_cpu() -> bool {
    const OSXSAVE_AND_AVX: u32 = 1 << 27 | 1 << 28;
    const SAVES_XMM_AND_YMM: u64 = 0b110;
    const AVX2: u32 = 1 << 5;
    // SAFETY: Every x86-64 has `cpuid`, outside an enclave. OSXSAVE says that `xgetbv` is allowed.
    !cfg!(any(miri, target_env = "sgx"))
        && unsafe {
            __cpuid(0).eax >= 7
                && __cpuid(1).ecx & OSXSAVE_AND_AVX == OSXSAVE_AND_AVX
                && _xgetbv(0) & SAVES_XMM_AND_YMM == SAVES_XMM_AND_YMM
                && __cpuid_count(7, 0).ebx & AVX2 != 0
        }
}

#[target_feature(enable = "avx2")]
fn classify(sets: &[AsciiSet], bytes: &[u8; BLOCK]) -> Masks {
    let bytes = bytes.as_ptr().cast::<__m256i>();
    // SAFETY: The reference covers both halves, and this load needs no alignment.
    let halves = unsafe { [_mm256_loadu_si256(bytes), _mm256_loadu_si256(bytes.add(1))] };
    let bits = [row_bits(halves[0]), row_bits(halves[1])];
    Masks::new(sets.len(), |index| {
        // SAFETY: The reference covers the 16 bytes read, and this load needs no alignment.
        let set = unsafe { _mm_loadu_si128(sets[index].as_ptr().cast()) };
        let set = _mm256_broadcastsi128_si256(set);
        members(set, halves[0], bits[0]) | members(set, halves[1], bits[1]) << 32
    })
}

/// `1 << (byte >> 4 & 7)` for each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn row_bits(bytes: __m256i) -> __m256i {
    let powers = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    _mm256_shuffle_epi8(powers, _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7)))
}

/// The shuffle gives 0 for a byte from 0x80 up, so that is in no set.
#[inline]
#[target_feature(enable = "avx2")]
fn members(set: __m256i, bytes: __m256i, bits: __m256i) -> u64 {
    let found = _mm256_and_si256(_mm256_shuffle_epi8(set, bytes), bits);
    u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, bits)) as u32)
}
