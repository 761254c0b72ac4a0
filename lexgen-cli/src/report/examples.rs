//! A shortest text that each rule wins.

use std::collections::{HashMap, VecDeque};

use lexgen_codegen::grammar::RuleId;

use crate::view::View;

/// In a byte lexer, each character stands for a byte. An example leaves out any context it needs.
pub(super) fn shortest(view: &View) -> HashMap<RuleId, String> {
    let starts = (0..view.states.len()).filter(|&state| !view.states[state].starts.is_empty());
    let mut queue: VecDeque<_> = starts.collect();
    // For each state reached: the one before it, and the character of the token between them.
    let mut trail: HashMap<_, _> = queue.iter().map(|&start| (start, None)).collect();
    let mut examples = HashMap::new();
    while let Some(from) = queue.pop_front() {
        let state = &view.states[from];
        if let Some(accept) = state.accepts.first() {
            examples.entry(accept.rule).or_insert_with(|| spell(&trail, from));
        }
        let mut reads: Vec<_> = state
            .edges
            .iter()
            .map(|edge| (edge.to, view.members(&edge.classes).example()))
            .collect();
        reads.sort_by_key(|&(_, c)| !c.is_some_and(|c| c.is_ascii_alphanumeric()));
        for (to, c) in state.lookahead.iter().map(|&to| (to, None)).chain(reads) {
            trail.entry(to).or_insert_with(|| {
                queue.push_back(to);
                Some((from, c.filter(|_| !state.is_lookahead)))
            });
        }
    }
    examples
}

fn spell(trail: &HashMap<usize, Option<(usize, Option<char>)>>, end: usize) -> String {
    let steps = std::iter::successors(trail[&end], |(before, _)| trail[before]);
    let backwards: Vec<_> = steps.filter_map(|(_, c)| c).collect();
    backwards.into_iter().rev().collect()
}
