//! Tells what each side makes of the text on which they differ.

use std::io::Write;

use lexgen_codegen::__private::grammar::{ModeId, Then};

use super::compare::Difference;
use super::search::{Both, Witness};
use crate::loaded::{Loaded, Origin};
use crate::scanner::{Detail, Item, Outcome, Scanner, Start};
use crate::terminal::{ERROR, HEADING, Look, TOKEN, bytes_of, escape, pad, quote, width};

pub fn patterns(
    out: &mut dyn Write,
    sides: Both<&Loaded>,
    difference: &Difference,
) -> std::io::Result<()> {
    let text = &difference.witness.input;
    let quoted = quote(&bytes_of(text, sides[0].grammar.unit));
    writeln!(out, "The patterns differ on {}", Look::of_stdout().paint(HEADING, quoted))?;
    let titles = sides.map(|side| escape(side.title()));
    let columns = width(&titles[0]).max(width(&titles[1])).min(72);
    for (side, title) in sides.into_iter().zip(titles) {
        let verdict = if matches_whole(side, text) { "matches it" } else { "does not match it" };
        writeln!(out, "  {}  {verdict}", pad(&title, columns))?;
    }
    Ok(())
}

/// The scanner cannot tell, since it never yields an empty match.
fn matches_whole(side: &Loaded, text: &[char]) -> bool {
    let dfa = &side.stages.automaton.dfa;
    let classes = text.iter().map(|&c| dfa.alphabet().class_of(c));
    let mut classes = classes.chain([Some(lexgen_codegen::__private::automaton::marker(dfa))]);
    let end = classes.try_fold(dfa.start(), |state, class| dfa.next(state, class?));
    end.is_some_and(|state| dfa.label(state).is_some())
}

/// The lines that describe a difference between two grammars.
pub fn grammars(sides: Both<&Loaded>, difference: &Difference) -> String {
    let (look, Difference { modes, witness, .. }) = (Look::of_stdout(), difference);
    let show = |text: &[char]| quote(&bytes_of(text, sides[0].grammar.unit));
    let mut lines = format!("The grammars differ on {}", look.paint(HEADING, show(&witness.input)));
    lines.extend(witness.before.map(|before| format!(" after {}", show(&[before]))));
    let mut names: Vec<_> =
        sides.iter().zip(modes).filter_map(|(s, &m)| s.grammar.mode_name(m?)).collect();
    names.dedup();
    if !names.is_empty() && (*modes != [Some(ModeId(0)); 2] || !difference.route.is_empty()) {
        lines.push_str(&format!(" in mode {}", names.join(", now ")));
        let route: Vec<_> = difference.route.iter().map(|text| show(text)).collect();
        lines.push_str(&match &route[..] {
            [] => ", which no rule enters".to_owned(),
            _ => format!(", entered by {}", route.join(" then ")),
        });
    }
    for ((label, side), &mode) in ["old", "new"].into_iter().zip(sides).zip(modes) {
        let made = mode.map_or("has no such mode".into(), |mode| tokens(side, mode, witness, look));
        let (Origin::File { name, .. } | Origin::Regex(name)) = &side.origin;
        lines.push_str(&format!("\n  {label} ({}): {made}", escape(name)));
    }
    lines
}

fn tokens(side: &Loaded, mode: ModeId, witness: &Witness, look: Look) -> String {
    let mut bytes = bytes_of(witness.before.as_slice(), side.grammar.unit);
    let start = Start { mode, offset: bytes.len() };
    bytes.extend(bytes_of(&witness.input, side.grammar.unit));
    let mut items =
        Scanner::new(side, Detail::EveryMatch).without_mode_changes().items(&bytes, start);
    // What follows a change of mode depends on how this mode was entered.
    let change = items.iter().position(|item| then(side, item).is_some());
    items.truncate(change.map_or(items.len(), |index| index + 1));
    items.retain(|item| match item.outcome {
        Outcome::Eof(_) => witness.input.is_empty(),
        outcome => outcome != Outcome::Unfinished,
    });
    let items: Vec<_> = items.iter().map(|item| describe(side, item, look)).collect();
    if items.is_empty() { "no token".to_owned() } else { items.join(", ") }
}

fn then(side: &Loaded, item: &Item) -> Option<Then> {
    if let Outcome::Match(rule) = item.outcome { side.grammar.rule(rule).then } else { None }
}

fn describe(side: &Loaded, item: &Item, look: Look) -> String {
    let text = quote(item.text());
    let Ok(name) = item.outcome.name(side) else {
        return format!("{} {text}", look.paint(ERROR, "error"));
    };
    let mode = |mode| side.grammar.mode_name(mode).unwrap_or_default();
    let change = then(side, item).map(|then| match then {
        Then::Push(target) => format!(" then push({})", mode(target)),
        Then::Switch(target) => format!(" then switch({})", mode(target)),
        Then::Pop => " then pop".to_owned(),
    });
    format!("{} {text}{}", look.paint(TOKEN, name), change.unwrap_or_default())
}
