//! The subset construction.

use std::fmt;

use crate::dfa::NONE;
use crate::hash::Interner;
use crate::nfa::Closure;
use crate::{Dfa, LimitError, Limits, Nfa, StateId};

/// For each state of a DFA, the NFA states that it stands for.
#[derive(Clone, Debug)]
pub struct Subsets(Interner);

impl Subsets {
    /// The subset of a DFA state: sorted, and closed under ε.
    pub fn of(&self, state: StateId) -> &[StateId] {
        self.0.get(state.index())
    }

    /// The subsets, in the order of their DFA states.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[StateId]> + ExactSizeIterator {
        (0..self.0.len()).map(|index| self.0.get(index))
    }
}

/// The subset construction outgrew its limit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overflow {
    /// The limit that it passed.
    pub error: LimitError,
    /// The subsets found until then, which show what part of the NFA multiplies.
    pub subsets: Box<Subsets>,
}

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl std::error::Error for Overflow {}

impl From<Overflow> for LimitError {
    fn from(overflow: Overflow) -> Self {
        overflow.error
    }
}

impl Nfa {
    /// The DFA for the same language, by the subset construction. It has a state for each
    /// non-empty subset that can be reached; [`determinize_from`](Self::determinize_from) tells
    /// which.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let mut limits = Limits::default();
    /// let nfa = Nfa::from_pattern("[ab]*a[ab]{9}", &limits)?;
    /// assert_eq!(nfa.determinize(&limits)?.minimize().state_count(), 1024);
    /// limits.dfa_states = 1000;
    /// assert!(nfa.determinize(&limits).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn determinize(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        Ok(self.determinize_from(&[], limits)?.0)
    }

    /// The subset construction, with one [entry](Dfa::entries) for each set of NFA states in
    /// `entries`, or one for the start states if there are none. A DFA state takes the least
    /// label in its subset.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let nfa = Nfa::from_pattern("a*ab", &Limits::default())?;
    /// let (dfa, subsets) = nfa.determinize_from(&[], &Limits::default())?;
    /// assert_eq!(subsets.of(dfa.start()), nfa.epsilon_closure(nfa.starts()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn determinize_from(
        &self,
        entries: &[Vec<StateId>],
        limits: &Limits,
    ) -> Result<(Dfa, Subsets), Overflow> {
        let mut construction = Construction::new(self);
        let built = construction.run(entries, limits);
        let subsets = Subsets(construction.subsets);
        let (entries, table) = match built {
            Ok(built) => built,
            Err(error) => return Err(Overflow { error, subsets: Box::new(subsets) }),
        };
        let least_label = |subset: &[StateId]| subset.iter().filter_map(|&s| self.label(s)).min();
        let mut labels = Vec::new();
        for subset in subsets.iter() {
            labels.push(least_label(subset));
        }
        Ok((Dfa { alphabet: self.alphabet().clone(), table, labels, entries }, subsets))
    }
}

struct Construction<'a> {
    nfa: &'a Nfa,
    closure: Closure,
    subsets: Interner,
    /// The DFA state for the closure of one NFA state. Most moves in a lexer lead to just one.
    of_single: Vec<StateId>,
    steps: usize,
}

impl<'a> Construction<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let of_single = vec![NONE; nfa.state_count()];
        Self { nfa, closure: Closure::new(nfa), subsets: Interner::new(), of_single, steps: 0 }
    }

    /// The state of each entry, and the table.
    fn run(
        &mut self,
        entries: &[Vec<StateId>],
        limits: &Limits,
    ) -> Result<(Vec<StateId>, Vec<StateId>), LimitError> {
        let mut states = Vec::new();
        for seeds in entries {
            states.push(self.state_of(seeds));
            limits.check_dfa(self.subsets.len(), self.steps)?;
        }
        if states.is_empty() {
            states.push(self.state_of(self.nfa.starts()));
        }
        Ok((states, self.fill_table(limits)?))
    }

    fn fill_table(&mut self, limits: &Limits) -> Result<Vec<StateId>, LimitError> {
        let mut table = Vec::new();
        let mut moves = vec![Vec::new(); self.nfa.alphabet().len()];
        let mut state = 0;
        while state < self.subsets.len() {
            self.collect_moves(state, &mut moves);
            for seeds in &mut moves {
                table.push(match seeds[..] {
                    [] => NONE,
                    [only] if self.of_single[only.index()].0 != NONE.0 => {
                        self.of_single[only.index()]
                    }
                    _ => {
                        limits.check_dfa(self.subsets.len(), self.steps)?;
                        self.state_of(seeds)
                    }
                });
                seeds.clear();
            }
            self.steps += moves.len();
            limits.check_dfa(self.subsets.len(), self.steps)?;
            state += 1;
        }
        Ok(table)
    }

    /// Sorts the targets of a subset's edges by class.
    fn collect_moves(&mut self, state: usize, moves: &mut [Vec<StateId>]) {
        for &member in self.subsets.get(state) {
            let edges = self.nfa.edges(member);
            self.steps += edges.len();
            for &(class, target) in edges {
                moves[class.index()].push(target);
            }
        }
    }

    fn state_of(&mut self, seeds: &[StateId]) -> StateId {
        let subset = self.closure.of(self.nfa, seeds, |_| true);
        subset.sort_unstable();
        // Closing and sorting cost several times as much as following an edge.
        self.steps += 4 * subset.len();
        let state = StateId::new(self.subsets.intern(subset));
        if let [only] = seeds {
            self.of_single[only.index()] = state;
        }
        state
    }
}
