use insta::assert_snapshot;

use crate::support::{lexgen, transcript};

#[test]
fn errors() {
    assert_snapshot!(transcript(&["check faulty.rs --enum Errors", "check --regex a{2,1}"], ""));
}

#[test]
fn warnings() {
    assert_snapshot!(transcript(&["check faulty.rs --enum Warning"], ""));
}

#[test]
fn information() {
    assert_snapshot!(transcript(&["check calc.rs", "check faulty.rs --enum Notes"], ""));
}

#[test]
fn only_warnings_can_be_denied() {
    let status = |name| lexgen(&["check", "faulty.rs", "--deny-warnings", "--enum", name]).status;
    assert_eq!(["Errors", "Warning", "Notes"].map(status), [1, 1, 0]);
}

#[test]
fn every_command_refuses_a_grammar_that_is_too_large() {
    let message = "the DFA outgrew its limit of 100 states";
    let checked = lexgen(&["check", "faulty.rs", "--enum=Huge"]);
    assert!(checked.status == 1 && checked.stdout.contains(message), "{checked:?}");
    assert_eq!(checked.stdout.lines().find(|line| line.len() > 100), None);
    for command in [&["show"][..], &["run"], &["expand"], &["diff", "faulty.rs"]] {
        let refused = lexgen(&[command, &["faulty.rs", "--enum=Huge"]].concat());
        assert_eq!(refused.stdout, "");
        assert!(refused.failure().contains(message), "{command:?}");
    }
}
