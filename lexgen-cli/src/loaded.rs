//! A grammar that was read and compiled.

use lexgen_codegen::finding::Finding;
use lexgen_codegen::grammar::{Grammar, RuleId};
use lexgen_codegen::pipeline::Stages;

/// Where a grammar came from.
#[derive(Clone, Debug)]
pub enum Origin {
    /// The spans of the grammar and of its findings point into `text`.
    File {
        name: String,
        text: String,
    },
    Regex(String),
}

/// A grammar without errors, and its automata.
#[derive(Debug)]
pub struct Loaded {
    pub origin: Origin,
    pub grammar: Grammar,
    pub stages: Stages,
    /// The warnings. None is an error.
    pub findings: Vec<Finding>,
}

impl Loaded {
    /// The enum's name, or the pattern.
    pub fn title(&self) -> &str {
        match &self.origin {
            Origin::File { .. } => &self.grammar.name,
            Origin::Regex(pattern) => pattern,
        }
    }

    /// The rules of a variant, or those called `skip` or `more`.
    pub fn rules_named(&self, name: &str) -> Vec<RuleId> {
        self.grammar.rule_ids().filter(|&rule| self.grammar.rule_name(rule) == name).collect()
    }

    /// Every name that has a rule, in the order of the rules.
    pub fn token_names(&self) -> Vec<&str> {
        let mut seen = std::collections::HashSet::new();
        let names = self.grammar.rule_ids().map(|rule| self.grammar.rule_name(rule));
        names.filter(|&name| seen.insert(name)).collect()
    }
}
