//! What the scanner asks of a CPU.

use super::classify::Classifier;
use super::run::Run;

/// One CPU's way to test many bytes at once.
pub trait Simd: Copy {
    /// What tests and benchmarks call it.
    const NAME: &str;

    /// Whether [`with_classifier`](Self::with_classifier) is worth calling.
    const CLASSIFIES: bool = true;

    /// Its way to classify a block.
    type Classifier: Classifier;

    /// The first offset from `at` on whose byte is not in `run`, or else the length of the input.
    fn end_of_run(input: &[u8], at: usize, run: &Run) -> usize;

    /// Says that the memory at `address`, if there is any, will soon be used.
    #[inline(always)]
    fn prefetch(_address: *const u8) {}

    /// Runs `job`, compiled for the classifier's instructions, unless this CPU lacks them. `output`
    /// and `input` are parameters, not captures, so that they stay in registers if this is a real call.
    fn with_classifier<O, I>(
        output: &mut O,
        input: I,
        job: impl FnOnce(Self::Classifier, &mut O, I),
    );
}
