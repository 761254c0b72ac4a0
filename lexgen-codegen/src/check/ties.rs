//! Rules that can both win the same input.

use lexgen_automata::sort::sort;

use super::example::{Example, name_rule};
use super::matching::{leaders, positions};
use super::witness::{self, Demand, Witness};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Effect, Grammar, RuleId};
use crate::pipeline::Stages;

/// The earlier rule, then the later.
type Pair = [RuleId; 2];

/// An error for each tie, at the later of its rules.
pub fn check(grammar: &Grammar, stages: &Stages) -> Vec<(RuleId, Diagnostic)> {
    let mut pairs = Vec::new();
    for rules in &stages.dfa.matching {
        pairs.append(&mut pairs_in(grammar, rules));
    }
    sort(&mut pairs);
    pairs.dedup();
    let find = |demand| {
        witness::find(grammar, stages, demand, pairs.len(), &|rules| {
            positions(&pairs, &pairs_in(grammar, rules))
        })
    };
    let mut matches = None;
    let mut diagnostics = Vec::new();
    for (index, witness) in find(Demand::Decide).iter().enumerate() {
        let pair = pairs[index];
        let diagnostic = match witness {
            Witness::Impossible => continue,
            Witness::Found(example) => diagnostic(grammar, stages, pair, Some(example)),
            // A needless priority does no harm, while a missed tie would be decided by chance.
            Witness::Unknown => {
                let example = match &matches.get_or_insert_with(|| find(Demand::Match))[index] {
                    Witness::Found(example) => Some(example),
                    Witness::Impossible => continue,
                    Witness::Unknown => None,
                };
                diagnostic(grammar, stages, pair, example).note(
                    "a longer match may always win, but the lookahead is too involved to prove it",
                )
            }
        };
        diagnostics.push((pair[1], diagnostic));
    }
    diagnostics
}

/// Pairs the first of the leading rules with each other one, so that n equal rules give n - 1
/// errors.
fn pairs_in(grammar: &Grammar, rules: &[RuleId]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for other in 1..leaders(grammar, rules).len() {
        pairs.push([rules[0], rules[other]]);
    }
    pairs
}

fn diagnostic(
    grammar: &Grammar,
    stages: &Stages,
    pair: Pair,
    example: Option<&Example>,
) -> Diagnostic {
    let (first, second) = (grammar.rule(pair[0]), grammar.rule(pair[1]));
    let (first_name, second_name) = (name_rule(grammar, pair[0]), name_rule(grammar, pair[1]));
    let text = example.map_or_else(
        || "the same text".to_owned(),
        |example| witness::describe(grammar, stages, example, &pair),
    );
    let priority = first.priority;
    let message = format!("{first_name} and {second_name} tie: both match {text}");
    let argument = format!("priority = {}", priority.saturating_add(1));
    let mut help = match priority {
        usize::MAX => "lower the `priority` of the rule that should lose".to_owned(),
        _ => format!("write `{argument}` on the rule that should win"),
    };
    if first.effect == Effect::Skip || second.effect == Effect::Skip {
        help += &format!(" (on a skip rule: `skip(\"…\", {argument})`)");
    }
    help += ", or take the text out of the other with `except = \"…\"`";
    Diagnostic::error(second.span, message)
        .note(format!("both have priority {priority}, so neither is preferred"))
        .related(first.span, "the other rule")
        .help(help)
}
