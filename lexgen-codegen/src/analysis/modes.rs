//! Modes that no rule enters.
//!
//! A callback or a parser may enter any mode, so the derive says nothing of these.

use crate::diagnostic::{Diagnostic, Lint, Severity};
use crate::grammar::{Grammar, ModeId, Rule, Then};

/// A warning for each mode that no chain of rules leads to from the first.
pub fn unentered_modes(grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.allowed.contains(&Lint::UnenteredMode) {
        return Vec::new();
    }
    let (mut entered, mut next) = (vec![ModeId(0)], 0);
    while let Some(&from) = entered.get(next) {
        for rule in grammar.rules.iter().filter(|rule| rule.modes.contains(&from)) {
            let targets = targets(grammar, rule);
            entered.extend(Vec::from_iter(targets.into_iter().filter(|to| !entered.contains(to))));
        }
        next += 1;
    }
    // A mode with no rules has a warning already.
    let has_rules = |id: &ModeId| grammar.rules.iter().any(|rule| rule.modes.contains(id));
    let unentered = grammar.mode_ids().filter(|id| !entered.contains(id)).filter(has_rules);
    unentered.map(|id| diagnostic(grammar, id)).collect()
}

/// The mode of its `then`, and those that its closure names.
fn targets(grammar: &Grammar, rule: &Rule) -> Vec<ModeId> {
    let code = rule.callback.as_ref().map(ToString::to_string).unwrap_or_default();
    let words: Vec<_> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let enters = |&id: &ModeId| {
        matches!(rule.then, Some(Then::Push(to) | Then::Switch(to)) if to == id)
            || grammar.mode_name(id).is_some_and(|name| words.contains(&name))
    };
    grammar.mode_ids().filter(enters).collect()
}

fn diagnostic(grammar: &Grammar, id: ModeId) -> Diagnostic {
    let (mode, attribute) = (&grammar.modes[usize::from(id.0)], grammar.dialect.attribute());
    let name = &mode.name;
    let message = format!("no rule enters mode `{name}`");
    let help = format!(
        "write `then = push({name})` or `then = switch({name})` on a rule; or, if a function or a \
         parser enters it, `#[{attribute}(allow(unentered_mode))]` on the enum"
    );
    Diagnostic::new(Severity::Warning(Lint::UnenteredMode), mode.span, message)
        .note(format!(
            "lexing starts in `{}`, and no `then` leads from there to `{name}`",
            grammar.modes[0].name
        ))
        .help(help)
}
