//! What a teacher would point out in an automaton.

use lexgen_automata::StateId;
use lexgen_textbook::{Machine, written};

/// How many states a sentence names.
const NAMED: usize = 10;

/// One sentence for each observation.
pub fn observations(machine: &Machine) -> Vec<String> {
    let nfa = &machine.automaton;
    let reverse = machine.reverse();
    let (reached, live) = (reachable(machine), reachable(&reverse));
    let lacks_symbol = |state: StateId| {
        let mut read: Vec<_> = nfa.edges(state).iter().map(|&(class, _)| class).collect();
        read.sort_unstable();
        read.dedup();
        read.len() < nfa.alphabet().len()
    };
    let has_choice = |state: StateId| {
        let edges = nfa.edges(state);
        !nfa.epsilons(state).is_empty() || edges.windows(2).any(|pair| pair[0].0 == pair[1].0)
    };
    let sentence = |what: &str, holds: &dyn Fn(StateId) -> bool| {
        let states: Vec<_> = nfa.states().filter(|&state| holds(state)).collect();
        let names: Vec<_> = states.iter().take(NAMED).map(|&s| written(machine.name(s))).collect();
        let rest = if states.len() > NAMED { ", …" } else { "" };
        (!states.is_empty()).then(|| format!("{what} {}{rest}", names.join(", ")))
    };
    let is_start = |state| nfa.starts().len() > 1 && nfa.starts().contains(&state);
    let sentences = [
        sentence("it is not deterministic: it starts in", &is_start),
        sentence("it is not deterministic: it has ε or a choice in", &has_choice),
        sentence("it is not complete: a symbol has no transition in", &lacks_symbol)
            .filter(|_| machine.is_deterministic()),
        sentence("no word leads to", &|state| !reached[state.index()]),
        sentence("no word is accepted from", &|state| !live[state.index()]),
    ];
    sentences.into_iter().flatten().collect()
}

fn reachable(machine: &Machine) -> Vec<bool> {
    let nfa = &machine.automaton;
    let (mut reached, mut todo) = (vec![false; nfa.state_count()], nfa.starts().to_vec());
    while let Some(state) = todo.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            todo.extend(nfa.edges(state).iter().map(|(_, to)| to).chain(nfa.epsilons(state)));
        }
    }
    reached
}
