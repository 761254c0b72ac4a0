//! Running an automaton on a word.

use crate::nfa::Closure;
use crate::{Dfa, Label, Nfa, StateId};

/// What an automaton does on a word. `S` is a state of a DFA, or a set of states of an NFA.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run<S> {
    /// Where it is at the start and after each character, for as long as it has a transition.
    pub states: Vec<S>,
    /// What it accepts the word as, if it does. An NFA takes the least of its labels.
    pub label: Option<Label>,
}

impl Dfa {
    /// Whether `word` is in the language.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern("(ab)+", &Limits::default())?;
    /// assert!(dfa.accepts("abab") && !dfa.accepts("aba"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn accepts(&self, word: &str) -> bool {
        self.walk(word, |_| {}).is_some_and(|state| self.label(state).is_some())
    }

    /// The states that `word` passes.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits, StateId};
    /// let run = Dfa::from_pattern("(ab)+", &Limits::default())?.run("abab");
    /// assert_eq!(run.states, [0, 1, 2, 1, 2].map(StateId::new));
    /// assert!(run.label.is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&self, word: &str) -> Run<StateId> {
        let mut states = Vec::new();
        let end = self.walk(word, |state| states.push(state));
        Run { states, label: end.and_then(|state| self.label(state)) }
    }

    /// Visits the states that `word` passes, and returns the one at its end.
    pub(crate) fn walk(&self, word: &str, mut visit: impl FnMut(StateId)) -> Option<StateId> {
        let mut state = self.start();
        visit(state);
        for c in word.chars() {
            state = self.next(state, self.alphabet.class_of(c)?)?;
            visit(state);
        }
        Some(state)
    }
}

impl Nfa {
    /// Whether `word` is in the language. This follows all paths at once, and builds no DFA.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let nfa = Nfa::from_pattern("[ab]*a[ab]{40}", &Limits::default())?;
    /// assert!(nfa.accepts(&"a".repeat(41)) && !nfa.accepts(&"a".repeat(40)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn accepts(&self, word: &str) -> bool {
        self.walk(word, |_| {}).is_some()
    }

    /// The sets of states that `word` passes, each sorted and closed under ε.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let nfa = Nfa::from_pattern("ab|ac", &Limits::default())?;
    /// let run = nfa.run("axe");
    /// assert_eq!(run.states[0], nfa.epsilon_closure(nfa.starts()));
    /// assert_eq!((run.states.len(), run.label), (2, None));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&self, word: &str) -> Run<Vec<StateId>> {
        let mut states = Vec::new();
        let label = self.walk(word, |set| {
            set.sort_unstable();
            states.push(set.to_vec());
        });
        Run { states, label }
    }

    /// Visits the sets of states that `word` passes, and returns the label at its end.
    fn walk(&self, word: &str, mut visit: impl FnMut(&mut [StateId])) -> Option<Label> {
        let mut closure = Closure::new(self);
        let mut current = closure.of(self, self.starts(), |_| true);
        visit(current);
        for c in word.chars() {
            let class = self.alphabet().class_of(c)?;
            let edges = current.iter().flat_map(|&state| self.edges(state));
            let seeds: Vec<_> = edges.filter(|edge| edge.0 == class).map(|edge| edge.1).collect();
            if seeds.is_empty() {
                return None;
            }
            current = closure.of(self, &seeds, |_| true);
            visit(current);
        }
        current.iter().filter_map(|&state| self.label(state)).min()
    }
}
