//! A shortest text that each rule wins.

use std::collections::{HashMap, VecDeque};

use lexgen_codegen::__private::grammar::RuleId;

use crate::view::{self, View};

/// The scanner takes no empty match, so the search must know whether it has read anything.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: usize,
    has_text: bool,
}

/// For each place reached: the one before it, and the character of the token between them.
type Trail = HashMap<Place, Option<(Place, Option<char>)>>;

/// In a byte lexer, each character stands for a byte. An example leaves out any context it needs.
pub(super) fn shortest(view: &View) -> HashMap<RuleId, String> {
    let starts = (0..view.states.len()).filter(|&state| !view.states[state].starts.is_empty());
    let mut queue: VecDeque<_> = starts.map(|state| Place { state, has_text: false }).collect();
    let mut trail: Trail = queue.iter().map(|&start| (start, None)).collect();
    let mut examples = HashMap::new();
    let moves = view::moves(view);
    while let Some(from) = queue.pop_front() {
        let state = &view.states[from.state];
        if let Some(accept) = state.accepts.first().filter(|_| from.has_text) {
            examples.entry(accept.rule).or_insert_with(|| text_to(&trail, from));
        }
        for &(to, c) in &moves[from.state] {
            let c = c.filter(|_| !state.is_lookahead);
            let to = Place { state: to, has_text: from.has_text || c.is_some() };
            trail.entry(to).or_insert_with(|| {
                queue.push_back(to);
                Some((from, c))
            });
        }
    }
    examples
}

fn text_to(trail: &Trail, end: Place) -> String {
    let steps = std::iter::successors(trail[&end], |(before, _)| trail[before]);
    let backwards: Vec<_> = steps.filter_map(|(_, c)| c).collect();
    backwards.into_iter().rev().collect()
}
