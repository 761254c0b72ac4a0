//! x86-64. This module is only compiled where SSE2 is enabled.

#![allow(unsafe_code)]

mod avx512;

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use lexgen_table::accel::Plan;

use super::classify::{self, BLOCK, Classifier, Masks, Numerals, Shuffle};
use super::run::{Run, Vector};
use super::traits::Simd;
use avx512::Avx512;

const LANES: usize = 16;

/// SSE2 for runs, and AVX2 or AVX-512 for blocks.
#[derive(Clone, Copy, Debug)]
pub struct Native;

impl Simd for Native {
    const NAME: &str = "x86-64";

    type Classifier = Avx2;

    #[inline(always)]
    fn end_of_run(input: &[u8], at: usize, run: &Run) -> usize {
        run.end_by_vectors::<LANES, __m128i>(input, at)
    }

    #[inline(always)]
    fn prefetch(address: *const u8) {
        // SAFETY: SSE is enabled, and a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
    }

    #[inline(always)]
    fn with_classifier<O, I>(output: &mut O, input: I, job: impl FnOnce(Avx2, &mut O, I)) {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,pclmulqdq,popcnt")]
        fn run<O, I>(output: &mut O, input: I, job: impl FnOnce(Avx2, &mut O, I)) {
            job(Avx2(()), output, input);
        }

        if has(Level::Avx2) {
            // SAFETY: The CPU has each of those features.
            unsafe { run(output, input, job) }
        }
    }
}

impl Vector<LANES> for __m128i {
    #[inline(always)]
    fn load(bytes: &[u8; LANES]) -> Self {
        // SAFETY: The reference covers the 16 bytes read, and this load needs no alignment.
        unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: SSE2 is enabled.
        unsafe { _mm_cmpeq_epi8(self, _mm_set1_epi8(byte as i8)) }
    }

    /// SSE2 compares only signed bytes, so this moves the end of the range to the greatest of those.
    #[inline(always)]
    fn in_range(self, first: u8, width: u8) -> Self {
        let add = 0x7F_u8.wrapping_sub(first).wrapping_sub(width) as i8;
        let floor = 0x7E_u8.wrapping_sub(width) as i8;
        // SAFETY: SSE2 is enabled.
        unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self, _mm_set1_epi8(add)), _mm_set1_epi8(floor)) }
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2 is enabled.
        unsafe { _mm_or_si128(self, other) }
    }

    #[inline(always)]
    fn first(self, result: bool) -> Option<usize> {
        // SAFETY: SSE2 is enabled.
        let mask = unsafe { _mm_movemask_epi8(self) } as u32;
        let mask = if result { mask } else { mask ^ 0xFFFF };
        if mask == 0 { None } else { Some(mask.trailing_zeros() as usize) }
    }
}

/// Proof that the CPU has AVX2.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Classifier for Avx2 {
    #[inline(always)]
    fn classify(self, plan: &Plan, bytes: &[u8; BLOCK]) -> Masks {
        classify::by_shuffles(self, plan, bytes)
    }

    #[inline(always)]
    fn numerals(self, bytes: &[u8; BLOCK]) -> Numerals {
        classify::numerals_by_shuffles(self, bytes)
    }

    #[inline(always)]
    fn wider(self) -> Option<impl Classifier> {
        let is_allowed = cfg!(all(target_pointer_width = "64", not(lexgen_no_avx512)));
        (is_allowed && has(Level::Avx512)).then_some(Avx512(self))
    }

    /// A multiplication by all ones, without carries, does that in one step.
    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        // SAFETY: `self` proves that the CPU has this instruction.
        unsafe {
            _mm_cvtsi128_si64(_mm_clmulepi64_si128(
                _mm_cvtsi64_si128(bits as i64),
                _mm_set1_epi8(-1),
                0,
            )) as u64
        }
    }
}

