//! A slow oracle, and random grammars and inputs to compare it on.
//!
//! It shares no code with the pipeline. Each rule is matched by itself, on the `regex` crate's
//! NFA over bytes, and the winner is then picked as the manual says.

mod grammar;
mod groups;
mod matcher;
mod model;
mod pattern;
pub mod random;
mod script;

pub use grammar::{Effect, Grammar, Rule, Then};
pub use groups::{Group, span_value};
pub use matcher::Oracle;
pub use model::{Item, Kind};
pub use script::{Extras, Machine, Script, Verdict};
