//! Finds text that a grammar takes with `\n`, and refuses once it is saved with `\r\n`.

use lexgen_codegen::__private::diagnostic::{Diagnostic, Severity};
use lexgen_codegen::__private::grammar::{ModeId, RuleId};

use crate::loaded::Loaded;
use crate::scanner::{Detail, Item, Outcome, Scanner, Start};
use crate::terminal::{bytes_of, quote};
use crate::view::{Selection, View, Ways};

/// How many states that read `\n` are tried in each mode, the nearest first.
const MAX_STATES: usize = 200;

/// One diagnostic for each rule that is found wanting.
pub fn check(loaded: &Loaded) -> Vec<Diagnostic> {
    let scanner = Scanner::new(loaded, Detail::EveryMatch).without_mode_changes();
    let (mut diagnostics, mut rules) = (Vec::new(), Vec::new());
    for mode in loaded.grammar.mode_ids() {
        for text in texts_with_line_feed(loaded, mode) {
            let saved = with_crlf(&text);
            let [before, after] = [&text, &saved].map(|text| items(loaded, &scanner, text, mode));
            let Some(rule) = blame(&before, &after) else { continue };
            let is_refused = |item| is_refused(loaded, item);
            let differs = !before.iter().any(is_refused) && after.iter().any(is_refused);
            if !differs || rules.contains(&rule) {
                continue;
            }
            rules.push(rule);
            let place = loaded.grammar.mode_name(mode).map(|name| format!("in mode `{name}`, "));
            let (place, text, saved) = (place.unwrap_or_default(), quote(&text), quote(&saved));
            let message = r"the grammar takes `\n` here, but not `\r\n`";
            diagnostics.push(
                Diagnostic::new(Severity::Information, loaded.grammar.rule(rule).span, message)
                    .note(format!("{place}it matches all of {text}, but not all of {saved}"))
                    .help(r"for files that were saved on Windows, match `\r?\n`, or skip `\r`"),
            );
        }
    }
    diagnostics
}

/// For each state that reads `\n`, a shortest match that does so there.
fn texts_with_line_feed(loaded: &Loaded, mode: ModeId) -> Vec<Vec<u8>> {
    let view = View::new(loaded, Selection { mode: Some(mode), ..Selection::default() });
    let Some(class) = view.classes.iter().position(|class| class.contains('\n')) else {
        return Vec::new();
    };
    let (forward, backward) = (Ways::forward(&view), Ways::backward(&view));
    let texts = view.states.iter().enumerate().filter_map(|(from, state)| {
        let edge = state.edges.iter().find(|edge| edge.classes.contains(&class))?;
        let mut text = forward.word(from);
        text.reverse();
        text.push('\n');
        text.extend(backward.word(edge.to));
        Some(bytes_of(&text, view.unit))
    });
    texts.take(MAX_STATES).collect()
}

fn with_crlf(text: &[u8]) -> Vec<u8> {
    let mut saved = Vec::new();
    for &byte in text {
        if byte == b'\n' && saved.last() != Some(&b'\r') {
            saved.push(b'\r');
        }
        saved.push(byte);
    }
    saved
}

/// The items up to the first change of mode, after which other rules would apply.
fn items<'t>(loaded: &Loaded, scanner: &Scanner, text: &'t [u8], mode: ModeId) -> Vec<Item<'t>> {
    let mut items = scanner.items(text, Start { mode, offset: 0 });
    let leaves = |item: &Item| match item.outcome {
        Outcome::Match(rule) => loaded.grammar.rule(rule).then.is_some(),
        _ => false,
    };
    items.truncate(items.iter().position(leaves).map_or(items.len(), |index| index + 1));
    items
}

/// The rule of the first match that is lost or, if they all stay, of the last, which is cut short.
fn blame(before: &[Item], after: &[Item]) -> Option<RuleId> {
    let lost = before.iter().zip(after).find(|(old, new)| old.outcome != new.outcome);
    let last = || before.iter().rev().find_map(|item| item.outcome.rule());
    lost.and_then(|(old, _)| old.outcome.rule()).or_else(last)
}

fn is_refused(loaded: &Loaded, item: &Item) -> bool {
    match item.outcome {
        Outcome::Match(rule) => loaded.is_default_rule(rule),
        outcome => matches!(outcome, Outcome::Unmatched | Outcome::Unknown(_)),
    }
}
