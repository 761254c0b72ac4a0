//! The quotient of a DFA by a congruence.

use std::fmt;

use crate::dfa::NONE;
use crate::{ClassId, Dfa, StateId};

/// Why some blocks of states are not a congruence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CongruenceError {
    /// The block at this position has no state.
    EmptyBlock(usize),
    /// The automaton has no such state.
    UnknownState(StateId),
    /// This state is in no block, or is listed twice.
    NotPartition(StateId),
    /// Two states of one block differ in their labels, or in whether they accept.
    Labels(StateId, StateId),
    /// Two states of one block go to different blocks on this class.
    Transitions(StateId, StateId, ClassId),
}

impl fmt::Display for CongruenceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyBlock(index) => write!(f, "block {index} is empty"),
            Self::UnknownState(state) => write!(f, "there is no state {state}"),
            Self::NotPartition(state) => write!(f, "state {state} must be listed exactly once"),
            Self::Labels(p, q) => {
                write!(f, "states {p} and {q} share a block but accept differently")
            }
            Self::Transitions(p, q, class) => {
                write!(f, "states {p} and {q} share a block but part on class {class}")
            }
        }
    }
}

impl std::error::Error for CongruenceError {}

impl Dfa {
    /// The automaton whose state `i` is `blocks[i]`. The blocks must be a congruence: a
    /// partition in which the states of a block have the same label, and go to the same block on
    /// each class. A missing transition agrees with one to a state that accepts nothing.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa, StateId};
    /// let even = Dfa::from_table(Alphabet::from_chars("a"), &[[1], [2], [3], [0]], &[0, 2]);
    /// let [p, q, r, s] = [0, 1, 2, 3].map(StateId::new);
    /// assert_eq!(even.quotient(&[vec![p, r], vec![q, s]])?, even.minimize());
    ///
    /// let error = even.quotient(&[vec![p, r], vec![q], vec![s]]).unwrap_err();
    /// assert_eq!(error.to_string(), "states 0 and 2 share a block but part on class 0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn quotient(&self, blocks: &[Vec<StateId>]) -> Result<Dfa, CongruenceError> {
        self.check_partition(blocks)?;
        let (block_of, live) = (self.block_of(blocks), self.live_states());
        for block in blocks {
            if let Some(&odd) =
                block.iter().find(|&&state| self.label(state) != self.label(block[0]))
            {
                return Err(CongruenceError::Labels(block[0], odd));
            }
            for class in self.alphabet.classes() {
                let Some((first, target)) = self.first_transition(block, class) else { continue };
                let agrees = |state| match self.next(state, class) {
                    Some(to) => block_of[to.index()] == block_of[target.index()],
                    None => !live[target.index()],
                };
                if let Some(&odd) = block.iter().find(|&&state| !agrees(state)) {
                    return Err(CongruenceError::Transitions(first, odd, class));
                }
            }
        }
        Ok(self.merge(blocks))
    }

    /// The quotient by blocks that are known to be a congruence.
    pub(crate) fn merge(&self, blocks: &[Vec<StateId>]) -> Dfa {
        let block_of = self.block_of(blocks);
        let mut table = Vec::with_capacity(blocks.len() * self.alphabet.len());
        for block in blocks {
            let targets = self.alphabet.classes().map(|class| self.first_transition(block, class));
            table.extend(targets.map(|found| found.map_or(NONE, |(_, to)| block_of[to.index()])));
        }
        Dfa {
            alphabet: self.alphabet.clone(),
            table,
            labels: blocks.iter().map(|block| self.label(block[0])).collect(),
            entries: self.entries.iter().map(|entry| block_of[entry.index()]).collect(),
        }
    }

    fn check_partition(&self, blocks: &[Vec<StateId>]) -> Result<(), CongruenceError> {
        if let Some(index) = blocks.iter().position(Vec::is_empty) {
            return Err(CongruenceError::EmptyBlock(index));
        }
        let mut listed = vec![0usize; self.state_count()];
        for &state in blocks.iter().flatten() {
            *listed.get_mut(state.index()).ok_or(CongruenceError::UnknownState(state))? += 1;
        }
        let odd = self.states().find(|state| listed[state.index()] != 1);
        odd.map_or(Ok(()), |state| Err(CongruenceError::NotPartition(state)))
    }

    fn block_of(&self, blocks: &[Vec<StateId>]) -> Vec<StateId> {
        let mut block_of = vec![NONE; self.state_count()];
        for (index, block) in blocks.iter().enumerate() {
            block.iter().for_each(|state| block_of[state.index()] = StateId::new(index));
        }
        block_of
    }

    /// The first state of `block` that has a transition on `class`, and its target.
    fn first_transition(&self, block: &[StateId], class: ClassId) -> Option<(StateId, StateId)> {
        block.iter().find_map(|&state| Some((state, self.next(state, class)?)))
    }
}
