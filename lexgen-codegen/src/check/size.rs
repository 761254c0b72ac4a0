//! The error for a grammar that outgrows a limit.

use lexgen_automata::Resource;

use super::example::name_rule;
use crate::automaton::TooLarge;
use crate::finding::Finding;
use crate::grammar::{Dialect, Grammar};

/// Says what grew, at the guilty rule, and what to do.
pub fn too_large(grammar: &Grammar, overflow: TooLarge) -> Finding {
    let TooLarge { rule, error } = overflow;
    let (key, cause, remedy) = match error.resource {
        Resource::NfaStates => (
            "nfa_states",
            "a counted repeat is built as that many copies, and nested counts multiply",
            "repeat with `+` or `*` and check the length in a callback",
        ),
        _ => (
            "dfa_states",
            "the DFA has a state for each set of places in the pattern that a text can lead to; \
             a long count after a loop that overlaps it, as in `[ab]*a[ab]{30}`, doubles them \
             with each step",
            "match something simpler and check the rest in a callback",
        ),
    };
    let attribute = match grammar.dialect {
        Dialect::Lex => "lex",
        Dialect::Logos => "logos",
    };
    let raised = error.limit.saturating_mul(4).max(1);
    let message = format!("{} is too large: {error}", name_rule(grammar, rule));
    Finding::error(grammar.rule(rule).span, message).note(cause).help(format!(
        "{remedy}, or raise the limit on the enum: `#[{attribute}(limits({key} = {raised}))]`"
    ))
}
