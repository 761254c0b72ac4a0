//! The automaton itself.

use crate::Alphabet;
use crate::thompson::Neighbors;

/// A tagged DFA, after Laurikari: a DFA whose transitions also store positions in registers, and
/// so find what each group of a pattern matched, in one pass.
///
/// Of the ways in which the pattern matches a whole text, it takes the one that a backtracking
/// search tries first, as the `regex` crate does.
///
/// ```
/// # use lexgen_automata::{Limits, TaggedDfa};
/// let file = TaggedDfa::from_pattern(r"(.+)\.([a-z]+)(:[0-9]+)?", &Limits::default())?;
/// assert_eq!(file.captures("a.tar.gz"), Some(vec![Some(0..5), Some(6..8), None]));
/// assert_eq!(file.captures("a"), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    #[doc(hidden)]
    pub alphabet: Alphabet,
    #[doc(hidden)]
    pub neighbors: Neighbors,
    /// State `i` is the start after a character of kind `i`.
    #[doc(hidden)]
    pub states: Vec<State>,
    #[doc(hidden)]
    pub registers: usize,
}

/// A state of a [`TaggedDfa`].
#[derive(Clone, Debug)]
pub struct State {
    /// By class.
    pub edges: Vec<Option<Edge>>,
    /// By the kind of the next character: if a match ends here, the value of each tag.
    pub finals: Vec<Option<Vec<Value>>>,
}

/// A transition of a [`TaggedDfa`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The index of the next state.
    pub target: usize,
    /// Registers and their new values, assigned in this order before the character is consumed.
    pub assignments: Vec<(usize, Value)>,
}

/// Where a position is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// Nowhere: the group took no part.
    Unset,
    /// It is the current position.
    Here,
    /// In this register.
    Register(usize),
}
