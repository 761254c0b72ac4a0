//! The vector instructions of each CPU, behind a few small traits. The algorithms that use them
//! are written once, in `run.rs`, `classify.rs` and `flatten.rs`.
//!
//! | CPU | `Vector`, for runs | [`Classifier`], for blocks |
//! |---|---|---|
//! | x86-64 | SSE2, which is always there and so inlines anywhere | AVX2 or AVX-512, detected at run time |
//! | AArch64 | NEON | NEON |
//! | WebAssembly | `simd128`, if it is enabled | `simd128` |
//! | Others, and `forbid_unsafe` | A machine word, in safe code | None: direct code is faster |

mod classify;
mod flatten;
mod portable;
mod run;
mod traits;

#[cfg_attr(
    all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2"),
    path = "x86.rs"
)]
#[cfg_attr(
    all(
        not(feature = "forbid_unsafe"),
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(not(feature = "forbid_unsafe"), target_arch = "wasm32", target_feature = "simd128"),
    path = "simd128.rs"
)]
mod native;

pub use classify::{BLOCK, Classifier, Masks, Numerals};
pub(crate) use flatten::{CAPACITY, Density, Offsets, ROUND};
pub use flatten::{Cut, STRIDE};
pub use native::Native;
pub use portable::Portable;
pub use run::Run;
pub use traits::Simd;

/// The instructions that this build scans with.
pub const NAME: &str = Native::NAME;

/// Asks for the memory some way after `place`. The passes take turns, and so pause too often for the
/// CPU to do that by itself.
#[inline(always)]
pub(crate) fn prefetch_after<T: ?Sized>(place: &T) {
    const DISTANCE: usize = 2048;
    Native::prefetch(core::ptr::from_ref(place).cast::<u8>().wrapping_add(DISTANCE));
}

/// The offset of the first `byte` from `at` on.
#[inline]
pub fn find_byte(input: &[u8], at: usize, byte: u8) -> Option<usize> {
    find_either(input, at, byte, byte)
}

/// The offset of the first `a` or `b` from `at` on.
#[inline]
pub fn find_either(input: &[u8], at: usize, a: u8, b: u8) -> Option<usize> {
    Some(Native::end_of_run(input, at, &Run::up_to(a, b))).filter(|&end| end < input.len())
}

#[cfg(test)]
mod tests {
    use lexgen_table::accel::ByteSet;

    use super::*;

    macro_rules! runs {
        ($(($ascii:expr, $high:expr)),*) => {[$({
            const SET: ByteSet = ByteSet { ascii: $ascii, high: $high };
            const MEMBERS: &[bool; 256] = &Run::members(SET);
            (SET, Run::new(SET, MEMBERS))
        }),*]};
    }

    /// Each byte is tried in each lane, and in the tail that is too short for a vector.
    #[test]
    fn a_run_ends_at_the_first_byte_outside_its_set() {
        const NAME: u128 = 0x07FF_FFFE_87FF_FFFE_03FF << 48;
        const ALL: u128 = u128::MAX;
        let runs = runs![
            (NAME, 0),
            (NAME, ALL),
            (0x3FF << 48, 0),
            (1 << 32, 0),
            (!(1 << 10), ALL),
            (!NAME, ALL),
            (!(0xFFFF_FFFF | 1 << 34 | 1 << 92), ALL),
            (ALL, 0),
            (ALL, ALL),
            (1 | 1 << 127, 1 | 0xFF << 120),
            (ALL / 3, 0)
        ];
        for (set, run) in runs {
            let member = set.iter().last().unwrap();
            for (byte, at) in (0..=255).flat_map(|byte| (1..40).map(move |at| (byte, at))) {
                let mut input = [member; 40];
                input[at] = byte;
                let due = if set.contains(byte) { input.len() } else { at };
                assert_eq!(Native::end_of_run(&input, 1, &run), due, "{byte} at {at} in {set:?}");
                assert_eq!(Portable::end_of_run(&input, 1, &run), due, "{byte} at {at} in {set:?}");
            }
        }
    }

    /// The portable classifier is plain enough to say what is right.
    #[test]
    fn every_classifier_of_this_cpu_gives_the_same_numerals_and_offsets() {
        fn check(cpu: impl Classifier) {
            for first in 0..=255_u8 {
                let bytes = core::array::from_fn(|at| first.wrapping_add(at as u8));
                assert_eq!(cpu.numerals(&bytes), Portable.numerals(&bytes));
            }
            for (count, lag) in (0..=63).flat_map(|count| [(count, 0), (count, 1)]) {
                // Multiplying by 29 spreads the bits. The ends lag behind the starts in every other block.
                let mask = |count: u32| (0..count).fold(0, |mask, bit| mask | 1 << (bit * 29 % 63));
                let cuts: [_; ROUND] = core::array::from_fn(|index| {
                    let fewer =
                        |parity| mask(count - count.min(lag * ((index as u32 + parity) % 2)));
                    Cut { starts: fewer(0), ends: fewer(1) << 1 }
                });
                for surplus in [0, 1] {
                    let (mut density, mut out) = (Density::UNKNOWN, Offsets::ZEROS);
                    density.note(surplus, 0);
                    let [opened, closed] = cpu.flatten(&cuts, 1000, density, &mut out);
                    let due = |mask: fn(&Cut) -> u64| {
                        let bits =
                            (0..ROUND).flat_map(|index| (0..64).map(move |bit| (index, bit)));
                        let set =
                            bits.filter(move |&(index, bit)| mask(&cuts[index]) >> bit & 1 == 1);
                        set.map(|(index, bit)| (1000 + index * STRIDE + bit) as u32)
                    };
                    assert!(due(|cut| cut.starts).eq(out.starts[..opened].iter().copied()));
                    assert!(due(|cut| cut.ends).eq(out.ends[..closed].iter().copied()));
                    let last = (1000 + (ROUND - 1) * STRIDE + BLOCK) as u32;
                    assert!(out.starts.iter().chain(&out.ends).all(|&offset| offset <= last));
                }
            }
        }
        check(Portable);
        Native::with_classifier(&mut (), (), |cpu, (), ()| {
            check(cpu);
            cpu.wider().into_iter().for_each(check);
        });
    }

    #[test]
    fn either_byte_is_found() {
        for (a, b, at) in (0..=255).flat_map(|a| (0..40).map(move |at| (a, !a, at))) {
            let mut input = [a ^ 1; 40];
            assert_eq!(find_either(&input, 0, a, b), None);
            input[at] = b;
            assert_eq!(find_either(&input, 0, a, b), Some(at));
            assert_eq!(Portable::end_of_run(&input, 0, &Run::up_to(a, b)), at);
        }
    }
}
