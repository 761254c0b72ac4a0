//! Puts the results of the analyses into words.

use lexgen_automata::CharSet;
use proc_macro2::Span;

use super::backup::{Backup, Distance};
use super::lookahead::UnboundedLookahead;
use super::outcome::Pump;
use super::unmatched::Unmatched;
use crate::check::example::{Example, count, name_rule, quote};
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::{Grammar, ModeId, Unit};

/// How many groups of unmatched inputs are shown.
const SHOWN: usize = 12;

fn information(span: Span, message: String) -> Diagnostic {
    Diagnostic::new(Severity::Information, span, message)
}

pub fn gave_up(grammar: &Grammar, question: &str) -> Diagnostic {
    information(grammar.span, format!("the grammar is too involved to work out {question}"))
}

pub fn unmatched(grammar: &Grammar, mode: ModeId, inputs: &[Unmatched]) -> Option<Diagnostic> {
    let example = inputs.first()?.example.describe(grammar);
    let span = grammar.modes.get(usize::from(mode.0)).map_or(grammar.span, |mode| mode.span);
    let mut diagnostic = information(span, format!("no rule matches {example}"));
    for Unmatched { example, last, unfinished } in inputs.iter().take(SHOWN) {
        let mut prefix = example.text.clone();
        prefix.pop();
        let mut inputs = describe_set(grammar.unit, last);
        if !prefix.is_empty() {
            inputs = format!("{}, then {inputs}", quote(grammar.unit, &prefix));
        }
        if let Some(previous) = example.previous {
            inputs += &format!(", after the token `{}`", grammar.variants[previous.0]);
        }
        if let Some(before) = example.before {
            inputs += &format!(", after {}", quote(grammar.unit, &before.to_string()));
        }
        let kind = if *unfinished { "only begin a token" } else { "begin no token" };
        diagnostic = diagnostic.note(format!("shortest inputs that {kind}: {inputs}"));
    }
    Some(match grammar.unknown {
        Some(variant) => diagnostic.note(format!("they yield `{}`", grammar.variants[variant.0])),
        None => diagnostic.note("they yield an error"),
    })
}

fn describe_set(unit: Unit, set: &CharSet) -> String {
    match unit {
        Unit::Char => format!("`{}`", set.describe(100)),
        Unit::Byte => format!("`{}`", set.describe_bytes(100)),
    }
}

pub fn backup(grammar: &Grammar, backup: &Backup) -> Diagnostic {
    let (span, name) = (grammar.rule(backup.rule).span, name_rule(grammar, backup.rule));
    let returns = |example: &Example| {
        let token = Example { after: String::new(), ..example.clone() }.describe(grammar);
        format!("returns to `{}` {token}", grammar.rule_name(backup.falls_back_to))
    };
    match &backup.distance {
        Distance::Bounded(length, example) => {
            let distance = count(grammar.unit, *length);
            let input = quote(grammar.unit, &format!("{}{}", example.text, example.after));
            information(span, format!("{name} can make the scanner back up by {distance}"))
                .note(format!("on {input} it {}", returns(example)))
        }
        Distance::Unbounded(pump) => {
            let input = pumped(grammar.unit, pump);
            information(span, format!("{name} can make the scanner back up without bound"))
                .note(format!("on {input} it {}", returns(&pump.example)))
                .note("lexing stays linear: the scanner remembers the states that led to no match")
        }
    }
}

pub fn lookahead(grammar: &Grammar, lookahead: &UnboundedLookahead) -> Diagnostic {
    let UnboundedLookahead { rule, pump } = lookahead;
    let message = format!("{} can look ahead without bound", name_rule(grammar, *rule));
    let token = Example { after: String::new(), ..pump.example.clone() }.describe(grammar);
    information(grammar.rule(*rule).span, message)
        .note(format!("on {} it reads to the end to decide on {token}", pumped(grammar.unit, pump)))
        .note("lookahead is read anew for each match, so linear time is not promised")
        .help("if the input is untrusted, bound the lookahead, as with `{0,80}` in place of `*`")
}

/// Such as `"/*" + "a" × n`.
fn pumped(unit: Unit, pump: &Pump) -> String {
    let prefix = quote(unit, &format!("{}{}", pump.example.text, pump.example.after));
    let input = format!("{prefix} + {} × n", quote(unit, &pump.repeat));
    if pump.suffix.is_empty() { input } else { format!("{input} + {}", quote(unit, &pump.suffix)) }
}
