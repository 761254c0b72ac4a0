//! Nondeterministic finite automata.

use crate::{Alphabet, ClassId, Label, StateId};

/// A nondeterministic finite automaton, with ε-edges and any number of start states.
///
/// Methods panic if given a state or a class that the automaton does not have.
///
/// ```
/// use lexgen_automata::{Alphabet, Label, Nfa};
///
/// let alphabet = Alphabet::from_chars("ab");
/// let [a, b] = ['a', 'b'].map(|c| alphabet.class_of(c).unwrap());
/// let mut nfa = Nfa::new(alphabet);
/// let (first, second) = (nfa.add_state(), nfa.add_state());
/// nfa.add_start(first);
/// nfa.add_edge(first, a, first);
/// nfa.add_epsilon(first, second);
/// nfa.add_edge(second, b, second);
/// nfa.set_label(second, Some(Label::default()));
/// assert!(nfa.accepts("aab") && !nfa.accepts("ba"));
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    alphabet: Alphabet,
    pub(crate) states: Vec<State>,
    starts: Vec<StateId>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    /// In order of preference, which only lazy repeats care about.
    pub(crate) epsilons: Vec<StateId>,
    pub(crate) edges: Vec<(ClassId, StateId)>,
    pub(crate) label: Option<Label>,
}

impl Nfa {
    /// An automaton with no states.
    pub fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, states: Vec::new(), starts: Vec::new() }
    }

    /// Adds a state that does not accept.
    pub fn add_state(&mut self) -> StateId {
        self.states.push(State::default());
        StateId::new(self.states.len() - 1)
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: StateId) {
        state.assert_below(self.states.len());
        self.starts.push(state);
    }

    /// Adds an edge that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        to.assert_below(self.states.len());
        self.states[from.index()].epsilons.push(to);
    }

    /// Adds an edge that reads one character of `class`.
    pub fn add_edge(&mut self, from: StateId, class: ClassId, to: StateId) {
        assert!(class.index() < self.alphabet.len(), "there is no class {class}");
        to.assert_below(self.states.len());
        self.states[from.index()].edges.push((class, to));
    }

    /// Makes `state` accept with this label, or not accept.
    pub fn set_label(&mut self, state: StateId, label: Option<Label>) {
        self.states[state.index()].label = label;
    }

    /// The classes that the automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The start states.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// Where the ε-edges of `state` lead.
    pub fn epsilons(&self, state: StateId) -> &[StateId] {
        &self.states[state.index()].epsilons
    }

    /// The other edges of `state`.
    pub fn edges(&self, state: StateId) -> &[(ClassId, StateId)] {
        &self.states[state.index()].edges
    }

    /// The label of `state`, if it accepts.
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.states[state.index()].label
    }
}

/// Computes ε-closures, reusing its memory from one to the next.
pub(crate) struct Closure {
    /// The round in which each state was last reached.
    seen: Vec<usize>,
    round: usize,
    stack: Vec<StateId>,
    reached: Vec<StateId>,
}

impl Closure {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        Self { seen: vec![0; nfa.state_count()], round: 0, stack: Vec::new(), reached: Vec::new() }
    }

    /// The states that ε-edges reach from `seeds`, most preferred first. The search does not
    /// enter a state that is not `open`.
    pub(crate) fn of(
        &mut self,
        nfa: &Nfa,
        seeds: &[StateId],
        open: impl Fn(StateId) -> bool,
    ) -> &mut [StateId] {
        self.round += 1;
        self.reached.clear();
        for &seed in seeds {
            self.stack.push(seed);
            while let Some(state) = self.stack.pop() {
                let seen = &mut self.seen[state.index()];
                if *seen == self.round || !open(state) {
                    continue;
                }
                *seen = self.round;
                self.reached.push(state);
                let mut epsilons = nfa.epsilons(state);
                while let [rest @ .., last] = epsilons {
                    self.stack.push(*last);
                    epsilons = rest;
                }
            }
        }
        &mut self.reached
    }
}
