//! The vector instructions of each CPU, behind two small traits. The algorithms that use them are
//! written once, in [`run`] and [`classify`].
//!
//! | CPU | [`Vector`], for runs | [`Classifier`], for blocks |
//! |---|---|---|
//! | x86-64 | SSE2, which is always there and so inlines anywhere | AVX2, detected once for each window |
//! | AArch64 | NEON | NEON |
//! | WebAssembly | `simd128`, if it is enabled | `simd128` |
//! | Others, and `forbid_unsafe` | Safe code | Safe code |

mod classify;
mod portable;
mod run;

#[cfg(all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod native;
#[cfg(not(all(not(feature = "forbid_unsafe"), target_arch = "x86_64", target_feature = "sse2")))]
mod native {
    pub use super::Portable as Native;
}

pub use classify::{BLOCK, Classifier, Masks};
pub use native::Native;
pub use portable::Portable;
pub use run::{Run, find_byte, find_either};

/// The instructions that this build scans with.
pub const NAME: &str = Native::NAME;

/// One CPU's way to test many bytes at once.
pub trait Simd: Copy {
    /// What tests and benchmarks call it.
    const NAME: &str;

    /// Its way to classify a block.
    type Classifier: Classifier;

    /// The first offset from `at` on whose byte is not in `run`, or else the length of the input.
    fn end_of_run(input: &[u8], at: usize, run: &Run) -> usize;

    /// Runs `job`, compiled for the classifier's instructions, unless this CPU lacks them.
    fn with_classifier(job: impl FnOnce(Self::Classifier));
}
