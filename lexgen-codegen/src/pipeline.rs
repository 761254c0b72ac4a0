//! The passes from a grammar to its minimal automaton, in order.

use crate::automaton::{Automaton, RuleDfa, RuleNfa, TooLarge};
use crate::grammar::Grammar;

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
    let automaton = Automaton::new(&nfa, &dfa);
    Ok(Stages { nfa, dfa, automaton })
}
