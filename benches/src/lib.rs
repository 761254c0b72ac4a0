//! What the benchmarks share: timing contenders side by side, and printing the results.

pub mod markdown;
pub mod measure;
