//! Finds out whether a scan can run on without bound after its last match.

use crate::automaton::{Accept, Automaton};

/// Whether a match can be followed by a cycle of states that need not accept.
pub(super) fn is_unbounded(automaton: &Automaton) -> bool {
    let count = automaton.dfa.state_count();
    let (mut open, mut reached, mut stack) = (vec![false; count], vec![false; count], Vec::new());
    for state in automaton.text_states() {
        open[state.index()] = !matches!(automaton.accept(state), Accept::Rule(_));
        if automaton.accept(state) != Accept::No {
            reached[state.index()] = true;
            stack.push(state);
        }
    }
    let open_targets =
        |state| automaton.dfa.edges(state).map(|(_, next)| next).filter(|next| open[next.index()]);

    // The open states after a match, and how many edges from such states enter each.
    let mut entering = vec![0usize; count];
    while let Some(state) = stack.pop() {
        for next in open_targets(state) {
            entering[next.index()] += usize::from(open[state.index()]);
            if !std::mem::replace(&mut reached[next.index()], true) {
                stack.push(next);
            }
        }
    }

    // Peeling off the states that nothing enters leaves exactly the cycles and what they reach.
    for state in automaton.text_states() {
        if open[state.index()] && reached[state.index()] && entering[state.index()] == 0 {
            stack.push(state);
        }
    }
    while let Some(state) = stack.pop() {
        for next in open_targets(state) {
            entering[next.index()] -= 1;
            if entering[next.index()] == 0 {
                stack.push(next);
            }
        }
    }
    entering.iter().any(|&edges| edges > 0)
}
