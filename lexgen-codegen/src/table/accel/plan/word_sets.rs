//! Chooses the sets of bytes whose runs are candidate tokens. Any choice is correct.

use lexgen_automata::StateId;
use lexgen_automata::sort::sort_by_key;
use lexgen_table::accel::{ByteSet, MAX_WORD_SETS};

use crate::automaton::Accept;
use crate::table::accel::byte_view::ByteView;
use crate::table::accel::outcome::most_common;
use crate::table::accel::weight::{LETTERS, set_of, weight};

/// Bounds the work on a grammar with very many different loops.
const MAX_LOOPS: usize = 24;
/// A loop on line breaks alone is just worth a mask. One on anything rarer is not.
const MIN_WEIGHT: u32 = 8;
/// One operator of two bytes is cheaper to walk than to give a mask.
const MIN_OPERATORS: usize = 2;
/// With fewer first letters than JSON has, keywords that no name rule covers are rare enough to walk.
const MIN_KEYWORD_INITIALS: u32 = 3;

/// Disjoint sets: those of names, numbers and kept blanks, and last that of operators.
pub(super) fn choose(view: &ByteView, starts: &[StateId], blanks: ByteSet) -> Vec<ByteSet> {
    let (mut sets, mut taken) = (loops(view, starts, blanks), blanks);
    for &set in &sets {
        taken = taken | set;
    }
    for set in [keyword_letters(view, starts[0], taken), operators(view, starts[0], taken)] {
        if !set.is_empty() && sets.len() < MAX_WORD_SETS {
            sets.push(set);
        }
    }
    sets
}

/// Each is the loop of a state that common first bytes lead to.
fn loops(view: &ByteView, starts: &[StateId], blanks: ByteSet) -> Vec<ByteSet> {
    let mut scored: Vec<(u32, ByteSet)> = Vec::new();
    for state in view.automaton.text_states() {
        // A key is padded with zeros, so a word must not hold any.
        let set = (view.looping(state) & ByteSet::ASCII) - blanks - ByteSet::of(0);
        if set.is_empty() || scored.len() == MAX_LOOPS || scored.iter().any(|known| known.1 == set)
        {
            continue;
        }
        // Words that are tokens as they stand count for more than those that begin one.
        let (mut reaching, mut accepted) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for byte in set.iter() {
            let Some(usual) = usual_state(view, starts, byte, set) else { continue };
            if view.automaton.accept(usual) != Accept::No {
                accepted = accepted | ByteSet::of(byte);
            } else if byte.is_ascii_alphabetic() && weight(set) < 2 * LETTERS {
                reaching = reaching | ByteSet::of(byte);
            }
        }
        scored.push((weight(accepted) + weight(reaching) / 2, set));
    }
    sort_by_key(&mut scored, |&(score, _)| std::cmp::Reverse(score));
    let (mut chosen, mut taken) = (Vec::new(), ByteSet::EMPTY);
    for &(score, set) in &scored {
        if score >= MIN_WEIGHT && (taken & set).is_empty() && chosen.len() < MAX_WORD_SETS - 1 {
            chosen.push(set);
            taken = taken | set;
        }
    }
    chosen
}

/// The letters, if they start many keywords and there is no rule for names.
fn keyword_letters(view: &ByteView, start: StateId, taken: ByteSet) -> ByteSet {
    let letters = ByteSet::ASCII.filter(&|byte| byte.is_ascii_alphabetic() || byte == b'_') - taken;
    let goes_on =
        |state| view.looping(state).is_empty() && !(view.onward(state) & letters).is_empty();
    let initials = letters.filter(&|byte| view.step(start, byte).is_some_and(goes_on));
    if initials.len() >= MIN_KEYWORD_INITIALS { letters } else { ByteSet::EMPTY }
}

/// The bytes of tokens such as `::` and `<=`, which are then looked up like keywords.
fn operators(view: &ByteView, start: StateId, taken: ByteSet) -> ByteSet {
    // Brackets, quotes and separators too often stand beside an operator.
    let free = set_of(b"!$%&*+-./:<=>?@\\^|~") - taken;
    let is_token =
        |state| view.automaton.accept(state) != Accept::No && view.looping(state).is_empty();
    let (mut set, mut count) = (ByteSet::EMPTY, 0);
    for first in free.iter() {
        let Some(state) = view.step(start, first) else { continue };
        for second in free.filter(&|byte| view.step(state, byte).is_some_and(is_token)).iter() {
            (set, count) = (set | ByteSet::of(first) | ByteSet::of(second), count + 1);
        }
    }
    if count >= MIN_OPERATORS { set } else { ByteSet::EMPTY }
}

/// The state in which most words of `set` that begin with `first` end, if it loops on the set.
pub(super) fn usual_state(
    view: &ByteView,
    starts: &[StateId],
    first: u8,
    set: ByteSet,
) -> Option<StateId> {
    // Keywords part from the other words within their first few bytes.
    const DEPTH: usize = 3;
    let in_start = |start| {
        let mut state = view.step(start, first)?;
        for _ in 0..DEPTH {
            if set.is_subset(view.looping(state)) {
                return Some(state);
            }
            if !set.is_subset(view.onward(state)) {
                break;
            }
            state = most_common(&view.targets(state, set))?;
        }
        None
    };
    let usual = in_start(starts[0])?;
    starts[1..].iter().all(|&start| in_start(start) == Some(usual)).then_some(usual)
}
