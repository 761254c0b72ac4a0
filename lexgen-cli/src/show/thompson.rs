//! `--stage thompson`.

use lexgen_codegen::__private::grammar::{RuleId, Unit};
use lexgen_textbook::{Letters, Machine};

use crate::error::{Error, Result};
use crate::loaded::Loaded;
use crate::origin::Origin;
use crate::view::{Accept, Stage, View};

/// Thompson's automaton of a pattern, or of some rules of a lexer, each with its index as its label.
pub fn machine(loaded: &Loaded, rules: &[RuleId]) -> Result<Machine> {
    let grammar = &loaded.grammar;
    let pattern = |&id: &RuleId| match (&loaded.origin, grammar.rule(id)) {
        (Origin::Regex(pattern), _) => Ok(pattern.clone()),
        (_, rule)
            if [&rule.followed_by, &rule.not_followed_by, &rule.except]
                .iter()
                .any(|it| it.is_some()) =>
        {
            let name = grammar.rule_name(id);
            Err(format!(
                "Thompson's construction has no rule for the lookahead or `except` of `{name}`"
            ))
        }
        (_, rule) => Ok(rule.pattern.to_string()),
    };
    let letters = if grammar.unit == Unit::Byte { Letters::Bytes } else { Letters::Chars };
    let patterns = rules.iter().map(pattern).collect::<std::result::Result<Vec<_>, _>>();
    let built = patterns.and_then(|patterns| {
        lexgen_textbook::thompson(&patterns, letters, &grammar.limits).map_err(|it| it.to_string())
    });
    built.map_err(|cause| Error::Request(format!("{cause}\nhelp: `--stage nfa` shows any grammar")))
}

pub fn view(loaded: &Loaded, rules: &[RuleId]) -> Result<View> {
    let accept = |label: lexgen_automata::Label| {
        let rule = rules[label.index()];
        Accept { rule, name: loaded.grammar.rule_name(rule).to_owned(), veto: false }
    };
    Ok(View::numbered(&machine(loaded, rules)?, Stage::Nfa, loaded.grammar.unit, accept))
}
