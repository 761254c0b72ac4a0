//! The benchmark grammars, compiled by logos. They have a crate to themselves so that a change
//! to lexgen does not rebuild them, which is slow.

#[path = "../../grammars/mod.rs"]
mod grammars;
pub mod job;

pub use grammars::contender;
