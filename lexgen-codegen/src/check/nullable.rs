//! Rules that can match the empty string, on which a lexer would never advance.

use lexgen_automata::sort::sort;
use regex_syntax::hir::HirKind;

use super::example::name_rule;
use crate::automaton::marker;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};
use crate::pipeline::Stages;

/// The rules that match the empty string in some context, in order.
pub fn rules(stages: &Stages) -> Vec<RuleId> {
    let dfa = &stages.dfa.dfa;
    let (mut stack, mut rules) = (Vec::new(), Vec::new());
    for &entry in dfa.entries() {
        if let Some(past) = dfa.next(entry, marker(dfa)) {
            stack.push(past);
        }
    }
    let mut seen = vec![false; dfa.state_count()];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut seen[state.index()], true) {
            rules.extend_from_slice(stages.dfa.rules_at(state));
            for (_, next) in dfa.edges(state) {
                stack.push(next);
            }
        }
    }
    sort(&mut rules);
    rules.dedup();
    rules
}

pub fn diagnostic(grammar: &Grammar, id: RuleId) -> Diagnostic {
    let rule = grammar.rule(id);
    let remedy = match rule.pattern.kind() {
        _ if rule.pattern.properties().maximum_len() == Some(0) => {
            let attribute = grammar.dialect.attribute();
            format!("; for a token at the end of the input, use `#[{attribute}(eof)]`")
        }
        HirKind::Repetition(repeat) if repeat.min == 0 && repeat.max.is_none() && repeat.greedy => {
            ", as with `+` in place of `*`".to_owned()
        }
        _ => ", or leave the empty string out with `except = \"\"`".to_owned(),
    };
    Diagnostic::error(rule.span, format!("{} can match the empty string", name_rule(grammar, id)))
        .note("the lexer would match it again and again without moving on")
        .help(format!("match at least one character{remedy}"))
}
