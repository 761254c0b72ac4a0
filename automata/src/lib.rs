//! Finite automata over character classes.

#![forbid(unsafe_code)]

mod alphabet;
mod charset;
mod determinize;
mod dfa;
mod hash;
mod hopcroft;
mod id;
mod limits;
mod nfa;
#[doc(hidden)]
pub mod thompson;

pub use alphabet::Alphabet;
pub use charset::CharSet;
pub use determinize::{Overflow, Subsets};
pub use dfa::Dfa;
pub use hopcroft::Minimized;
pub use id::{ClassId, Label, StateId};
pub use limits::{LimitError, Limits, Resource};
pub use nfa::Nfa;
