//! Shortest inputs that lead to a state of a view, and on from it to a match.

use std::collections::VecDeque;

use super::View;

/// A move to a state, and the character that it reads. A move to a lookahead state reads none.
pub type Move = (usize, Option<char>);

/// For each state, the first move of a shortest way between it and a source.
pub struct Ways(Vec<Option<Option<Move>>>);

impl Ways {
    /// From the start states.
    pub fn forward(view: &View) -> Self {
        Self::search(&moves(view), |state| !view.states[state].starts.is_empty())
    }

    /// To the accepting states.
    pub fn backward(view: &View) -> Self {
        let mut entering = vec![Vec::new(); view.states.len()];
        for (from, moves) in moves(view).into_iter().enumerate() {
            moves.into_iter().for_each(|(to, c)| entering[to].push((from, c)));
        }
        Self::search(&entering, |state| !view.states[state].accepts.is_empty())
    }

    fn search(moves: &[Vec<Move>], is_source: impl Fn(usize) -> bool) -> Self {
        let mut ways: Vec<_> = (0..moves.len()).map(|s| is_source(s).then_some(None)).collect();
        let mut queue: VecDeque<_> = (0..moves.len()).filter(|&state| is_source(state)).collect();
        while let Some(from) = queue.pop_front() {
            for &(to, c) in &moves[from] {
                if ways[to].is_none() {
                    ways[to] = Some(Some((from, c)));
                    queue.push_back(to);
                }
            }
        }
        Self(ways)
    }

    /// The characters on the way from `state` to the nearest source.
    pub fn word(&self, state: usize) -> Vec<char> {
        let step = |state: usize| self.0[state].flatten();
        std::iter::successors(step(state), |&(next, _)| step(next)).filter_map(|(_, c)| c).collect()
    }
}

/// Each state's moves, letters and digits first.
pub fn moves(view: &View) -> Vec<Vec<Move>> {
    let examples: Vec<_> = view.classes.iter().map(|class| class.example()).collect();
    let awkwardness = |c: Option<char>| {
        c.map(|c| (!c.is_ascii_lowercase(), !c.is_ascii_alphanumeric(), !c.is_ascii_graphic(), c))
    };
    let of_state = |state: &super::State| {
        let reads = state.edges.iter().map(|edge| {
            let candidates = edge.classes.iter().map(|&class| examples[class]);
            (edge.to, candidates.min_by_key(|&c| awkwardness(c)).flatten())
        });
        let mut moves: Vec<_> = state.lookahead.iter().map(|&to| (to, None)).chain(reads).collect();
        moves.sort_by_key(|&(_, c)| c.is_some_and(|c| !c.is_ascii_alphanumeric()));
        moves
    };
    view.states.iter().map(of_state).collect()
}
