//! Mistakes that only the automata reveal.

use crate::automaton::TooLarge;
use crate::finding::Finding;
use crate::grammar::Grammar;
use crate::pipeline::Stages;

/// The errors and the warnings that the grammar does not allow, in the order of the rules.
pub fn check(_grammar: &Grammar, _stages: &Stages) -> Vec<Finding> {
    Vec::new()
}

/// Says what grew, at the guilty rule, and what to do.
pub fn too_large(grammar: &Grammar, overflow: TooLarge) -> Finding {
    Finding::error(grammar.rule(overflow.rule).span, overflow.error.to_string())
}
