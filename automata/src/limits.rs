//! Bounds on whatever can grow much faster than its input.

use std::fmt;

/// How large a construction may grow before it gives up with a [`LimitError`].
///
/// ```
/// let mut limits = lexgen_automata::Limits::default();
/// limits.dfa_states *= 4;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deep groups, repeats and classes may nest in a pattern. 250 by default.
    pub nesting: usize,
    /// The states of an NFA, with 64 transitions allowed for each. 250,000 by default.
    pub nfa_states: usize,
    /// The states of a DFA, with 256 steps of construction allowed for each. 100,000 by default.
    pub dfa_states: usize,
    /// The pairs of states that a quadratic algorithm may visit. 4,000,000 by default.
    pub state_pairs: usize,
    /// The characters of a pattern written from an automaton. 10,000 by default.
    pub pattern_length: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 250,
            nfa_states: 250_000,
            dfa_states: 100_000,
            state_pairs: 4_000_000,
            pattern_length: 10_000,
        }
    }
}

impl Limits {
    /// Few states can still be too much if each has many transitions.
    pub(crate) fn check_nfa(&self, states: usize, transitions: usize) -> Result<(), LimitError> {
        LimitError::check(Resource::NfaStates, states.max(transitions / 64), self.nfa_states)
    }

    /// Few states can still be too much if each stands for a huge subset.
    pub(crate) fn check_dfa(&self, states: usize, steps: usize) -> Result<(), LimitError> {
        LimitError::check(Resource::DfaStates, states.max(steps / 256), self.dfa_states)
    }
}

/// What a [`LimitError`] ran out of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// See [`Limits::nfa_states`].
    NfaStates,
    /// See [`Limits::dfa_states`].
    DfaStates,
    /// See [`Limits::nesting`].
    Nesting,
    /// See [`Limits::state_pairs`].
    StatePairs,
    /// See [`Limits::pattern_length`].
    PatternLength,
}

/// A construction outgrew its [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LimitError {
    /// What grew.
    pub resource: Resource,
    /// The limit that it passed.
    pub limit: usize,
}

impl LimitError {
    pub(crate) fn check(resource: Resource, used: usize, limit: usize) -> Result<(), Self> {
        if used > limit { Err(Self { resource, limit }) } else { Ok(()) }
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, unit) = match self.resource {
            Resource::NfaStates => ("NFA", "states"),
            Resource::DfaStates => ("DFA", "states"),
            Resource::Nesting => ("pattern", "levels of nesting"),
            Resource::StatePairs => ("search", "pairs of states"),
            Resource::PatternLength => ("pattern", "characters"),
        };
        write!(f, "the {what} outgrew its limit of {} {unit}", self.limit)
    }
}

impl std::error::Error for LimitError {}