impl Shuffle for Avx2 {
    type Block = [__m256i; 2];

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block {
        let halves = bytes.as_ptr().cast::<__m256i>();
        // SAFETY: `self` proves AVX2, the reference covers both halves, and these loads need no
        // alignment.
        unsafe { [_mm256_loadu_si256(halves), _mm256_loadu_si256(halves.add(1))] }
    }

    #[inline(always)]
    fn high_halves(self, [a, b]: Self::Block) -> Self::Block {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_set1_epi8(0x0F);
            [
                _mm256_and_si256(_mm256_srli_epi16(a, 4), low),
                _mm256_and_si256(_mm256_srli_epi16(b, 4), low),
            ]
        }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], [a, b]: Self::Block) -> Self::Block {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let table = _mm256_broadcastsi128_si256(Vector::load(table));
            [_mm256_shuffle_epi8(table, a), _mm256_shuffle_epi8(table, b)]
        }
    }

    #[inline(always)]
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64 {
        // SAFETY: `self` proves AVX2.
        !self.equals(unsafe { [_mm256_and_si256(a[0], b[0]), _mm256_and_si256(a[1], b[1])] }, 0)
    }

    #[inline(always)]
    fn equals(self, [a, b]: Self::Block, byte: u8) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let byte = _mm256_set1_epi8(byte as i8);
            let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(a, byte)) as u32;
            let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(b, byte)) as u32;
            u64::from(low) | u64::from(high) << 32
        }
    }
}

/// What a CPU has, each with all before it.
#[derive(Clone, Copy)]
enum Level {
    Unknown,
    Sse2,
    /// With the bit instructions that came with it.
    Avx2,
    /// With VBMI2. The CPUs before that also lower their clock much more for 512 bits.
    Avx512,
}

/// Users build without `target-cpu`, and the standard library's detection is not in `core`.
#[inline(always)]
fn has(level: Level) -> bool {
    static FOUND: AtomicU8 = AtomicU8::new(Level::Unknown as u8);

    #[cold]
    fn ask_once() -> u8 {
        let found = ask_the_cpu() as u8;
        FOUND.store(found, Relaxed);
        found
    }

    let found = FOUND.load(Relaxed);
    found >= level as u8 || found == Level::Unknown as u8 && ask_once() >= level as u8
}

#[allow(unused_unsafe, reason = "`__cpuid` is unsafe in the oldest Rust that we support")]
fn ask_the_cpu() -> Level {
    const CLMUL_POPCNT_OSXSAVE_AVX: u32 = 1 << 1 | 1 << 23 | 1 << 27 | 1 << 28;
    const SAVES_XMM_AND_YMM: u32 = 0b110;
    const SAVES_MASKS_AND_ZMM: u32 = 0b1110_0000;
    const BMI1_AVX2_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
    const LZCNT: u32 = 1 << 5;
    const AVX512_F_BW: u32 = 1 << 16 | 1 << 30;
    const VBMI_VBMI2: u32 = 1 << 1 | 1 << 6;
    let all = |bits: u32, wanted: u32| bits & wanted == wanted;
    // SAFETY: Every x86-64 has `cpuid`, outside an enclave. OSXSAVE says that `xgetbv` is allowed.
    unsafe {
        if cfg!(any(miri, target_env = "sgx"))
            || __cpuid(0).eax < 7
            || !all(__cpuid(1).ecx, CLMUL_POPCNT_OSXSAVE_AVX)
        {
            return Level::Sse2;
        }
        let (saves, extended) = (_xgetbv(0) as u32, __cpuid_count(7, 0));
        let has_avx2 = all(saves, SAVES_XMM_AND_YMM)
            && all(extended.ebx, BMI1_AVX2_BMI2)
            && all(__cpuid(0x8000_0001).ecx, LZCNT);
        let has_avx512 = all(saves, SAVES_MASKS_AND_ZMM)
            && all(extended.ebx, AVX512_F_BW)
            && all(extended.ecx, VBMI_VBMI2);
        match (has_avx2, has_avx512) {
            (false, _) => Level::Sse2,
            (true, false) => Level::Avx2,
            (true, true) => Level::Avx512,
        }
    }
}
