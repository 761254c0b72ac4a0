//! The constructions that NFAs make easy: the regular operations, reversal and removing ε.

use crate::nfa::Closure;
use crate::{Alphabet, Dfa, Label, LimitError, Limits, Nfa, StateId};

impl Dfa {
    /// The same states and transitions, as an NFA.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern("a+b", &Limits::default())?;
    /// assert_eq!(dfa.to_nfa().state_count(), dfa.state_count());
    /// assert!(dfa.to_nfa().accepts("aab"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::with_states(self.alphabet.clone(), self.state_count());
        nfa.add_start(self.start());
        for state in self.states() {
            nfa.set_label(state, self.label(state));
            nfa.states[state.index()].edges.extend(self.edges(state));
        }
        nfa
    }
}

impl Nfa {
    /// The states that ε-edges alone reach from `states`, these included, in ascending order.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Nfa};
    /// let mut nfa = Nfa::new(Alphabet::from_chars("a"));
    /// let [p, q, r] = [(); 3].map(|()| nfa.add_state());
    /// nfa.add_epsilon(p, q);
    /// nfa.add_epsilon(q, r);
    /// assert_eq!(nfa.epsilon_closure(&[q]), [q, r]);
    /// ```
    pub fn epsilon_closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut closure = Closure::new(self).of(self, states, |_| true).to_vec();
        closure.sort_unstable();
        closure
    }

    /// An NFA with the same states and language, and no ε-edges: each state takes over the
    /// edges and the least label of its closure. That can square the number of edges.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let limits = Limits::default();
    /// let nfa = Nfa::from_pattern("a*b*", &limits)?.remove_epsilons(&limits)?;
    /// assert!(nfa.states().all(|state| nfa.epsilons(state).is_empty()));
    /// assert!(nfa.accepts("") && nfa.accepts("abb"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn remove_epsilons(&self, limits: &Limits) -> Result<Nfa, LimitError> {
        let mut nfa = Nfa::with_states(self.alphabet().clone(), self.state_count());
        self.starts().iter().for_each(|&start| nfa.add_start(start));
        let (mut closure, mut followed) = (Closure::new(self), 0);
        for (state, new) in self.states().zip(&mut nfa.states) {
            let members = closure.of(self, &[state], |_| true);
            new.label = members.iter().filter_map(|&member| self.label(member)).min();
            new.edges.extend(members.iter().flat_map(|&member| self.edges(member)));
            followed += members.len() + new.edges.len();
            limits.check_nfa(0, followed)?;
            new.edges.sort_unstable();
            new.edges.dedup();
        }
        Ok(nfa)
    }

    /// The words of either language: the two automata side by side.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// # let nfa = |pattern| Nfa::from_pattern(pattern, &Limits::default()).unwrap();
    /// let either = nfa("a+").union(&nfa("b+"));
    /// assert!(either.accepts("aa") && either.accepts("b") && !either.accepts("ab"));
    /// ```
    pub fn union(&self, other: &Nfa) -> Nfa {
        let mut nfa = Nfa::new(self.alphabet().common(other.alphabet()));
        for start in [nfa.embed(self), nfa.embed(other)].concat() {
            nfa.add_start(start);
        }
        nfa
    }

    /// A word of this language followed by a word of `other`, whose labels it keeps.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// # let nfa = |pattern| Nfa::from_pattern(pattern, &Limits::default()).unwrap();
    /// let both = nfa("a+").concat(&nfa("b+"));
    /// assert!(both.accepts("aab") && !both.accepts("aa"));
    /// ```
    pub fn concat(&self, other: &Nfa) -> Nfa {
        let mut nfa = Nfa::new(self.alphabet().common(other.alphabet()));
        for start in nfa.embed(self) {
            nfa.add_start(start);
        }
        let joint = nfa.gather_accepting();
        for start in nfa.embed(other) {
            nfa.add_epsilon(joint, start);
        }
        nfa
    }

    /// Any number of words of this language in a row, none included: the Kleene star.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let star = Nfa::from_pattern("a*b", &Limits::default())?.star();
    /// assert!(star.accepts("") && star.accepts("abb") && !star.accepts("a"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn star(&self) -> Nfa {
        let mut nfa = Nfa::new(self.alphabet().clone());
        let starts = nfa.embed(self);
        let hub = nfa.gather_accepting();
        starts.into_iter().for_each(|start| nfa.add_epsilon(hub, start));
        nfa.add_start(hub);
        nfa.set_label(hub, Some(Label::default()));
        nfa
    }

    /// The words of this language written backwards: every edge is turned round, and start
    /// states change places with accepting ones.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// assert!(Nfa::from_pattern("ab+", &Limits::default())?.reverse().accepts("bba"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reverse(&self) -> Nfa {
        let mut nfa = Nfa::with_states(self.alphabet().clone(), self.state_count());
        for from in self.states() {
            self.epsilons(from).iter().for_each(|&to| nfa.add_epsilon(to, from));
            self.edges(from).iter().for_each(|&(class, to)| nfa.add_edge(to, class, from));
            if self.label(from).is_some() {
                nfa.add_start(from);
            }
        }
        self.starts().iter().for_each(|&start| nfa.set_label(start, Some(Label::default())));
        nfa
    }

    pub(crate) fn with_states(alphabet: Alphabet, count: usize) -> Nfa {
        let mut nfa = Nfa::new(alphabet);
        nfa.states.resize_with(count, Default::default);
        nfa
    }

    /// Adds a copy of `part`, whose alphabet is no finer than ours, and returns its starts.
    fn embed(&mut self, part: &Nfa) -> Vec<StateId> {
        let mut pieces = vec![Vec::new(); part.alphabet().len()];
        let wholes = part.alphabet().containing(self.alphabet());
        for (piece, whole) in self.alphabet().classes().zip(wholes) {
            if let Some(whole) = whole {
                pieces[whole.index()].push(piece);
            }
        }
        let copies: Vec<StateId> = part.states().map(|_| self.add_state()).collect();
        let copy = |state: &StateId| copies[state.index()];
        for (old, new) in part.states.iter().zip(&copies) {
            let new = &mut self.states[new.index()];
            new.label = old.label;
            new.epsilons.extend(old.epsilons.iter().map(copy));
            for (class, to) in &old.edges {
                new.edges.extend(pieces[class.index()].iter().map(|&piece| (piece, copy(to))));
            }
        }
        part.starts().iter().map(copy).collect()
    }

    /// Adds a state, to which the accepting states lead by ε instead of accepting.
    fn gather_accepting(&mut self) -> StateId {
        let joint = self.add_state();
        for state in &mut self.states {
            if state.label.take().is_some() {
                state.epsilons.push(joint);
            }
        }
        joint
    }
}
