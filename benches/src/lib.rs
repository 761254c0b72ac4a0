//! What the benchmarks share: real text, timing contenders side by side, and printing results.

pub mod chart;
pub mod corpus;
pub mod markdown;
pub mod measure;
pub mod plugin;
pub mod shell;
pub mod throughput;
