//! Mistakes that only the automata reveal.
//!
//! This runs unoptimized on every edit. Each check first looks at the labels of the subset
//! construction, which clears a sound grammar without lookahead, and searches for inputs only if
//! something is left to prove or to show.

pub(crate) mod attempt;
pub(crate) mod budget;
pub(crate) mod example;
mod matching;
mod nullable;
pub(crate) mod search;
mod size;
mod ties;
mod useless;
pub(crate) mod witness;

pub use size::too_large;

use lexgen_automata::sort::sort_by_key;

use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::grammar::{Grammar, ModeId, RuleId};
use crate::pipeline::Stages;

/// The errors and the warnings that the grammar does not allow, in the order of the rules.
pub fn check(grammar: &Grammar, stages: &Stages) -> Vec<Diagnostic> {
    let nullable = nullable::rules(stages);
    let mut diagnostics = errors(grammar, stages, &nullable);
    diagnostics.append(&mut useless::check(grammar, stages, &nullable));
    let mut diagnostics = in_order(diagnostics);
    diagnostics.append(&mut unused_modes(grammar));
    diagnostics
}

/// Like [`check`], where the rules from `stand_ins` on only approximate faulty ones. They get no
/// errors, and a warning might be about a grammar that nobody wrote.
pub(crate) fn check_faulty(
    grammar: &Grammar,
    stages: &Stages,
    stand_ins: RuleId,
) -> Vec<Diagnostic> {
    let mut diagnostics = errors(grammar, stages, &nullable::rules(stages));
    diagnostics.retain(|&(rule, _)| rule < stand_ins);
    in_order(diagnostics)
}

/// Like [`check`], for a lone pattern: not being a lexer's rule, it may match the empty string.
#[cfg(feature = "command")]
pub fn check_regex(grammar: &Grammar, stages: &Stages) -> Vec<Diagnostic> {
    in_order(useless::check(grammar, stages, &nullable::rules(stages)))
}

fn errors(grammar: &Grammar, stages: &Stages, nullable: &[RuleId]) -> Vec<(RuleId, Diagnostic)> {
    let mut diagnostics = Vec::new();
    for &rule in nullable {
        diagnostics.push((rule, nullable::diagnostic(grammar, rule)));
    }
    for rule in grammar.rule_ids() {
        if let Some(error) = size::too_many_registers(grammar, stages, rule) {
            diagnostics.push((rule, error));
        }
    }
    diagnostics.append(&mut ties::check(grammar, stages));
    diagnostics
}

fn in_order(mut diagnostics: Vec<(RuleId, Diagnostic)>) -> Vec<Diagnostic> {
    sort_by_key(&mut diagnostics, |&(rule, _)| rule);
    let mut ordered = Vec::new();
    for (_, diagnostic) in diagnostics {
        ordered.push(diagnostic);
    }
    ordered
}

fn unused_modes(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    for (index, mode) in grammar.modes.iter().enumerate() {
        let is_used = grammar.rules.iter().any(|rule| rule.modes.contains(&ModeId(index as u8)));
        if !is_used && !grammar.allowed.contains(&Lint::UnusedMode) {
            let name = &mode.name;
            let message = format!("no rule applies in mode `{name}`");
            let diagnostic =
                Diagnostic::new(Severity::Warning(Lint::UnusedMode), mode.span, message)
                    .note("in this mode all input is an error")
                    .help(format!("write `mode = {name}` on its rules, or remove the mode"));
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}
