//! Finds the bytes that can be passed between tokens without matching them.

use lexgen_automata::StateId;

use crate::automaton::Accept;
use crate::table::byte_set::ByteSet;
use crate::table::byte_view::ByteView;

/// Less than the letters weigh.
const MAX_HAZARD_WEIGHT: usize = 25;

pub(in crate::table) struct Blanks {
    /// Any run of these is a row of plain skips, unless a hazard follows it.
    pub(in crate::table) bytes: ByteSet,
    /// The states that such runs reach.
    pub(in crate::table) states: Vec<StateId>,
    /// Bytes that could extend the last of those skips into something else.
    pub(super) hazards: ByteSet,
}

impl Blanks {
    pub(super) fn new(view: &ByteView, starts: &[StateId]) -> Self {
        let starts_a_skip =
            |&byte: &u8| starts.iter().all(|&s| view.step(s, byte).is_some_and(|s| view.skips(s)));
        let skipped: ByteSet = ByteSet::ASCII.iter().filter(starts_a_skip).collect();
        // The `#` of a comment is skipped too, but as a blank it would make every byte a hazard.
        let is_blank = |&byte: &u8| {
            let mut states = starts.iter().filter_map(|&start| view.step(start, byte));
            states.all(|state| {
                ((view.onward(state) & ByteSet::ASCII) - skipped).weight() <= MAX_HAZARD_WEIGHT
            })
        };
        let mut bytes: ByteSet = skipped.iter().filter(is_blank).collect();
        loop {
            let entered = starts
                .iter()
                .flat_map(|&start| bytes.iter().filter_map(move |b| view.step(start, b)));
            let states = view.reach(&entered.collect::<Vec<_>>(), |class| {
                !(view.first_bytes(class) & bytes).is_empty()
            });
            // Breadth first, so this is the byte that first spoils a run, not one that follows.
            let spoils = |&state: &StateId| {
                bytes.iter().find(|&b| view.step(state, b).is_some_and(|s| !view.skips(s)))
            };
            match states.iter().find_map(spoils) {
                Some(byte) => bytes = bytes - ByteSet::of(byte),
                None => {
                    return Self { bytes, hazards: hazards(view, starts, &states) - bytes, states };
                }
            }
        }
    }
}

fn hazards(view: &ByteView, starts: &[StateId], states: &[StateId]) -> ByteSet {
    let automaton = view.automaton;
    let is_harmless = |&state: &StateId| automaton.accept(state) == Accept::No || view.skips(state);
    let only_skips = view.reach(states, |_| true).iter().all(is_harmless);
    let mut hazards = ByteSet::EMPTY;
    for (class, next) in states.iter().flat_map(|&state| automaton.edges(state)) {
        // As with `\s+` before a no-break space: a new skip from here ends at the same place.
        let restarts = starts.iter().all(|&start| automaton.dfa.next(start, class) == Some(next));
        if !(restarts && only_skips && view.skips(next)) {
            hazards = hazards | view.first_bytes(class);
        }
    }
    hazards
}
