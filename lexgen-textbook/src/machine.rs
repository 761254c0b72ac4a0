//! An automaton whose states have names.

use std::collections::HashMap;

use lexgen_automata::{Alphabet, CharSet, Dfa, Label, LimitError, Limits, Nfa, StateId};

use crate::names;

/// An automaton, and a different name for each of its states.
#[derive(Clone, Debug)]
pub struct Named<A> {
    /// An [`Nfa`] or a [`Dfa`].
    pub automaton: A,
    /// In the order of the states.
    pub names: Vec<String>,
}

/// Any automaton, deterministic or not. It has at least one start state.
pub type Machine = Named<Nfa>;

/// What a transition reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// Nothing.
    Epsilon,
    /// One of these characters.
    Chars(CharSet),
}

/// Collects states and transitions before the alphabet is known.
#[derive(Debug, Default)]
pub struct Builder {
    names: Vec<String>,
    starts: Vec<StateId>,
    labels: Vec<(StateId, Label)>,
    /// Each set of characters, and its number.
    symbols: HashMap<CharSet, usize>,
    /// A transition has the number of its set, or none for ε.
    transitions: Vec<(StateId, Option<usize>, StateId)>,
}

impl Builder {
    /// Adds a state. A name that is taken gets a suffix.
    pub fn state(&mut self, name: impl Into<String>) -> StateId {
        self.names.push(name.into());
        StateId::new(self.names.len() - 1)
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.names.len()
    }

    /// Makes `state` a start state.
    pub fn start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept.
    pub fn accept(&mut self, state: StateId, label: Label) {
        self.labels.push((state, label));
    }

    /// Puts characters in the alphabet, whether or not a transition reads them.
    pub fn symbol(&mut self, set: &CharSet) -> usize {
        let next = self.symbols.len();
        match self.symbols.get(set) {
            Some(&number) => number,
            None => *self.symbols.entry(set.clone()).or_insert(next),
        }
    }

    /// Adds a transition.
    pub fn transition(&mut self, from: StateId, symbol: &Symbol, to: StateId) {
        let number = match symbol {
            Symbol::Epsilon => None,
            Symbol::Chars(set) => Some(self.symbol(set)),
        };
        self.transitions.push((from, number, to));
    }

    /// The automaton over the characters that were named.
    pub fn finish(mut self) -> Machine {
        let mut sets: Vec<_> = self.symbols.iter().collect();
        sets.sort_by_key(|&(_, number)| number);
        let universe = CharSet::from_ranges(sets.iter().flat_map(|(set, _)| set.ranges()));
        let alphabet = Alphabet::partition(&universe, sets.iter().map(|&(set, _)| set));
        let classes: Vec<_> = sets.iter().map(|(set, _)| alphabet.classes_in(set)).collect();
        let mut nfa = Nfa::new(alphabet);
        self.names.iter().for_each(|_| _ = nfa.add_state());
        self.starts.sort_unstable();
        self.starts.dedup();
        self.starts.iter().for_each(|&start| nfa.add_start(start));
        self.labels.iter().for_each(|&(state, label)| nfa.set_label(state, Some(label)));
        self.transitions.sort_unstable();
        self.transitions.dedup();
        for (from, symbol, to) in self.transitions {
            match symbol {
                None => nfa.add_epsilon(from, to),
                Some(set) => classes[set].iter().for_each(|&class| nfa.add_edge(from, class, to)),
            }
        }
        Named { automaton: nfa, names: names::distinct(self.names) }
    }
}

impl<A> Named<A> {
    /// The name of `state`.
    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }
}

impl Named<Dfa> {
    /// The same states and transitions.
    pub fn to_machine(&self) -> Machine {
        Named { automaton: self.automaton.to_nfa(), names: self.names.clone() }
    }
}

impl Machine {
    /// Every character of the alphabet.
    pub fn characters(&self) -> CharSet {
        let alphabet = self.automaton.alphabet();
        alphabet.union_of(alphabet.classes())
    }

    /// The same automaton over exactly these characters. It loses its transitions on any others.
    pub fn over(&self, characters: &CharSet) -> Machine {
        let (nfa, mut builder) = (&self.automaton, Builder::default());
        let kept = |class| nfa.alphabet().members(class).intersection(characters);
        let sets: Vec<_> = nfa.alphabet().classes().map(kept).collect();
        sets.iter().chain([characters]).for_each(|set| _ = builder.symbol(set));
        let symbols: Vec<_> = sets.into_iter().map(Symbol::Chars).collect();
        for from in nfa.states() {
            builder.state(self.name(from));
            nfa.label(from).into_iter().for_each(|label| builder.accept(from, label));
            for &to in nfa.epsilons(from) {
                builder.transition(from, &Symbol::Epsilon, to);
            }
            for &(class, to) in nfa.edges(from) {
                builder.transition(from, &symbols[class.index()], to);
            }
        }
        nfa.starts().iter().for_each(|&start| builder.start(start));
        builder.finish()
    }

    /// Whether it has one start, no ε, and at most one target for each state and symbol.
    pub fn is_deterministic(&self) -> bool {
        let nfa = &self.automaton;
        let has_one_way = |state| {
            let mut edges = nfa.edges(state).to_vec();
            edges.sort_unstable();
            edges.dedup();
            nfa.epsilons(state).is_empty() && edges.windows(2).all(|pair| pair[0].0 != pair[1].0)
        };
        nfa.starts().len() == 1 && nfa.states().all(has_one_way)
    }

    /// A DFA, and for each of its states the states of this automaton that it is made of.
    ///
    /// A deterministic automaton stays as it is written, unreachable states and all. Any other goes
    /// through the subset construction, and its states are named as sets.
    pub fn determinize(
        &self,
        limits: &Limits,
    ) -> Result<(Named<Dfa>, Vec<Vec<StateId>>), LimitError> {
        let nfa = &self.automaton;
        if self.is_deterministic() {
            let named = Named { automaton: as_dfa(nfa), names: self.names.clone() };
            return Ok((named, nfa.states().map(|state| vec![state]).collect()));
        }
        let (dfa, subsets) = nfa.determinize_from(&[], limits)?;
        let name = |subset: &[StateId]| names::joined("{}", subset.iter().map(|&s| self.name(s)));
        let names = names::derived(subsets.iter().map(name), "S");
        Ok((Named { automaton: dfa, names }, subsets.iter().map(<[_]>::to_vec).collect()))
    }
}

fn as_dfa(nfa: &Nfa) -> Dfa {
    let mut dfa = Dfa::new(nfa.alphabet().clone());
    nfa.states().skip(1).for_each(|_| _ = dfa.add_state());
    dfa.set_start(nfa.starts()[0]);
    for from in nfa.states() {
        dfa.set_label(from, nfa.label(from));
        nfa.edges(from).iter().for_each(|&(class, to)| dfa.set_next(from, class, Some(to)));
    }
    dfa
}
