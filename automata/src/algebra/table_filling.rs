//! Minimization by table filling: slower than Hopcroft's, but it can say why states differ.

use super::shortest::{Search, letters};
use crate::hopcroft::Incoming;
use crate::{ClassId, Dfa, LimitError, Limits, Resource, StateId};

/// Which states of a DFA some word tells apart. See [`Dfa::distinctions`].
#[derive(Clone, Debug)]
pub struct Distinctions {
    /// A search backwards over pairs of states, from those that the empty word tells apart.
    table: Search,
    states: usize,
}

impl Distinctions {
    /// A shortest word that is accepted from just one of two states, or with different labels.
    /// There is none if they are equivalent.
    ///
    /// # Panics
    ///
    /// If the automaton has no such state.
    pub fn word(&self, p: StateId, q: StateId) -> Option<String> {
        p.max(q).assert_below(self.states);
        self.table.word_from(cell(p, q)?)
    }

    /// The classes of equivalent states, in ascending order.
    pub fn classes(&self) -> Vec<Vec<StateId>> {
        let mut classes: Vec<Vec<StateId>> = Vec::new();
        for state in (0..self.states).map(StateId::new) {
            let is_unmarked =
                |other| cell(state, other).and_then(|cell| self.table.cost(cell)).is_none();
            match classes.iter_mut().find(|class| is_unmarked(class[0])) {
                Some(class) => class.push(state),
                None => classes.push(vec![state]),
            }
        }
        classes
    }
}

impl Dfa {
    /// Fills the table of all pairs of states, reachable or not, within
    /// [`Limits::state_pairs`].
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa, Limits, StateId};
    /// let dfa = Dfa::from_table(Alphabet::from_chars("a"), &[[1], [2], [3], [2]], &[2, 3]);
    /// let [p, q, r, s] = [0, 1, 2, 3].map(StateId::new);
    /// let table = dfa.distinctions(&Limits::default())?;
    /// assert_eq!(table.word(p, q).unwrap(), "a");
    /// assert_eq!(table.word(r, s), None);
    /// assert_eq!(table.classes(), [vec![p], vec![q], vec![r, s]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn distinctions(&self, limits: &Limits) -> Result<Distinctions, LimitError> {
        let dfa = self.complete();
        let cells = dfa.state_count().saturating_mul(dfa.state_count() - 1) / 2;
        // A search numbers its nodes in 32 bits.
        LimitError::check(Resource::StatePairs, cells, limits.state_pairs.min(u32::MAX as usize))?;
        let mut table = Search::new(cells);
        let pairs = dfa.states().flat_map(|q| dfa.states().take(q.index()).map(move |p| (p, q)));
        for (cell, _) in pairs.enumerate().filter(|&(_, (p, q))| dfa.label(p) != dfa.label(q)) {
            table.start_at(cell);
        }
        let (letters, sources) = (letters(&dfa.alphabet), sources_by_class(&dfa));
        while let Some((marked, _)) = table.pop() {
            let (p, q) = pair(marked);
            for &(class, before_p) in &sources[p.index()] {
                for &(_, before_q) in on_class(&sources[q.index()], class) {
                    if let Some(before) = cell(before_p, before_q) {
                        table.offer(marked, letters[class.index()], before);
                    }
                }
            }
        }
        Ok(Distinctions { table, states: self.state_count() })
    }

    /// The automaton of [`minimize`](Self::minimize), up to the numbering of its states: the
    /// [quotient](Self::quotient) by the equivalence that [`distinctions`](Self::distinctions)
    /// finds.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let limits = Limits::default();
    /// let dfa = Nfa::from_pattern("(a|b)*abb", &limits)?.determinize(&limits)?;
    /// let minimal = dfa.minimize_by_table_filling(&limits)?;
    /// assert!(minimal.morphism_to(&dfa.minimize())?.is_isomorphism());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize_by_table_filling(&self, limits: &Limits) -> Result<Dfa, LimitError> {
        let dfa = self.trim();
        Ok(dfa.merge(&dfa.distinctions(limits)?.classes()))
    }
}

/// Where two different states meet in a triangular table.
fn cell(p: StateId, q: StateId) -> Option<usize> {
    let (column, row) = (p.min(q).index(), p.max(q).index());
    (column != row).then(|| row * (row - 1) / 2 + column)
}

/// The inverse of [`cell`].
fn pair(cell: usize) -> (StateId, StateId) {
    let row = (8 * cell as u64 + 1).isqrt().div_ceil(2) as usize;
    (StateId::new(cell - row * (row - 1) / 2), StateId::new(row))
}

/// For each state, the transitions into it, sorted by class.
fn sources_by_class(dfa: &Dfa) -> Vec<Vec<(ClassId, StateId)>> {
    let incoming = Incoming::new(dfa);
    let mut sources: Vec<_> = dfa.states().map(|state| incoming.of(state).to_vec()).collect();
    sources.iter_mut().for_each(|edges| edges.sort_unstable());
    sources
}

fn on_class(sources: &[(ClassId, StateId)], class: ClassId) -> &[(ClassId, StateId)] {
    let onwards = &sources[sources.partition_point(|edge| edge.0 < class)..];
    &onwards[..onwards.partition_point(|edge| edge.0 == class)]
}
