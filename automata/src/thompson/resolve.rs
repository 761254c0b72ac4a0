//! Rewrites a fragment so that it needs neither assertions nor an order among its ε-edges.
//!
//! This is a subset construction whose states also remember the kind of the last character.
//! The ε-closure is put off until the next character is known, when every assertion has an
//! answer. For a lazy pattern the subsets are ordered, and a match drops all that follow it.

use std::collections::HashMap;

use regex_syntax::hir::Look;

use super::neighbor::{Neighbors, holds};
use crate::nfa::Closure;
use crate::{ClassId, LimitError, Limits, Nfa, StateId};

/// Which of a pattern's matches at one position count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// All of them.
    Any,
    /// Those up to the one that a backtracking search finds, as lazy repeats need.
    First,
}

pub(super) struct Source<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) guards: &'a HashMap<StateId, Look>,
    pub(super) neighbors: &'a Neighbors,
    pub(super) marker: Option<ClassId>,
    pub(super) preference: Preference,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Threads {
    /// Not yet closed under ε.
    seeds: Vec<StateId>,
    /// The kind of the last character.
    before: usize,
    /// The marker was read, and `seeds` are still to cross it.
    at_marker: bool,
}

/// The new states, and those among them that have no edges yet.
struct Output<'a> {
    nfa: &'a mut Nfa,
    known: HashMap<Threads, StateId>,
    todo: Vec<(Threads, StateId)>,
    steps: usize,
}

impl Output<'_> {
    fn state(&mut self, threads: Threads) -> StateId {
        // Hashing makes a step here far dearer than one of the plain subset construction.
        self.steps += 32 + 8 * threads.seeds.len();
        *self.known.entry(threads).or_insert_with_key(|threads| {
            let state = self.nfa.add_state();
            self.todo.push((threads.clone(), state));
            state
        })
    }
}

impl Source<'_> {
    /// Adds the rewritten fragment to `nfa`, and returns its entry for each kind of neighbor.
    pub(super) fn resolve_into(
        &self,
        nfa: &mut Nfa,
        transitions: &mut usize,
        start: StateId,
        limits: &Limits,
    ) -> Result<Vec<StateId>, LimitError> {
        let mut out = Output { nfa, known: HashMap::new(), todo: Vec::new(), steps: 0 };
        let mut closure = Closure::new(self.nfa);
        let mut entries = Vec::new();
        for before in 0..self.neighbors.kinds().len() {
            entries.push(out.state(Threads { seeds: vec![start], before, at_marker: false }));
        }
        while let Some((threads, state)) = out.todo.pop() {
            self.expand(&threads, state, &mut closure, &mut out);
            *transitions += out.nfa.edges(state).len();
            limits.check_dfa(out.known.len(), out.steps)?;
            limits.check_nfa(out.nfa.state_count(), *transitions)?;
        }
        // Many fragments can each stay under the limit on steps, so they also share the NFA's.
        *transitions += out.steps / 8;
        Ok(entries)
    }

    fn expand(&self, threads: &Threads, state: StateId, closure: &mut Closure, out: &mut Output) {
        let mut moves = vec![Vec::new(); self.nfa.alphabet().len()];
        let mut can_match = false;
        for after in 0..self.neighbors.kinds().len() {
            let members = self.close(threads, after, closure);
            if after == 0 {
                out.nfa.set_label(state, members.iter().find_map(|&member| self.nfa.label(member)));
            }
            for &member in &members {
                out.steps += 8 + self.nfa.edges(member).len();
                for &(class, target) in self.nfa.edges(member) {
                    if Some(class) == self.marker {
                        can_match = true;
                    } else if self.neighbors.of(class) == after {
                        moves[class.index()].push(target);
                    }
                }
            }
        }
        for class in self.nfa.alphabet().classes() {
            let seeds = std::mem::take(&mut moves[class.index()]);
            if !seeds.is_empty() {
                let next = out.state(self.threads(seeds, self.neighbors.of(class)));
                out.nfa.add_edge(state, class, next);
            }
        }
        if let (Some(marker), true) = (self.marker, can_match) {
            let next = out.state(Threads { at_marker: true, ..threads.clone() });
            out.nfa.add_edge(state, marker, next);
        }
    }

    fn threads(&self, mut seeds: Vec<StateId>, before: usize) -> Threads {
        if self.preference == Preference::Any {
            seeds.sort_unstable();
            seeds.dedup();
        }
        Threads { seeds, before, at_marker: false }
    }

    /// The live states, most preferred first, if the next character is of kind `after`.
    fn close(&self, threads: &Threads, after: usize, closure: &mut Closure) -> Vec<StateId> {
        let kinds = self.neighbors.kinds();
        let passes = |&look: &Look| holds(look, kinds[threads.before], kinds[after]);
        let open = |state| self.guards.get(&state).is_none_or(passes);
        let members = closure.of(self.nfa, &threads.seeds, open);
        let matched = members.iter().enumerate().find_map(|(index, &member)| {
            let &(class, beyond) = self.nfa.edges(member).first()?;
            (Some(class) == self.marker).then_some((index, beyond))
        });
        match (matched, threads.at_marker) {
            (Some((_, beyond)), true) => closure.of(self.nfa, &[beyond], open).to_vec(),
            (None, true) => Vec::new(),
            (Some((index, _)), false) if self.preference == Preference::First => {
                members[..=index].to_vec()
            }
            (_, false) => members.to_vec(),
        }
    }
}
