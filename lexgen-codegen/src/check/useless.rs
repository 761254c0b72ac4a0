//! Rules that never yield a token: they match nothing, or other rules always win.

use lexgen_automata::sort::sort;

use super::attempt::first_token;
use super::example::{Example, NAMED, list, name_rule, quote};
use super::matching::{leaders, positions};
use super::witness::{self, Demand, Witness};
use crate::automaton::marker;
use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::grammar::{Grammar, RuleId};
use crate::pipeline::Stages;

/// How far a rule is known to get.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Empty,
    Matches,
    /// On some text, no rule has a higher priority. A longer match may still win.
    Leads,
    Wins,
}

/// A warning for each useless rule, other than those in `exempt`.
pub fn check(grammar: &Grammar, stages: &Stages, exempt: &[RuleId]) -> Vec<(RuleId, Diagnostic)> {
    let standings = standings(grammar, stages);
    let suspects = |standing, lint| -> Vec<RuleId> {
        let allowed = |id| {
            grammar.allowed.contains(&lint)
                || grammar.rule(id).allowed.contains(&lint)
                || exempt.contains(&id)
        };
        let mut suspects = Vec::new();
        for id in grammar.rule_ids() {
            if standings[id.0] == standing && !allowed(id) {
                suspects.push(id);
            }
        }
        suspects
    };
    let leading = suspects(Standing::Leads, Lint::ShadowedRule);
    let wins = witness::find(grammar, stages, Demand::Decide, leading.len(), &|rules| {
        positions(&leading, leaders(grammar, rules))
    });
    let mut losers = suspects(Standing::Matches, Lint::ShadowedRule);
    for (index, win) in wins.iter().enumerate() {
        // A rule that the search leaves in doubt gets no warning.
        if matches!(win, Witness::Impossible) {
            losers.push(leading[index]);
        }
    }
    sort(&mut losers);
    let examples = witness::find(grammar, stages, Demand::Match, losers.len(), &|rules| {
        positions(&losers, rules)
    });
    let mut diagnostics = Vec::new();
    for &id in &suspects(Standing::Empty, Lint::EmptyRule) {
        diagnostics.push((id, empty(grammar, id)));
    }
    let shadowers = shadowers(stages, &losers);
    for (index, witness) in examples.iter().enumerate() {
        let (id, winners) = (losers[index], shadowers[index].clone());
        let example = if let Witness::Found(example) = witness { Some(example) } else { None };
        diagnostics.push((id, shadowed(grammar, stages, id, winners, example)));
    }
    diagnostics
}

fn standings(grammar: &Grammar, stages: &Stages) -> Vec<Standing> {
    let dfa = &stages.dfa.dfa;
    // Where the input ends with the text, there is no longer match.
    let mut at_end = vec![false; stages.dfa.matching.len()];
    let marker = marker(dfa);
    for state in dfa.states() {
        if let Some(past) = dfa.next(state, marker)
            && let Some(label) = dfa.label(past)
        {
            at_end[label.index()] = true;
        }
    }
    let mut standings = vec![Standing::Empty; grammar.rules.len()];
    for (label, rules) in stages.dfa.matching.iter().enumerate() {
        let leading = leaders(grammar, rules).len();
        for (index, rule) in rules.iter().enumerate() {
            let standing = match (index < leading, at_end[label]) {
                (false, _) => Standing::Matches,
                (true, false) => Standing::Leads,
                (true, true) => Standing::Wins,
            };
            standings[rule.0] = standings[rule.0].max(standing);
        }
    }
    standings
}

/// For each loser, the rules that come first on some text that it matches.
fn shadowers(stages: &Stages, losers: &[RuleId]) -> Vec<Vec<RuleId>> {
    let mut shadowers = vec![Vec::new(); losers.len()];
    for rules in stages.dfa.matching.iter().filter(|_| !losers.is_empty()) {
        for loser in positions(losers, &rules[1..]) {
            shadowers[loser].push(rules[0]);
        }
    }
    shadowers
}

fn shadowed(
    grammar: &Grammar,
    stages: &Stages,
    id: RuleId,
    mut winners: Vec<RuleId>,
    example: Option<&Example>,
) -> Diagnostic {
    let rule = grammar.rule(id);
    let shown = example.and_then(|e| Some((e, first_token(&stages.automaton, e)?)));
    winners.retain(|&winner| grammar.rule(winner).priority > rule.priority);
    if let Some((_, (winner, _))) = shown {
        winners.push(winner);
    }
    sort(&mut winners);
    winners.dedup();
    let by = match winners[..] {
        [] => "longer matches".to_owned(),
        _ => list(winners.len(), &|index| name_rule(grammar, winners[index])),
    };
    let message = format!("{} can never win: it is shadowed by {by}", name_rule(grammar, id));
    let mut diagnostic = Diagnostic::new(Severity::Warning(Lint::ShadowedRule), rule.span, message);
    let mut remedy = "change its lookahead, since a longer match beats any priority".to_owned();
    if let Some((example, (winner, token))) = shown {
        let text = witness::describe(grammar, stages, example, &[id]);
        let (name, priority) = (grammar.rule_name(winner), grammar.rule(winner).priority);
        let reason = if token == example.text {
            remedy = format!("give it a `priority` above {priority}");
            format!("with priority {priority} against {}", rule.priority)
        } else {
            format!("with the longer match {}", quote(grammar.unit, &token))
        };
        diagnostic = diagnostic.note(format!("it matches {text}, but `{name}` wins {reason}"));
    }
    for &winner in winners.iter().take(NAMED) {
        diagnostic = diagnostic.related(grammar.rule(winner).span, "this rule wins instead");
    }
    diagnostic.help(format!("remove the rule, or {remedy}"))
}

fn empty(grammar: &Grammar, id: RuleId) -> Diagnostic {
    let rule = grammar.rule(id);
    let properties = rule.pattern.properties();
    let mut conditions = vec![
        ("its anchors and word boundaries", !properties.look_set().is_empty()),
        ("`followed_by`", rule.followed_by.is_some()),
        ("`not_followed_by`", rule.not_followed_by.is_some()),
        ("`except`", rule.except.is_some()),
        ("`after` and `not_after`", !rule.after.is_empty() && !rule.not_after.is_empty()),
    ];
    conditions.retain(|&(_, is_present)| is_present);
    let reason = if properties.minimum_len().is_none() || conditions.is_empty() {
        "the pattern needs a character from a class that has none".to_owned()
    } else {
        let conditions = list(conditions.len(), &|index| conditions[index].0.to_owned());
        format!("no text that fits the pattern gets past {conditions}")
    };
    let message = format!("{} matches no text at all", name_rule(grammar, id));
    Diagnostic::new(Severity::Warning(Lint::EmptyRule), rule.span, message)
        .note(reason)
        .help("correct the rule, or remove it")
}
