//! Finds one match. It knows tables and bytes, and nothing of token types or of what a match does.
//!
//! | Folder | Holds |
//! |---|---|
//! | [`dfa`] | The reference walk, which defines the result, and the failure memo that keeps it linear |
//! | [`accel`] | Faster ways to the same match |
//! | [`simd`] | The vector instructions of each CPU |
//!
//! Functions marked `inline(always)` rely on it: with a derived table, each of its fields then
//! becomes a constant, and whatever a grammar does not use is compiled away.

mod accel;
pub(crate) mod dfa;
mod engine;
mod scanner;
pub mod simd;
mod types;

#[cfg(feature = "alloc")]
pub(crate) use accel::Tally;
pub use accel::{Attempt, Batch, Carver, Sink, Stop, Walk};
pub use engine::Engine;
pub(crate) use scanner::Scanner;
pub use types::Ending;
pub(crate) use types::{Match, Request, Scan, Skips};
