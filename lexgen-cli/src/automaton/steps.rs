//! The working that a course asks for: ε-closures, and the table-filling triangle.

use lexgen_automata::{Dfa, Limits, Nfa, StateId};
use serde::Serialize;

/// Both can be quadratic in the number of states, and nobody reads more than this.
const MAX_CLOSURE_STATES: usize = 2000;
const MAX_TRIANGLE_STATES: usize = 100;

/// The states that ε-transitions reach from one, itself included.
pub type Closure = Vec<usize>;

/// One cell of the triangle.
#[derive(Serialize)]
pub struct Distinction {
    /// The earlier first.
    pub states: [usize; 2],
    /// A shortest word that just one of them accepts. `None` if they are equivalent.
    pub word: Option<String>,
}

/// One for each state. `None` if there are too many.
pub fn closures(nfa: &Nfa) -> Option<Vec<Closure>> {
    let closure = |state| nfa.epsilon_closure(&[state]).into_iter().map(StateId::index).collect();
    (nfa.state_count() <= MAX_CLOSURE_STATES).then(|| nfa.states().map(closure).collect())
}

/// The triangle, row by row. `None` if there are too many states.
pub fn distinctions(dfa: &Dfa) -> Option<Vec<Distinction>> {
    let table =
        (dfa.state_count() <= MAX_TRIANGLE_STATES).then(|| dfa.distinctions(&Limits::default()));
    let table = table?.ok()?;
    let pairs = dfa.states().flat_map(|q| dfa.states().take(q.index()).map(move |p| [p, q]));
    let cell = |[p, q]: [StateId; 2]| Distinction {
        states: [p.index(), q.index()],
        word: table.word(p, q),
    };
    Some(pairs.map(cell).collect())
}
