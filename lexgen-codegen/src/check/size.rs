//! The error for a grammar that outgrows a limit.

use lexgen_automata::Resource;
use lexgen_table::closers::MAX_REGISTERS;
use regex_syntax::hir::{Hir, HirKind};

use super::example::name_rule;
use crate::automaton::TooLarge;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Rule, RuleId};
use crate::pipeline::Stages;

/// Says what grew, at the guilty rule, and what to do.
pub fn too_large(grammar: &Grammar, overflow: TooLarge) -> Diagnostic {
    let TooLarge { rule: id, error, in_groups } = overflow;
    let (rule, name) = (grammar.rule(id), name_rule(grammar, id));
    let is_nfa = error.resource == Resource::NfaStates;
    let counted = counted_part(rule);
    let message = match counted {
        _ if in_groups => format!("the groups of {name} are too hard to find: {error}"),
        Some("") => format!("{name} is too large: {error}"),
        Some(argument) => format!("the `{argument}` of {name} is too large: {error}"),
        None => format!("the grammar is too large, most of all at {name}: {error}"),
    };
    let (cause, remedy) = match (counted, is_nfa) {
        _ if in_groups => (
            "the automaton that finds them has a state for each set of places at which the groups \
             could still start and end",
            "let the text next to a group differ from the text in it",
        ),
        (Some(_), true) => (
            "a counted repeat is built as that many copies, and nested counts multiply",
            "repeat with `+` or `*` and check the length in a callback",
        ),
        (Some(_), false) => (
            "the DFA has a state for each set of places in the pattern that a text can lead to; \
             a long count after a loop that overlaps it, as in `[ab]*a[ab]{30}`, doubles them \
             with each step",
            "match something simpler and check the rest in a callback",
        ),
        (None, _) => (
            "loops that overlap multiply the states, within a rule and between rules, and each \
             mode has its own; a state counts for several if the rules tell hundreds of \
             characters apart",
            "match with fewer or simpler rules and tell the texts apart in a callback",
        ),
    };
    let key = if is_nfa { "nfa_states" } else { "dfa_states" };
    let raise = grammar.dialect.raise_limit(key, error.limit);
    Diagnostic::error(rule.span, message).note(cause).help(format!("{remedy}, or {raise}"))
}

/// The error for a closer whose groups need more registers than the scanner has for them.
pub fn too_many_registers(grammar: &Grammar, stages: &Stages, id: RuleId) -> Option<Diagnostic> {
    let until = grammar.rule(id).until.as_ref()?;
    let registers = stages.automaton.submatchers[id.0].closer.registers();
    (registers > MAX_REGISTERS).then(|| {
        Diagnostic::error(until.span, "the groups of this closer are too hard to find")
            .note(format!(
                "{registers} places would have to be kept in mind, and the most is {MAX_REGISTERS}"
            ))
            .help("let the text next to a group differ from the text in it")
    })
}

/// The argument with the most copies made by counted repeats, or `""` for the pattern itself.
/// `None` if no count is long enough to explain an overflow.
fn counted_part(rule: &Rule) -> Option<&'static str> {
    const LONG_COUNT: u64 = 8;
    let parts = [
        ("except", rule.except.as_ref()),
        ("not_followed_by", rule.not_followed_by.as_ref()),
        ("followed_by", rule.followed_by.as_ref()),
        ("", Some(&rule.pattern)),
    ];
    let (mut most, mut counted) = (LONG_COUNT, None);
    for &(name, part) in &parts {
        let copies = part.map_or(0, |part| most_copies(part));
        if copies >= most {
            (most, counted) = (copies, Some(name));
        }
    }
    counted
}

/// The greatest product of nested counts.
fn most_copies(pattern: &Hir) -> u64 {
    let (mut most, mut stack) = (1, vec![(pattern, 1u64)]);
    while let Some((node, mut copies)) = stack.pop() {
        if let HirKind::Repetition(repeat) = node.kind() {
            copies = copies.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1).into());
            most = most.max(copies);
        }
        for sub in node.kind().subs() {
            stack.push((sub, copies));
        }
    }
    most
}
