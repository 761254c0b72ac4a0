//! Encodes a Unicode class as an automaton over bytes.

use std::collections::HashMap;

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use crate::CharSet;

/// A loop-free automaton for one character of a class: the edges of each state. State 0 is the
/// exit and the last state is the entry.
pub(super) type CharAutomaton<On> = Vec<Vec<(On, usize)>>;

type Edges = Vec<((u8, u8), usize)>;

/// The UTF-8 encodings of `ranges`, with common prefixes and suffixes shared.
pub(super) fn automaton(ranges: &[(char, char)]) -> CharAutomaton<CharSet> {
    let (mut owned, mut sequences) = (Vec::new(), Vec::new());
    for &(first, last) in ranges {
        for sequence in Utf8Sequences::new(first, last) {
            owned.push(sequence);
        }
    }
    for sequence in &owned {
        sequences.push(sequence.as_slice());
    }
    let mut states = HashMap::new();
    // The exit, which has no edges, comes first.
    state_for(&[], &mut states);
    state_for(&sequences, &mut states);
    let mut automaton = vec![Vec::new(); states.len()];
    for (edges, &state) in &states {
        for &((low, high), to) in edges {
            automaton[state].push((CharSet::from(char::from(low)..=char::from(high)), to));
        }
    }
    automaton
}

/// Recurses once for each byte of a character, so four times at most.
fn state_for(sequences: &[&[Utf8Range]], states: &mut HashMap<Edges, usize>) -> usize {
    let mut edges = Edges::new();
    for group in sequences.chunk_by(|a, b| a.first() == b.first()) {
        if let Some(head) = group[0].first() {
            let mut tails = Vec::new();
            for sequence in group {
                tails.push(&sequence[1..]);
            }
            edges.push(((head.start, head.end), state_for(&tails, states)));
        }
    }
    let next = states.len();
    *states.entry(edges).or_insert(next)
}
