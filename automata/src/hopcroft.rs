//! Hopcroft's minimization, for automata with missing transitions.
//!
//! States that can never accept are dropped first. Then every initial block can be a
//! splitter, and the dead state, where most of a lexer's transitions lead, costs nothing.

use crate::dfa::NONE;
use crate::sort::sort_by_key;
use crate::{ClassId, Dfa, StateId};

/// A minimal DFA, and how the states of the original map onto it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimized {
    /// The minimal DFA.
    pub dfa: Dfa,
    /// For each original state, the state that accepts the same words, if there is one.
    pub merged_into: Vec<Option<StateId>>,
}

impl Dfa {
    /// The equivalent DFA with the fewest states, by Hopcroft's algorithm.
    ///
    /// It has no dead state, unless an entry accepts nothing. States are numbered breadth
    /// first, so equivalent automata over one alphabet give equal results.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa};
    /// let even = Dfa::from_table(Alphabet::from_chars("a"), &[[1], [2], [3], [0]], &[0, 2]);
    /// assert_eq!(even.minimize().state_count(), 2);
    /// ```
    pub fn minimize(&self) -> Dfa {
        self.minimize_with_merges().dfa
    }

    /// Like [`minimize`](Self::minimize), and tells which states were merged.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa};
    /// let even = Dfa::from_table(Alphabet::from_chars("a"), &[[1], [2], [3], [0]], &[0, 2]);
    /// let merged_into = even.minimize_with_merges().merged_into;
    /// assert_eq!(merged_into[..2], merged_into[2..]);
    /// ```
    pub fn minimize_with_merges(&self) -> Minimized {
        let incoming = Incoming::new(self);
        let mut partition = Partition::by_label(self, &incoming.live_states(self));
        partition.refine(&incoming, self.alphabet.len());
        partition.quotient(self)
    }
}

/// The transitions, grouped by target.
pub(crate) struct Incoming {
    bounds: Vec<usize>,
    edges: Vec<(ClassId, StateId)>,
}

impl Incoming {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        let mut bounds = vec![0; dfa.state_count() + 1];
        for target in &dfa.table {
            if target.0 != NONE.0 {
                bounds[target.index()] += 1;
            }
        }
        for state in 1..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        let mut edges = vec![(ClassId(0), NONE); bounds[dfa.state_count()]];
        for source in dfa.states() {
            for (class, target) in dfa.edges(source) {
                let bound = &mut bounds[target.index()];
                *bound -= 1;
                edges[*bound] = (class, source);
            }
        }
        Self { bounds, edges }
    }

    /// The class and the source of each transition into `state`.
    pub(crate) fn of(&self, state: StateId) -> &[(ClassId, StateId)] {
        &self.edges[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    /// For each state, whether it accepts some word.
    pub(crate) fn live_states(&self, dfa: &Dfa) -> Vec<bool> {
        let (mut live, mut stack) = (vec![false; dfa.state_count()], Vec::new());
        for state in dfa.states() {
            if dfa.label(state).is_some() {
                live[state.index()] = true;
                stack.push(state);
            }
        }
        while let Some(state) = stack.pop() {
            for &(_, source) in self.of(state) {
                if !live[source.index()] {
                    live[source.index()] = true;
                    stack.push(source);
                }
            }
        }
        live
    }
}

/// The block of the states that accept nothing. It is never split.
const DEAD: usize = 0;

/// A range of `Partition::states`, of which `start..marked` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

struct Partition {
    states: Vec<StateId>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_label(dfa: &Dfa, live: &[bool]) -> Self {
        let mut states = Vec::new();
        for state in dfa.states() {
            if live[state.index()] {
                states.push(state);
            }
        }
        sort_by_key(&mut states, |&state| dfa.label(state));
        let mut position = vec![0; dfa.state_count()];
        let mut block_of = vec![DEAD; dfa.state_count()];
        let mut blocks = vec![Block { start: 0, marked: 0, end: 0 }];
        let mut start = 0;
        for group in states.chunk_by(|&a, &b| dfa.label(a) == dfa.label(b)) {
            for (offset, state) in group.iter().enumerate() {
                position[state.index()] = start + offset;
                block_of[state.index()] = blocks.len();
            }
            blocks.push(Block { start, marked: start, end: start + group.len() });
            start += group.len();
        }
        Self { states, position, block_of, blocks }
    }

    /// Uses each block as a splitter once. A split gives the smaller half a new number, so
    /// that half is still to come, which is Hopcroft's rule.
    fn refine(&mut self, incoming: &Incoming, classes: usize) {
        let mut sources = vec![Vec::new(); classes];
        let (mut used_classes, mut touched) = (Vec::new(), Vec::new());
        let mut splitter = DEAD + 1;
        while let Some(&Block { start, end, .. }) = self.blocks.get(splitter) {
            for &state in &self.states[start..end] {
                for &(class, source) in incoming.of(state) {
                    let sources = &mut sources[class.index()];
                    if sources.is_empty() {
                        used_classes.push(class);
                    }
                    sources.push(source);
                }
            }
            while let Some(class) = used_classes.pop() {
                while let Some(source) = sources[class.index()].pop() {
                    self.mark(source, &mut touched);
                }
                while let Some(block) = touched.pop() {
                    self.split(block);
                }
            }
            splitter += 1;
        }
    }

    fn mark(&mut self, state: StateId, touched: &mut Vec<usize>) {
        let index = self.block_of[state.index()];
        let block = &mut self.blocks[index];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == block.start {
            touched.push(index);
        }
        let (from, to) = (self.position[state.index()], block.marked);
        block.marked += 1;
        let displaced = self.states[to];
        (self.states[from], self.states[to]) = (displaced, state);
        (self.position[displaced.index()], self.position[state.index()]) = (from, to);
    }

    fn split(&mut self, index: usize) {
        let Block { start, marked, end } = self.blocks[index];
        let front = Block { start, marked: start, end: marked };
        let back = Block { start: marked, marked, end };
        let (small, large) =
            if marked - start < end - marked { (front, back) } else { (back, front) };
        self.blocks[index] = large;
        if small.start < small.end {
            for state in &self.states[small.start..small.end] {
                self.block_of[state.index()] = self.blocks.len();
            }
            self.blocks.push(small);
        }
    }

    fn quotient(&self, dfa: &Dfa) -> Minimized {
        let mut number = vec![NONE; self.blocks.len()];
        let mut representatives = Vec::new();
        let mut visit = |state: StateId, representatives: &mut Vec<StateId>| {
            let number = &mut number[self.block_of[state.index()]];
            if number.0 == NONE.0 {
                *number = StateId::new(representatives.len());
                representatives.push(state);
            }
            *number
        };
        let (mut entries, mut table, mut labels) = (Vec::new(), Vec::new(), Vec::new());
        for &entry in &dfa.entries {
            entries.push(visit(entry, &mut representatives));
        }
        while let Some(&state) = representatives.get(labels.len()) {
            labels.push(dfa.label(state));
            for &target in dfa.row(state) {
                let dead = target.0 == NONE.0 || self.block_of[target.index()] == DEAD;
                table.push(if dead { NONE } else { visit(target, &mut representatives) });
            }
        }
        let mut merged_into = Vec::new();
        for &block in &self.block_of {
            merged_into.push((number[block] != NONE).then_some(number[block]));
        }
        Minimized {
            dfa: Dfa { alphabet: dfa.alphabet.clone(), table, labels, entries },
            merged_into,
        }
    }
}
