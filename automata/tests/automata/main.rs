//! The tests of the public API, as one binary.

mod errors;
mod languages;
mod random;
mod scale;
mod structure;
mod tagged;
mod textbook;
mod writing;

use lexgen_automata::{Dfa, Limits, StateId};

fn limits() -> Limits {
    Limits::default()
}

fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern, &limits()).unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

fn states(indices: &[usize]) -> Vec<StateId> {
    indices.iter().copied().map(StateId::new).collect()
}

#[track_caller]
fn assert_equivalent(left: &Dfa, right: &Dfa) {
    assert_eq!(left.distinguishing_word(right, &limits()), Ok(None));
}
