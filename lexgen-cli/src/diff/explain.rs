//! Tells what each side makes of the text on which they differ.

use lexgen_codegen::__private::automaton::marker;
use lexgen_codegen::__private::grammar::{ModeId, Then, Unit};

use super::compare::Difference;
use super::search::{Both, Witness};
use super::verdict::{Counterexample, Kind, Side, Token, Verdict};
use crate::loaded::Loaded;
use crate::scanner::{Detail, Item, Outcome, Scanner, Start};
use crate::terminal::bytes_of;

pub fn verdict(kind: Kind, sides: Both<&Loaded>, difference: Option<&Difference>) -> Verdict {
    let side = |index: usize| {
        let loaded = sides[index];
        let name = if kind == Kind::Patterns { loaded.title() } else { loaded.origin.name() };
        let mut side = Side::named(name);
        let Some(Difference { modes, witness, .. }) = difference else { return side };
        if kind == Kind::Patterns {
            side.accepts = Some(matches_whole(loaded, &witness.input));
        } else if let Some(mode) = modes[index] {
            side.mode = loaded.grammar.mode_name(mode).map(str::to_owned);
            side.tokens = Some(tokens(loaded, &scanner(loaded, index, witness), mode, witness));
        }
        side
    };
    let counterexample = difference.map(|difference| counterexample(sides, difference));
    Verdict { kind, counterexample, sides: [0, 1].map(side) }
}

fn counterexample(sides: Both<&Loaded>, difference: &Difference) -> Counterexample {
    let (Difference { modes, route, witness }, grammar) = (difference, &sides[0].grammar);
    let bytes = |text: &[char]| bytes_of(text, grammar.unit);
    let has_modes = sides.iter().any(|side| !side.grammar.modes.is_empty());
    let mode_matters = has_modes && (*modes != [Some(ModeId(0)); 2] || !route.is_empty());
    Counterexample {
        text: bytes(&witness.input),
        previous: witness.previous[0].map(|id| grammar.variants[id.0].clone()),
        before: witness.before.map(|before| bytes(&[before])),
        route: mode_matters.then(|| route.iter().map(|text| bytes(text)).collect()),
    }
}

/// The scanner cannot tell, since it never yields an empty match.
fn matches_whole(side: &Loaded, text: &[char]) -> bool {
    let dfa = &side.stages.automaton.dfa;
    let classes = text.iter().map(|&c| dfa.alphabet().class_of(c));
    let mut classes = classes.chain([Some(marker(dfa))]);
    let end = classes.try_fold(dfa.start(), |state, class| dfa.next(state, class?));
    end.is_some_and(|state| dfa.label(state).is_some())
}

/// A scanner of every match, after the witness's previous token on side number `index`.
pub fn scanner<'a>(side: &'a Loaded, index: usize, witness: &Witness) -> Scanner<'a> {
    Scanner::new(side, Detail::EveryMatch).without_mode_changes().after(witness.previous[index])
}

/// The witness with the character before it, and where a scan of it starts.
pub fn text(witness: &Witness, unit: Unit, mode: ModeId) -> (Vec<u8>, Start) {
    let mut bytes = bytes_of(witness.before.as_slice(), unit);
    let start = Start { mode, offset: bytes.len() };
    bytes.extend(bytes_of(&witness.input, unit));
    (bytes, start)
}

pub fn tokens(side: &Loaded, scanner: &Scanner, mode: ModeId, witness: &Witness) -> Vec<Token> {
    let (bytes, start) = text(witness, side.grammar.unit, mode);
    let mut items = scanner.items(&bytes, start);
    // What follows a change of mode depends on how this mode was entered.
    let change = items.iter().position(|item| then(side, item).is_some());
    items.truncate(change.map_or(items.len(), |index| index + 1));
    items.retain(|item| match item.outcome {
        Outcome::Eof(_) => witness.input.is_empty(),
        // `more` text is shown as such already.
        outcome => outcome != Outcome::Unfinished || !item.scanned.is_empty(),
    });
    items.iter().map(|item| token(side, item)).collect()
}

fn then(side: &Loaded, item: &Item) -> Option<Then> {
    side.grammar.rule(item.outcome.rule()?).then
}

fn token(side: &Loaded, item: &Item) -> Token {
    let mode = |mode| side.grammar.mode_name(mode).unwrap_or_default();
    let then = then(side, item).map(|then| match then {
        Then::Push(target) => format!("push({})", mode(target)),
        Then::Switch(target) => format!("switch({})", mode(target)),
        Then::Pop => "pop".to_owned(),
    });
    Token { token: item.outcome.name(side).ok().map(str::to_owned), text: item.text().into(), then }
}
