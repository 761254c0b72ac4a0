//! The vector instructions of each CPU, behind a few small traits. The algorithms that use them
//! are written once, in `run.rs` and `classify.rs`.
//!
//! | CPU | `Vector`, for runs | [`Classifier`], for blocks |
//! |---|---|---|
//! | x86-64 | SSE2, which is always there and so inlines anywhere | AVX2, detected at run time |
//! | AArch64 | NEON | NEON |
//! | WebAssembly | `simd128`, if it is enabled | `simd128` |
//! | Others, and `forbid_unsafe` | A machine word, in safe code | None: direct code is faster |

mod classify;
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

pub use classify::{BLOCK, Classifier, Masks};
pub use native::Native;
pub use portable::Portable;
pub use run::Run;
pub use traits::Simd;

/// The instructions that this build scans with.
pub const NAME: &str = Native::NAME;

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
