//! The passes from a grammar to its minimal automaton, in order.

use crate::automaton::{Automaton, RuleDfa, RuleNfa, TooLarge};
use crate::grammar::Grammar;
use crate::submatch::Submatchers;

/// Every stage, so that any of them can be checked or shown.
#[derive(Debug)]
pub struct Stages {
    pub nfa: RuleNfa,
    pub dfa: RuleDfa,
    pub automaton: Automaton,
}

pub fn compile(grammar: &Grammar) -> Result<Stages, TooLarge> {
    let nfa = RuleNfa::new(grammar)?;
    let dfa = RuleDfa::new(grammar, &nfa)?;
    let automaton = Automaton::new(&nfa, &dfa, submatchers(grammar)?);
    Ok(Stages { nfa, dfa, automaton })
}

fn submatchers(grammar: &Grammar) -> Result<Vec<Submatchers>, TooLarge> {
    let mut submatchers = Vec::new();
    for rule in grammar.rule_ids() {
        let made = Submatchers::new(grammar, grammar.rule(rule));
        submatchers.push(made.map_err(|error| TooLarge { rule, error, in_groups: true })?);
    }
    Ok(submatchers)
}
