//! How many words a language has, and which come first.

use std::collections::VecDeque;

use lexgen_automata::{CharSet, ClassId, Dfa, StateId};

/// How many of the shortest words are listed.
const WORDS: usize = 8;

/// What can be said of a language at a glance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    /// How many words it has.
    pub size: Size,
    /// Its first words: by length, and then by character, with a large class starting at its most
    /// readable.
    pub shortest: Vec<String>,
}

/// The number of words in a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// No word, not even ε.
    Empty,
    /// `None` if there are more words than a `u64` counts.
    Finite(Option<u64>),
    /// Words of unbounded length.
    Infinite,
}

impl Language {
    /// The language of `dfa`.
    pub fn of(dfa: &Dfa) -> Self {
        let dfa = dfa.trim();
        Self { size: size(&dfa), shortest: shortest_words(&dfa) }
    }
}

/// Counts the paths from the start in topological order. Every state is useful, so a cycle, which
/// leaves states unvisited, means infinitely many words.
fn size(dfa: &Dfa) -> Size {
    let mut entering = vec![0_usize; dfa.state_count()];
    dfa.states().flat_map(|state| dfa.edges(state)).for_each(|(_, to)| entering[to.index()] += 1);
    let alphabet = dfa.alphabet();
    let widths: Vec<_> = alphabet.classes().map(|c| alphabet.members(c).len() as u128).collect();
    let mut paths = vec![0_u128; dfa.state_count()];
    paths[dfa.start().index()] = 1;
    let mut ready: Vec<_> = dfa.states().filter(|state| entering[state.index()] == 0).collect();
    let (mut visited, mut words) = (0, 0_u128);
    while let Some(state) = ready.pop() {
        let here = paths[state.index()];
        visited += 1;
        words = words.saturating_add(if dfa.label(state).is_some() { here } else { 0 });
        for (class, to) in dfa.edges(state) {
            let onwards = here.saturating_mul(widths[class.index()]);
            paths[to.index()] = paths[to.index()].saturating_add(onwards);
            entering[to.index()] -= 1;
            ready.extend((entering[to.index()] == 0).then_some(to));
        }
    }
    match words {
        _ if visited < dfa.state_count() => Size::Infinite,
        0 => Size::Empty,
        _ => Size::Finite(u64::try_from(words).ok()),
    }
}

/// A breadth-first search that enters each state at most [`WORDS`] times: a later arrival has that
/// many better ones before it, whatever follows.
fn shortest_words(dfa: &Dfa) -> Vec<String> {
    let alphabet = dfa.alphabet();
    let of_class = |class| samples(alphabet.members(class)).map(move |c| (c, class));
    let mut letters: Vec<(char, ClassId)> = alphabet.classes().flat_map(of_class).collect();
    letters.sort_by_key(|&(c, _)| (c.is_control(), c));
    // For each arrival: the one before it, and the character between them.
    let mut trail: Vec<Option<(usize, char)>> = vec![None];
    let mut queue: VecDeque<(usize, StateId)> = VecDeque::from([(0, dfa.start())]);
    let (mut arrivals, mut words) = (vec![0; dfa.state_count()], Vec::new());
    while let Some((arrival, state)) = queue.pop_front().filter(|_| words.len() < WORDS) {
        if dfa.label(state).is_some() {
            let steps = std::iter::successors(trail[arrival], |&(before, _)| trail[before]);
            words.push(Vec::from_iter(steps).iter().rev().map(|&(_, c)| c).collect());
        }
        for &(c, class) in &letters {
            if let Some(to) = dfa.next(state, class).filter(|to| arrivals[to.index()] < WORDS) {
                arrivals[to.index()] += 1;
                queue.push_back((trail.len(), to));
                trail.push(Some((arrival, c)));
            }
        }
    }
    words
}

/// Enough members of a class to fill the list: all of a small one.
fn samples(set: &CharSet) -> impl Iterator<Item = char> {
    let first = set.example().unwrap_or_default();
    let onwards = set.ranges().flat_map(move |range| first.max(*range.start())..=*range.end());
    onwards.chain(set.ranges().flatten().take_while(move |&c| c < first)).take(WORDS)
}
