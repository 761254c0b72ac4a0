//! Compiles a token enum into a transition table and Rust code.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod finding;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod pipeline;
