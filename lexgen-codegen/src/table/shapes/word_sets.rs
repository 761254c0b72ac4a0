//! Chooses the sets of bytes whose runs are guessed to be tokens. Any choice is correct.

use lexgen_automata::StateId;

use super::outcome::most_common;
use crate::automaton::Accept;
use crate::table::byte_set::ByteSet;
use crate::table::byte_view::ByteView;

const MAX_SETS: usize = 3;
const MAX_RANGES: usize = 10;
const MAX_CANDIDATES: usize = 24;
/// Digits alone are just worth a mask.
const MIN_WEIGHT: usize = 16;

/// Disjoint sets, each the loop of an accepting state that common first bytes lead to.
pub(super) fn choose(view: &ByteView, starts: &[StateId], blanks: ByteSet) -> Vec<ByteSet> {
    let mut candidates = Vec::new();
    for state in
        view.automaton.text_states().filter(|&state| view.automaton.accept(state) != Accept::No)
    {
        // A key is padded with zeros, so a word must not hold any.
        let set = view.looping(state) - blanks - ByteSet::of(0);
        if !set.is_empty() && !candidates.contains(&set) && candidates.len() < MAX_CANDIDATES {
            candidates.push(set);
        }
    }
    let score = |set: ByteSet| {
        let settles =
            |&byte: &u8| starts.iter().any(|&start| usual_state(view, start, byte, set).is_some());
        (set.iter().filter(settles).collect::<ByteSet>().weight(), set)
    };
    let mut scored: Vec<_> = candidates.into_iter().map(score).collect();
    scored.sort_by_key(|&(weight, _)| std::cmp::Reverse(weight));
    let mut chosen: Vec<ByteSet> = Vec::new();
    for (weight, set) in scored {
        let is_new = chosen.iter().all(|&other| (other & set).is_empty());
        if weight >= MIN_WEIGHT
            && is_new
            && set.spans().len() <= MAX_RANGES
            && chosen.len() < MAX_SETS
        {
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
        state = most_common(set.iter().filter_map(|byte| view.step(state, byte)))?;
    }
    None
}
