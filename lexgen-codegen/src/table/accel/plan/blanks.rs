//! Finds the bytes that can be passed between tokens without matching them.

use lexgen_automata::StateId;
use lexgen_table::accel::ByteSet;

use crate::automaton::Accept;
use crate::table::accel::byte_view::ByteView;
use crate::table::accel::weight::{DIGITS, weight};

/// A skipped byte is no blank if the other bytes that can extend its match weigh more than this, as
/// every token that starts with one of those would be walked. It admits digits, but not letters.
const MAX_FOLLOW_WEIGHT: u32 = DIGITS + 5;

pub(in crate::table::accel) struct Blanks {
    /// Any run of these is a row of plain skips, unless a byte of `follow` comes after it.
    pub(in crate::table::accel) bytes: ByteSet,
    /// The states that such runs reach.
    pub(in crate::table::accel) states: Vec<StateId>,
    /// Bytes that could extend the last of those skips into something else.
    pub(super) follow: ByteSet,
}

impl Blanks {
    pub(super) fn new(view: &ByteView, starts: &[StateId]) -> Self {
        let mut skipped = ByteSet::ASCII;
        for &start in starts {
            skipped = skipped.filter(&|byte| view.step(start, byte).is_some_and(|s| view.skips(s)));
        }
        // The `#` of a comment is skipped too, but as a blank it would put every byte in `follow`.
        let is_blank =
            |state| weight((view.onward(state) & ByteSet::ASCII) - skipped) <= MAX_FOLLOW_WEIGHT;
        let mut bytes = skipped;
        for &start in starts {
            bytes = bytes.filter(&|byte| view.step(start, byte).is_none_or(is_blank));
        }
        loop {
            let mut entered = Vec::new();
            for &start in starts {
                entered.append(&mut view.targets(start, bytes));
            }
            let states =
                view.reach(&entered, &|class| !(view.first_bytes(class) & bytes).is_empty());
            match spoiler(view, &states, bytes) {
                Some(byte) => bytes = bytes - ByteSet::of(byte),
                None => {
                    return Self {
                        bytes,
                        follow: follow_set(view, starts, &states) - bytes,
                        states,
                    };
                }
            }
        }
    }
}

/// `states` are breadth first, so this is the byte that first spoils a run, not one that follows.
fn spoiler(view: &ByteView, states: &[StateId], bytes: ByteSet) -> Option<u8> {
    for &state in states {
        let spoilers = bytes.filter(&|byte| view.step(state, byte).is_some_and(|s| !view.skips(s)));
        if !spoilers.is_empty() {
            return spoilers.iter().next();
        }
    }
    None
}

fn follow_set(view: &ByteView, starts: &[StateId], states: &[StateId]) -> ByteSet {
    let automaton = view.automaton;
    let is_harmless = |&state: &StateId| automaton.accept(state) == Accept::No || view.skips(state);
    let only_skips = view.reach(states, &|_| true).iter().all(is_harmless);
    let mut follow = ByteSet::EMPTY;
    for &state in states {
        for (class, next) in automaton.edges(state) {
            // As with `\s+` before a no-break space: a new skip from here ends at the same place.
            let restarts =
                starts.iter().all(|&start| automaton.dfa.next(start, class) == Some(next));
            if !(restarts && only_skips && view.skips(next)) {
                follow = follow | view.first_bytes(class);
            }
        }
    }
    follow
}
