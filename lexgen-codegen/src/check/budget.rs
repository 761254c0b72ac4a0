//! How much work a search may do. Sets of pending matches can multiply without end in sight, though
//! no real grammar comes near that.

use lexgen_automata::Dfa;

/// What following one edge costs, where stepping one pending match costs 1.
const EDGE: usize = 4;

/// Enough nodes, for each state, to search a grammar without lookahead.
const NODES_PER_STATE: usize = 4;

/// The steps allowed on top of that, for lookahead.
const SPARE: usize = 3_000_000;

/// The steps that a search has left. Nodes would be a poor measure: what one costs grows with the
/// alphabet and with its pending matches.
pub struct Budget {
    steps: usize,
    classes: usize,
}

impl Budget {
    /// For one of several `searches` of `dfa`, which share the spare steps.
    pub fn new(dfa: &Dfa, searches: usize) -> Self {
        let classes = dfa.alphabet().len();
        let plain = (NODES_PER_STATE * EDGE * classes).saturating_mul(dfa.state_count());
        Self { steps: plain.saturating_add(SPARE / searches), classes }
    }

    /// Pays for the edges of a node with so many pending matches.
    pub fn spend(&mut self, pending: usize) {
        self.steps = self.steps.saturating_sub(self.classes.saturating_mul(EDGE + pending));
    }

    pub fn is_spent(&self) -> bool {
        self.steps == 0
    }
}
