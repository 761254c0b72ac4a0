//! Removing useless states, and adding the dead one.

use crate::dfa::NONE;
use crate::hopcroft::Incoming;
use crate::{Dfa, Nfa, StateId};

impl Dfa {
    /// The states that some word reaches from an entry, in ascending order.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa, StateId};
    /// let dfa = Dfa::from_table(Alphabet::from_chars("a"), &[[2], [0], [0]], &[0]);
    /// assert_eq!(dfa.reachable_states(), [0, 2].map(StateId::new));
    /// ```
    pub fn reachable_states(&self) -> Vec<StateId> {
        reach(self.state_count(), &self.entries, |state| self.edges(state).map(|edge| edge.1))
    }

    /// The automaton of the [reachable states](Self::reachable_states), which keep their order.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa};
    /// let dfa = Dfa::from_table(Alphabet::from_chars("a"), &[[2], [0], [0]], &[0]);
    /// assert_eq!(dfa.reachable().state_count(), 2);
    /// ```
    pub fn reachable(&self) -> Dfa {
        self.keep(&self.reachable_states())
    }

    /// The automaton of the states that some accepted word passes. Entries always stay.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa};
    /// let only_a = Dfa::from_table(Alphabet::from_chars("a"), &[[1], [2], [2]], &[1]);
    /// assert_eq!(only_a.trim().state_count(), 2);
    /// ```
    pub fn trim(&self) -> Dfa {
        let live = self.live_states();
        let mut dfa = self.clone();
        for target in dfa.table.iter_mut().filter(|to| **to != NONE && !live[to.index()]) {
            *target = NONE;
        }
        dfa.reachable()
    }

    /// The automaton in which every missing transition leads to a dead state. That is a state
    /// which does not accept and cannot be left; one is added if it is needed and there is none.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern("(ab)+", &Limits::default())?;
    /// assert_eq!((dfa.state_count(), dfa.complete().state_count()), (3, 4));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn complete(&self) -> Dfa {
        let mut dfa = self.clone();
        if self.table.contains(&NONE) {
            let is_dead = |&state: &StateId| {
                self.label(state).is_none() && self.edges(state).all(|(_, to)| to == state)
            };
            let dead = self.states().find(is_dead).unwrap_or_else(|| dfa.add_state());
            dfa.table.iter_mut().filter(|to| **to == NONE).for_each(|to| *to = dead);
        }
        dfa
    }

    /// For each state, whether it accepts some word.
    pub(crate) fn live_states(&self) -> Vec<bool> {
        Incoming::new(self).live_states(self)
    }

    /// The automaton of `states`, which include the entries.
    fn keep(&self, states: &[StateId]) -> Dfa {
        let numbers = renumber(self.state_count(), states);
        let number = |old: &StateId| numbers.get(old.index()).copied().flatten().unwrap_or(NONE);
        Dfa {
            alphabet: self.alphabet.clone(),
            table: states.iter().flat_map(|&state| self.row(state)).map(number).collect(),
            labels: states.iter().map(|&state| self.label(state)).collect(),
            entries: self.entries.iter().map(number).collect(),
        }
    }
}

impl Nfa {
    /// The automaton of the states that some word reaches, which keep their order.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let mut nfa = Nfa::from_pattern("ab", &Limits::default())?;
    /// nfa.add_state();
    /// assert_eq!(nfa.reachable().state_count(), nfa.state_count() - 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reachable(&self) -> Nfa {
        self.keep(&self.reachable_states())
    }

    /// The automaton of the states that some accepted word passes, which keep their order.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let nothing = Nfa::from_pattern(r"ab\P{Any}", &Limits::default())?;
    /// assert_eq!(nothing.trim().state_count(), 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn trim(&self) -> Nfa {
        self.keep(&self.reverse().reachable_states()).reachable()
    }

    fn reachable_states(&self) -> Vec<StateId> {
        reach(self.state_count(), self.starts(), |state| {
            self.edges(state).iter().map(|edge| edge.1).chain(self.epsilons(state).iter().copied())
        })
    }

    fn keep(&self, states: &[StateId]) -> Nfa {
        let numbers = renumber(self.state_count(), states);
        let number = |old: &StateId| numbers[old.index()];
        let mut nfa = Nfa::with_states(self.alphabet().clone(), states.len());
        self.starts().iter().filter_map(number).for_each(|start| nfa.add_start(start));
        for (&old, new) in states.iter().zip(&mut nfa.states) {
            new.label = self.label(old);
            new.epsilons.extend(self.epsilons(old).iter().filter_map(number));
            new.edges
                .extend(self.edges(old).iter().filter_map(|(on, to)| Some((*on, number(to)?))));
        }
        nfa
    }
}

/// The states, out of `count`, that `successors` lead to from `seeds`, in ascending order.
fn reach<I: Iterator<Item = StateId>>(
    count: usize,
    seeds: &[StateId],
    successors: impl Fn(StateId) -> I,
) -> Vec<StateId> {
    let mut seen = vec![false; count];
    let mut is_new = |state: &StateId| !std::mem::replace(&mut seen[state.index()], true);
    let mut stack: Vec<StateId> = seeds.iter().copied().filter(&mut is_new).collect();
    while let Some(state) = stack.pop() {
        stack.extend(successors(state).filter(&mut is_new));
    }
    (0..count).filter(|&index| seen[index]).map(StateId::new).collect()
}

/// For each of `count` states, its position in `kept`.
fn renumber(count: usize, kept: &[StateId]) -> Vec<Option<StateId>> {
    let mut numbers = vec![None; count];
    for (new, old) in kept.iter().enumerate() {
        numbers[old.index()] = Some(StateId::new(new));
    }
    numbers
}
