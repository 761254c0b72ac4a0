//! Turns a difference between openers into one between tokens.
//!
//! The search sees only what the automata match. With `until`, the tokens go on from there, and
//! may yet come out the same: `/*` until `*/` is also a regex.

use super::compare::Difference;
use super::search::{Both, Witness};
use crate::captures;
use crate::loaded::Loaded;
use crate::scanner::{Detail, Scanner, Start};
use crate::terminal::{bytes_of, chars_of};

/// Lengthens the witness until `shows` sees the difference. False if no attempt works.
pub fn complete(
    sides: Both<&Loaded>,
    difference: &mut Difference,
    shows: impl Fn(&Difference) -> bool,
) -> bool {
    let unit = sides[0].grammar.unit;
    let opener = bytes_of(&difference.witness.input, unit);
    let [old, new] = [0, 1].map(|side| closer(sides[side], side, difference));
    let mut pieces: Vec<&[u8]> = vec![&old, &new, &opener, b"a", b"\n"];
    pieces.retain(|piece| !piece.is_empty());
    // Every sequence of up to four pieces, the shortest first.
    let (mut texts, mut next) = (vec![(opener.clone(), 0)], 0);
    while let Some((text, count)) = texts.get(next).cloned() {
        difference.witness.input = chars_of(&text, unit);
        if shows(difference) {
            return true;
        }
        let longer = pieces.iter().map(|piece| ([&text[..], piece].concat(), count + 1));
        texts.extend(longer.filter(|_| count < 4));
        next += 1;
    }
    difference.witness.input = chars_of(&opener, unit);
    false
}

/// What would close the first match of the witness on one side.
fn closer(loaded: &Loaded, side: usize, difference: &Difference) -> Vec<u8> {
    let Witness { previous, before, input } = &difference.witness;
    let Some(mode) = difference.modes[side] else { return Vec::new() };
    let mut bytes = bytes_of(before.as_slice(), loaded.grammar.unit);
    let start = Start { mode, offset: bytes.len() };
    bytes.extend(bytes_of(input, loaded.grammar.unit));
    let scanner = Scanner::new(loaded, Detail::EveryMatch).without_mode_changes().without_closers();
    let items = scanner.after(previous[side]).items(&bytes, start);
    let opener = items.first().and_then(|item| Some((item.outcome.rule()?, item.scanned.clone())));
    opener.map(|(rule, range)| captures::closer(loaded, rule, &bytes, range)).unwrap_or_default()
}
