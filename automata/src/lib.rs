//! Finite automata over character classes, and the algebra of regular languages.
//!
//! ```
//! use lexgen_automata::{Dfa, Limits};
//!
//! let limits = Limits::default();
//! let before = Dfa::from_pattern("[0-9]+", &limits)?;
//! let after = Dfa::from_pattern("0|[1-9][0-9]*", &limits)?;
//!
//! // Did the rewrite change the language, and how?
//! assert_eq!(before.distinguishing_word(&after, &limits)?.unwrap(), "00");
//! assert_eq!(before.difference(&after, &limits)?.to_pattern(&limits)?, "0[0-9]+");
//! assert!(after.is_subset(&before, &limits)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The model
//!
//! - An automaton reads the classes of an [`Alphabet`], each a [`CharSet`], so `\p{L}*` has one
//!   state. Automata over different alphabets can be combined and compared.
//! - A [`Dfa`] may lack transitions. A missing one rejects, as does a character outside the
//!   alphabet.
//! - An accepting state has a [`Label`], which lets one automaton tell several languages apart.
//! - A witness is a shortest word, and printable if any of the shortest is.
//! - Whatever can grow much faster than its input takes [`Limits`] and returns an error. Nothing
//!   recurses on the size of an automaton, and every result is the same on every run.
//!
//! # The operations
//!
//! | To | Use |
//! |---|---|
//! | Build | [`Nfa::from_pattern`], [`Dfa::from_pattern`], [`Dfa::from_table`], or by hand: [`Nfa`], [`Dfa`] |
//! | Run | [`Dfa::accepts`], [`Dfa::run`], [`Nfa::accepts`], [`Nfa::run`] |
//! | Find what groups matched | [`TaggedDfa`] |
//! | Handle ε | [`Nfa::epsilon_closure`], [`Nfa::remove_epsilons`] |
//! | Convert | [`Nfa::determinize`], [`Nfa::determinize_from`] with the subsets, [`Dfa::to_nfa`] |
//! | Tidy | [`Dfa::reachable`], [`Dfa::trim`], [`Dfa::complete`], [`Dfa::over`] |
//! | Combine sets | [`Dfa::union`], [`Dfa::intersection`], [`Dfa::difference`], [`Dfa::complement`], [`Dfa::product`] |
//! | Combine words | [`Nfa::concat`], [`Nfa::star`], [`Nfa::reverse`], [`Nfa::union`] |
//! | Decide | [`Dfa::is_empty`], [`Dfa::is_finite`], [`Dfa::is_subset`], [`Dfa::is_equivalent`] |
//! | See why not | [`Dfa::shortest_word`], [`Dfa::shortest_pumping`], [`Dfa::word_not_in`], [`Dfa::distinguishing_word`] |
//! | Minimize | [`Dfa::minimize`], [`Dfa::minimize_by_table_filling`], [`Dfa::distinctions`], [`Dfa::nerode_classes`] |
//! | Relate states | [`Dfa::quotient`], [`Dfa::morphism_to`], [`Dfa::check_morphism`] |
//! | Write down | [`Dfa::to_pattern`], [`Dfa::to_grammar`], [`RightLinearGrammar::to_nfa`], [`CharSet::describe`] |
//! | Pump | [`Dfa::pump`] |
//!
//! # Cargo feature
//!
//! `algebra`, which is on by default, holds all but building by hand, determinizing and Hopcroft's
//! minimization. The derive of lexgen turns it off, and so builds sooner.

#![forbid(unsafe_code)]

#[cfg(feature = "algebra")]
mod algebra;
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
pub mod sort;
#[doc(hidden)]
pub mod tagged;
#[doc(hidden)]
pub mod thompson;

#[cfg(feature = "algebra")]
pub use algebra::*;
pub use alphabet::Alphabet;
pub use charset::CharSet;
pub use determinize::{Overflow, Subsets};
pub use dfa::Dfa;
pub use hopcroft::Minimized;
pub use id::{ClassId, Label, StateId};
pub use limits::{LimitError, Limits, Resource};
pub use nfa::Nfa;
pub use tagged::TaggedDfa;
