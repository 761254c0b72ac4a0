//! Mistakes that only the automata reveal.
//!
//! This runs unoptimized on every edit. Each check first looks at the labels of the subset
//! construction, which clears a sound grammar without lookahead, and searches for inputs only if
//! something is left to prove or to show.

pub(crate) mod attempt;
pub(crate) mod budget;
pub(crate) mod example;
mod nullable;
pub(crate) mod search;
mod size;
mod ties;
mod useless;
pub(crate) mod witness;

pub use size::too_large;

use lexgen_automata::sort::sort_by_key;

use crate::finding::{Finding, Lint, Severity};
use crate::grammar::{Grammar, RuleId};
use crate::pipeline::Stages;

/// The errors and the warnings that the grammar does not allow, in the order of the rules.
pub fn check(grammar: &Grammar, stages: &Stages) -> Vec<Finding> {
    let nullable = nullable::rules(stages);
    let mut findings = errors(grammar, stages, &nullable);
    findings.append(&mut useless::check(grammar, stages, &nullable));
    let mut findings = in_order(findings);
    findings.append(&mut unused_modes(grammar));
    findings
}

/// Like [`check`], where the rules from `stand_ins` on only guess at faulty ones. They get no
/// errors, and a warning might be about a grammar that nobody wrote.
pub(crate) fn check_faulty(grammar: &Grammar, stages: &Stages, stand_ins: RuleId) -> Vec<Finding> {
    let mut findings = errors(grammar, stages, &nullable::rules(stages));
    findings.retain(|&(rule, _)| rule < stand_ins);
    in_order(findings)
}

/// Like [`check`], for a lone pattern: not being a lexer's rule, it may match the empty string.
pub fn check_regex(grammar: &Grammar, stages: &Stages) -> Vec<Finding> {
    in_order(useless::check(grammar, stages, &nullable::rules(stages)))
}

fn errors(grammar: &Grammar, stages: &Stages, nullable: &[RuleId]) -> Vec<(RuleId, Finding)> {
    let mut findings: Vec<_> =
        nullable.iter().map(|&rule| (rule, nullable::finding(grammar, rule))).collect();
    findings.append(&mut ties::check(grammar, stages));
    findings
}

fn in_order(mut findings: Vec<(RuleId, Finding)>) -> Vec<Finding> {
    sort_by_key(&mut findings, |&(rule, _)| rule);
    findings.into_iter().map(|(_, finding)| finding).collect()
}

fn unused_modes(grammar: &Grammar) -> Vec<Finding> {
    if grammar.allowed.contains(&Lint::UnusedMode) {
        return Vec::new();
    }
    let unused = grammar.mode_ids().zip(&grammar.modes);
    let unused = unused.filter(|(id, _)| !grammar.rules.iter().any(|r| r.modes.contains(id)));
    let finding = |(_, mode): (_, &crate::grammar::Mode)| {
        let name = &mode.name;
        let message = format!("no rule applies in mode `{name}`");
        Finding::new(Severity::Warning(Lint::UnusedMode), mode.span, message)
            .note("in this mode all input is an error")
            .help(format!("write `mode = {name}` on its rules, or remove the mode"))
    };
    unused.map(finding).collect()
}

/// Of some rules that match at once, those with the highest priority.
fn leaders<'a>(grammar: &Grammar, rules: &'a [RuleId]) -> &'a [RuleId] {
    let priority = |index: usize| grammar.rule(rules[index]).priority;
    let mut count = 1;
    while count < rules.len() && priority(count) == priority(0) {
        count += 1;
    }
    &rules[..count.min(rules.len())]
}
