use lexgen_automata::{Dfa, Limits};
use lexgen_textbook::{Machine, read};

#[track_caller]
pub fn machine(text: &str) -> Machine {
    read(text).unwrap_or_else(|problem| panic!("{problem} in\n{text}")).machine
}

#[track_caller]
pub fn assert_language(machine: &Machine, pattern: &str) {
    let limits = Limits::default();
    let (own, wanted) =
        (machine.automaton.determinize(&limits), Dfa::from_pattern(pattern, &limits));
    assert_eq!(
        own.unwrap().distinguishing_word(&wanted.unwrap(), &limits),
        Ok(None),
        "{machine:?}"
    );
}

/// The line and the message with which `text` is refused.
#[track_caller]
pub fn assert_refused(text: &str, line: usize, cause: &str) {
    let problem = read(text).expect_err(text);
    assert!(problem.line == line && problem.message.contains(cause), "{problem} for\n{text}");
}
