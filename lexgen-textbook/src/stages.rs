//! From an automaton to its minimal DFA, with every step kept.

use lexgen_automata::{Dfa, LimitError, Limits, StateId};

use crate::machine::{Machine, Named};
use crate::names;

/// An automaton, its DFA and its minimal DFA.
#[derive(Clone, Debug)]
pub struct Stages {
    /// As it was given.
    pub nfa: Machine,
    /// See [`Machine::determinize`].
    pub dfa: Named<Dfa>,
    /// For each state of `dfa`, its states of `nfa`.
    pub subsets: Vec<Vec<StateId>>,
    /// Without the dead state. A state that merges several is named as their class: `[A,E]`.
    pub min: Named<Dfa>,
    /// For each state of `min`, the states of `dfa` that accept the same words, reachable or not.
    pub merges: Vec<Vec<StateId>>,
}

impl Stages {
    /// Determinizes and minimizes.
    pub fn new(nfa: Machine, limits: &Limits) -> Result<Self, LimitError> {
        let (dfa, subsets) = nfa.determinize(limits)?;
        let minimized = dfa.automaton.minimize_with_merges();
        let mut merges = vec![Vec::new(); minimized.dfa.state_count()];
        for (state, merged) in dfa.automaton.states().zip(&minimized.merged_into) {
            merged.iter().for_each(|merged| merges[merged.index()].push(state));
        }
        let name = |class: &Vec<StateId>| match class[..] {
            [] => Some(names::DEAD.to_owned()),
            [state] => Some(dfa.name(state).to_owned()),
            _ => names::joined("[]", class.iter().map(|&state| dfa.name(state))),
        };
        let names = names::derived(merges.iter().map(name), "M");
        Ok(Self { nfa, subsets, min: Named { automaton: minimized.dfa, names }, merges, dfa })
    }
}
