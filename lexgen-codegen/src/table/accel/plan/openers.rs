//! Finds how comments and the like start: the tokens that can hold any text, and that masks cannot
//! delimit. Any choice is correct.

use lexgen_automata::StateId;
use lexgen_table::accel::ByteSet;

use crate::table::accel::byte_view::ByteView;
use crate::table::accel::weight::{LETTERS, weight};

/// [`lexgen_table::accel::Plan`] explains the sets.
#[derive(Default)]
pub(super) struct Openers {
    pub(super) firsts: ByteSet,
    pub(super) whole: ByteSet,
    pub(super) seconds: ByteSet,
}

impl Openers {
    /// Those whose first byte is one of `free`.
    pub(super) fn find(view: &ByteView, start: StateId, free: ByteSet) -> Self {
        let holds_text = |state| weight(view.run(state)) >= 2 * LETTERS;
        let mut openers = Self::default();
        for first in free.iter() {
            let Some(state) = view.step(start, first) else { continue };
            let seconds =
                ByteSet::ASCII.filter(&|byte| view.step(state, byte).is_some_and(holds_text));
            if weight(seconds) >= LETTERS {
                openers.whole = openers.whole | ByteSet::of(first);
            } else {
                openers.seconds = openers.seconds | seconds;
            }
            if !seconds.is_empty() {
                openers.firsts = openers.firsts | ByteSet::of(first);
            }
        }
        openers
    }
}
