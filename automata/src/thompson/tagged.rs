//! The tagged NFA of a pattern: a Thompson NFA in which entering certain states records a position.

use std::collections::HashMap;

use regex_syntax::hir::{Hir, Look};

use super::fragment::{Builder, Tag};
use super::neighbor::{Neighbors, holds};
use super::symbols::{Symbols, Unit};
use crate::{LimitError, Limits, Nfa, StateId};

pub(crate) struct TaggedNfa {
    /// The order of its ε-edges is the order of preference.
    pub(crate) nfa: Nfa,
    pub(crate) neighbors: Neighbors,
    pub(crate) start: StateId,
    pub(crate) end: StateId,
    /// For each state, the index of the tag that it sets.
    pub(crate) tags: Vec<Option<usize>>,
    guards: HashMap<StateId, Look>,
}

impl TaggedNfa {
    pub(crate) fn new(
        unit: Unit,
        pattern: &Hir,
        wanted: &[Tag],
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let symbols = Symbols::new(unit, &[pattern]);
        let (mut nfa, mut transitions) = (Nfa::new(symbols.alphabet.clone()), 0);
        let mut builder = Builder::new(&mut nfa, &mut transitions, &symbols, limits);
        builder.wanted_tags = wanted;
        let (start, end) = builder.pattern(pattern)?;
        let Builder { guards, tagged, .. } = builder;
        let mut tags = vec![None; nfa.state_count()];
        for &(state, tag) in &tagged {
            tags[state.index()] = Some(tag);
        }
        let neighbors = Neighbors::new(&symbols.alphabet, symbols.looks);
        Ok(Self { nfa, neighbors, start, end, tags, guards })
    }

    /// Whether `state` can be entered between characters of these two kinds.
    pub(crate) fn is_open(&self, state: StateId, before: usize, after: usize) -> bool {
        let kinds = self.neighbors.kinds();
        self.guards.get(&state).is_none_or(|&look| holds(look, kinds[before], kinds[after]))
    }
}
