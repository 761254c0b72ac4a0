//! Tagged DFAs, which find what the groups of a pattern matched.

mod determinize;
mod dfa;
#[cfg(feature = "algebra")]
mod run;

pub use determinize::determinize;
pub use dfa::{Edge, State, TaggedDfa, Value};
