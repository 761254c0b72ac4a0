//! Tells what each side makes of the text on which they differ.

use std::io::Write;

use lexgen_codegen::__private::grammar::{ModeId, Then, VariantId};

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
    let previous = witness.previous[0].map(|id| &sides[0].grammar.variants[id.0]);
    lines.extend(previous.map(|name| format!(" after the token {name}")));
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
    for ((label, side), made) in ["old", "new"].into_iter().zip(sides).zip(made(sides, difference))
    {
        let (Origin::File { name, .. } | Origin::Regex(name)) = &side.origin;
        lines.push_str(&format!("\n  {label} ({}): {made}", escape(name)));
    }
    lines
}

/// What each side makes of the witness.
pub fn made(sides: Both<&Loaded>, Difference { modes, witness, .. }: &Difference) -> Both<String> {
    [0, 1].map(|side| match modes[side] {
        Some(mode) => tokens(sides[side], mode, witness.previous[side], witness, Look::of_stdout()),
        None => "has no such mode".to_owned(),
    })
}

fn tokens(
    side: &Loaded,
    mode: ModeId,
    previous: Option<VariantId>,
    witness: &Witness,
    look: Look,
) -> String {
    let mut bytes = bytes_of(witness.before.as_slice(), side.grammar.unit);
    let start = Start { mode, offset: bytes.len() };
    bytes.extend(bytes_of(&witness.input, side.grammar.unit));
    let mut items = Scanner::new(side, Detail::EveryMatch)
        .without_mode_changes()
        .after(previous)
        .items(&bytes, start);
    // What follows a change of mode depends on how this mode was entered.
    let change = items.iter().position(|item| then(side, item).is_some());
    items.truncate(change.map_or(items.len(), |index| index + 1));
    items.retain(|item| match item.outcome {
        Outcome::Eof(_) => witness.input.is_empty(),
        // `more` text is shown as such already.
        outcome => outcome != Outcome::Unfinished || !item.scanned.is_empty(),
    });
    let items: Vec<_> = items.iter().map(|item| describe(side, item, look)).collect();
    if items.is_empty() { "no token".to_owned() } else { items.join(", ") }
}

fn then(side: &Loaded, item: &Item) -> Option<Then> {
    side.grammar.rule(item.outcome.rule()?).then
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
