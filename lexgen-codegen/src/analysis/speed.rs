//! Says what keeps a grammar off the fast paths, and what to write instead.

use crate::check::example::name_rule;
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::{Dialect, Effect, Grammar, RuleId};
use crate::pipeline::Stages;
use crate::table::{Obstacle, Table};

/// How many rules with the same obstacle are named.
const SHOWN: usize = 8;

pub(super) fn advice(grammar: &Grammar, stages: &Stages) -> Vec<Diagnostic> {
    let obstacles = Table::new(grammar, &stages.automaton).accelerators.obstacles;
    let mut diagnostics = Vec::new();
    for (index, &(rule, obstacle)) in obstacles.iter().enumerate() {
        if obstacles[..index].iter().all(|earlier| earlier.1 != obstacle) {
            let others: Vec<_> = obstacles[index + 1..]
                .iter()
                .filter(|later| later.1 == obstacle)
                .map(|later| later.0)
                .collect();
            diagnostics.push(with_others(describe(grammar, rule, obstacle), grammar, &others));
        }
    }
    diagnostics.extend(grammar.rule_ids().filter_map(|rule| allocation(grammar, rule)));
    diagnostics
}

fn describe(grammar: &Grammar, rule: RuleId, obstacle: Obstacle) -> Diagnostic {
    let skip =
        if grammar.dialect == Dialect::Logos { "logos::skip" } else { "lexgen_runtime::skip" };
    let (fact, help) = match obstacle {
        Obstacle::BlankCallback => (
            "runs a callback for each blank, so bit masks cannot pass them",
            format!(
                "if it only skips, write a `skip` rule with no callback, or the full path `{skip}`"
            ),
        ),
        Obstacle::NameCallback => (
            "runs a callback for each name, so `next` uses no bit masks and `Tokens` few",
            "let the variant hold a `&str` with no callback, and convert that where it is used"
                .to_owned(),
        ),
        Obstacle::StringCallback => (
            "leaves each string to a callback, which reads it without SIMD",
            r##"match the whole string, as with `r#""([^"\\]|\\.)*""#`, or use `until`"##
                .to_owned(),
        ),
        Obstacle::Context => (
            "depends on what comes before it, so names that start like it are walked",
            "if it is rare, let it start with a character that no name does".to_owned(),
        ),
        Obstacle::Lookahead => (
            "is walked through the table, as its lookahead is longer than one character",
            "if it is common, look ahead by one character, or match the rest as part of the token"
                .to_owned(),
        ),
        Obstacle::Size => (
            "is walked through the table, as the grammar has more states than direct code covers",
            "if it is common, match its general form, and check the details in a callback"
                .to_owned(),
        ),
    };
    information(grammar, rule, fact, help)
}

fn with_others(diagnostic: Diagnostic, grammar: &Grammar, others: &[RuleId]) -> Diagnostic {
    let names: Vec<_> =
        others.iter().take(SHOWN).map(|&rule| format!("`{}`", grammar.rule_name(rule))).collect();
    match others.len().saturating_sub(SHOWN) {
        _ if names.is_empty() => diagnostic,
        0 => diagnostic.note(format!("the same holds for {}", names.join(", "))),
        more => diagnostic.note(format!("the same holds for {} and {more} more", names.join(", "))),
    }
}

/// A variant that holds a copy of its text.
fn allocation(grammar: &Grammar, id: RuleId) -> Option<Diagnostic> {
    let rule = grammar.rule(id);
    let code = rule.callback.as_ref()?.to_string().replace(' ', "");
    let copies = [".slice().to_string()", ".slice().to_owned()", ".slice().to_vec()"]
        .iter()
        .any(|end| code.ends_with(end));
    let help = "give the enum a lifetime, and let the variant borrow its text with no callback";
    (copies && matches!(rule.effect, Effect::Token(_))).then(|| {
        information(
            grammar,
            id,
            "allocates for each token, which takes longer than finding it",
            help.to_owned(),
        )
    })
}

fn information(grammar: &Grammar, rule: RuleId, fact: &str, help: String) -> Diagnostic {
    let message = format!("{} {fact}", name_rule(grammar, rule));
    Diagnostic {
        help: Some(help),
        ..Diagnostic::new(Severity::Information, grammar.rule(rule).span, message)
    }
}
