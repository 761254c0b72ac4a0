//! Deterministic finite automata.

use crate::{Alphabet, ClassId, Label, StateId};

/// Stands in the table for a missing transition.
pub(crate) const NONE: StateId = StateId(u32::MAX);

/// A deterministic finite automaton. A missing transition rejects the word.
///
/// It always has a start state. It can have further *entries*, such as one for each mode of a
/// lexer, which determinization and minimization keep; its language is that of the start.
///
/// Methods panic if given a state or a class that the automaton does not have.
///
/// ```
/// use lexgen_automata::{Alphabet, Dfa, Label};
///
/// let alphabet = Alphabet::from_chars("a");
/// let a = alphabet.class_of('a').unwrap();
/// let mut dfa = Dfa::new(alphabet);
/// let (even, odd) = (dfa.start(), dfa.add_state());
/// dfa.set_next(even, a, Some(odd));
/// dfa.set_next(odd, a, Some(even));
/// dfa.set_label(odd, Some(Label::default()));
/// assert!(dfa.accepts("aaa") && !dfa.accepts("aa"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    /// One row of `alphabet.len()` targets for each state.
    pub(crate) table: Vec<StateId>,
    pub(crate) labels: Vec<Option<Label>>,
    /// The start state, then the other entries.
    pub(crate) entries: Vec<StateId>,
}

impl Dfa {
    /// An automaton with only a start state, which does not accept.
    pub fn new(alphabet: Alphabet) -> Self {
        let table = vec![NONE; alphabet.len()];
        Self { alphabet, table, labels: vec![None], entries: vec![StateId(0)] }
    }

    /// An automaton from a transition table as textbooks print it: a row for each state, with
    /// its target on each class. State 0 is the start.
    ///
    /// # Panics
    ///
    /// If there is no row, if `N` is not the number of classes, or if a state has no row.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa};
    /// let thirds = Dfa::from_table(Alphabet::from_chars("01"), &[[0, 1], [2, 0], [1, 2]], &[0]);
    /// assert!(thirds.accepts("1001") && !thirds.accepts("1000"));
    /// ```
    pub fn from_table<const N: usize>(
        alphabet: Alphabet,
        rows: &[[usize; N]],
        accepting: &[usize],
    ) -> Self {
        assert!(N == alphabet.len(), "{N} columns for {} classes", alphabet.len());
        let state = |&index: &usize| {
            assert!(index < rows.len(), "state {index} has no row");
            StateId::new(index)
        };
        let table = rows.as_flattened().iter().map(state).collect();
        let mut labels = vec![None; rows.len()];
        for accepting in accepting.iter().map(state) {
            labels[accepting.index()] = Some(Label::default());
        }
        Self { alphabet, table, labels, entries: vec![state(&0)] }
    }

    /// Makes `state` the start state.
    pub fn set_start(&mut self, state: StateId) {
        state.assert_below(self.state_count());
        self.entries[0] = state;
    }

    /// Adds a state that does not accept and has no transitions.
    pub fn add_state(&mut self) -> StateId {
        self.table.resize(self.table.len() + self.alphabet.len(), NONE);
        self.labels.push(None);
        StateId::new(self.labels.len() - 1)
    }

    /// Sets or removes the transition from `from` on `class`.
    pub fn set_next(&mut self, from: StateId, class: ClassId, to: Option<StateId>) {
        if let Some(to) = to {
            to.assert_below(self.state_count());
        }
        let width = self.alphabet.len();
        self.table[from.index() * width..][..width][class.index()] = to.unwrap_or(NONE);
    }

    /// Makes `state` accept with this label, or not accept.
    pub fn set_label(&mut self, state: StateId, label: Option<Label>) {
        self.labels[state.index()] = label;
    }

    /// The classes that the automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.labels.len()).map(StateId::new)
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.entries[0]
    }

    /// The start state, then the other entries.
    pub fn entries(&self) -> &[StateId] {
        &self.entries
    }

    /// Where `state` goes on `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let target = self.row(state)[class.index()];
        if target.0 == NONE.0 { None } else { Some(target) }
    }

    /// The transitions that `state` has, in the order of their classes.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        let row = self.row(state);
        let mut class = 0;
        // A plain loop: adapters are slow in the unoptimized build of a procedural macro.
        std::iter::from_fn(move || {
            while class < row.len() {
                class += 1;
                if row[class - 1].0 != NONE.0 {
                    return Some((ClassId::new(class - 1), row[class - 1]));
                }
            }
            None
        })
    }

    /// The label of `state`, if it accepts.
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.labels[state.index()]
    }

    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.len();
        &self.table[state.index() * width..(state.index() + 1) * width]
    }
}
