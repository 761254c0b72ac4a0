//! Chooses the sets of bytes whose runs are guessed to be tokens. Any choice is correct.

use lexgen_automata::StateId;
use lexgen_automata::sort::sort_by_key;

use super::outcome::most_common;
use crate::automaton::Accept;
use crate::table::byte_set::ByteSet;
use crate::table::byte_view::ByteView;

pub(super) const MAX_SETS: usize = 4;
const MAX_CANDIDATES: usize = 24;
/// Digits alone are just worth a mask.
const MIN_WEIGHT: usize = 16;
/// But it takes letters to make masks worth loading at all.
const MIN_HEAVIEST_WEIGHT: usize = 26;
const MIN_OPERATORS: usize = 2;

/// Disjoint sets: those of names and numbers, and last that of operators.
pub(super) fn choose(view: &ByteView, starts: &[StateId], blanks: ByteSet) -> Vec<ByteSet> {
    let mut sets = loops(view, starts, blanks);
    if !sets.iter().any(|set| set.weight() >= MIN_HEAVIEST_WEIGHT) {
        return Vec::new();
    }
    let taken = blanks | ByteSet::union_of(&sets);
    if let Some(operators) = operators(view, starts, taken) {
        sets.push(operators);
    }
    sets
}

/// The bytes of tokens such as `::` and `<=`, which are then looked up like keywords.
fn operators(view: &ByteView, starts: &[StateId], taken: ByteSet) -> Option<ByteSet> {
    // Brackets, quotes and separators too often stand beside an operator.
    let free = ByteSet::from_slice(b"!$%&*+-./:<=>?@\\^|~") - taken;
    let is_token =
        |state| view.automaton.accept(state) != Accept::No && view.looping(state).is_empty();
    let (mut set, mut count) = (ByteSet::EMPTY, 0);
    for first in free.iter() {
        let Some(state) = view.step(*starts.first()?, first) else { continue };
        for second in free.filter(&|byte| view.step(state, byte).is_some_and(is_token)).iter() {
            (set, count) = (set | ByteSet::of(first) | ByteSet::of(second), count + 1);
        }
    }
    (count >= MIN_OPERATORS).then_some(set)
}

/// Each is the loop of an accepting state that common first bytes lead to.
fn loops(view: &ByteView, starts: &[StateId], blanks: ByteSet) -> Vec<ByteSet> {
    let mut candidates = Vec::new();
    for state in view.automaton.dfa.states() {
        if view.automaton.accept(state) == Accept::No {
            continue;
        }
        // A key is padded with zeros, so a word must not hold any.
        let set = (view.looping(state) & ByteSet::ASCII) - blanks - ByteSet::of(0);
        if !set.is_empty() && !candidates.contains(&set) && candidates.len() < MAX_CANDIDATES {
            candidates.push(set);
        }
    }
    let mut scored = Vec::new();
    for &set in &candidates {
        let settles =
            |byte| starts.iter().any(|&start| usual_state(view, start, byte, set).is_some());
        scored.push((set.filter(&settles).weight(), set));
    }
    sort_by_key(&mut scored, |&(weight, _)| std::cmp::Reverse(weight));
    let mut chosen: Vec<ByteSet> = Vec::new();
    for &(weight, set) in &scored {
        let is_new = (ByteSet::union_of(&chosen) & set).is_empty();
        if weight >= MIN_WEIGHT && is_new && chosen.len() < MAX_SETS - 1 {
            chosen.push(set);
        }
    }
    chosen
}

/// The state in which most words of `set` that begin with `first` end, if it loops on the set.
pub(super) fn usual_state(
    view: &ByteView,
    start: StateId,
    first: u8,
    set: ByteSet,
) -> Option<StateId> {
    let mut state = view.step(start, first)?;
    for _ in 0..3 {
        if set.is_subset(view.looping(state)) {
            return (view.automaton.accept(state) != Accept::No).then_some(state);
        }
        if !set.is_subset(view.onward(state)) {
            break;
        }
        state = most_common(&view.targets(state, set))?;
    }
    None
}
