//! Finite automata over character classes.

#![forbid(unsafe_code)]

mod alphabet;
mod charset;
mod decide;
mod determinize;
mod dfa;
mod elimination;
mod hash;
mod hopcroft;
mod id;
mod limits;
mod nfa;
mod pattern;
mod product;
mod regular;
mod run;
mod shortest;
mod spelling;
#[doc(hidden)]
pub mod thompson;
mod trim;

pub use alphabet::Alphabet;
pub use charset::CharSet;
pub use determinize::{Overflow, Subsets};
pub use dfa::Dfa;
pub use hopcroft::Minimized;
pub use id::{ClassId, Label, StateId};
pub use limits::{LimitError, Limits, Resource};
pub use nfa::Nfa;
pub use pattern::PatternError;
pub use run::Run;
pub use shortest::ShortestWords;
