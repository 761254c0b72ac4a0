//! A slow reference lexer, and random grammars and inputs to compare it on.
//!
//! It shares no code with the pipeline. Each rule is matched by itself, on the `regex` crate's
//! NFA over bytes, and the winner is then picked as the manual says.

mod grammar;
mod lexer;
mod pattern;
pub mod random;

pub use grammar::{Effect, Grammar, Rule, Then};
pub use lexer::{Item, Kind, Oracle};
