//! Any text is refused at one of its lines, or gives an automaton whose language survives being
//! minimized, written for JFLAP and read again.

#![no_main]

use lexgen_automata::Limits;
use lexgen_textbook::{Language, Problem, Stages, jflap, read};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lines = 1..=text.split(['\n', '\r']).count();
    let is_placed = |problem: &Problem| lines.contains(&problem.line);
    let reading = match read(text) {
        Ok(reading) => reading,
        Err(problem) => return assert!(is_placed(&problem), "{problem}"),
    };
    assert!(reading.warnings.iter().all(is_placed), "{:?}", reading.warnings);
    let mut limits = Limits::default();
    limits.dfa_states = 200;
    let Ok(stages) = Stages::new(reading.machine, &limits) else { return };
    let words = Language::of(&stages.min.automaton).shortest;
    assert!(words.iter().all(|word| stages.nfa.automaton.accepts(word)));
    let Ok(xml) = jflap::write(&stages.nfa) else { return };
    let again = read(&xml).unwrap_or_else(|problem| panic!("{problem} in\n{xml}")).machine;
    let limits = Limits::default();
    let again = again.automaton.determinize(&limits).expect("it was small before");
    assert_eq!(again.distinguishing_word(&stages.min.automaton, &limits), Ok(None), "{xml}");
});
