//! Turns a difference between openers into one between tokens.
//!
//! The search sees only what the automata match. With `until`, the tokens go on from there, and
//! may yet come out the same: `/*` until `*/` is also a regex.

use lexgen_codegen::__private::automaton::input_classes;

use super::compare::Difference;
use super::explain;
use super::search::Both;
use crate::captures;
use crate::loaded::Loaded;
use crate::scanner::Scanner;
use crate::terminal::chars_of;

/// How many other openers are tried, and how many pieces after each.
const OPENERS: usize = 200;
const PIECES: usize = 3;

/// Changes the witness until the two sides make different tokens of it. False if no attempt works.
pub fn complete(sides: Both<&Loaded>, difference: &mut Difference) -> bool {
    let scanners = || [0, 1].map(|side| explain::scanner(sides[side], side, &difference.witness));
    let (whole, openers_only) = (scanners(), scanners().map(Scanner::without_closers));
    let first = difference.witness.input.clone();
    let mut tried = 0;
    for opener in variations(sides, &first) {
        difference.witness.input = opener.clone();
        let [old, new] =
            [0, 1].map(|side| closer(sides[side], &openers_only[side], side, difference));
        if opener != first && old.is_none() && new.is_none() {
            continue;
        }
        let pieces = [old, new, Some(opener.clone()), Some(vec!['a']), Some(vec!['\n'])];
        for text in continuations(opener, &Vec::from_iter(pieces.into_iter().flatten())) {
            difference.witness.input = text;
            let [old, new] = [0, 1].map(|side| {
                Some(explain::tokens(
                    sides[side],
                    &whole[side],
                    difference.modes[side]?,
                    &difference.witness,
                ))
            });
            if old != new {
                return true;
            }
        }
        tried += 1;
        if tried == OPENERS {
            break;
        }
    }
    difference.witness.input = first;
    false
}

/// The opener, and then it with one more character: its groups may have been empty.
fn variations(sides: Both<&Loaded>, opener: &[char]) -> impl Iterator<Item = Vec<char>> {
    let letters = sides.map(|side| {
        let dfa = &side.stages.automaton.dfa;
        Vec::from_iter(
            input_classes(dfa).filter_map(|class| dfa.alphabet().members(class).example()),
        )
    });
    let longer = letters.concat().into_iter().flat_map(move |letter| {
        (0..=opener.len()).map(move |at| [&opener[..at], &[letter], &opener[at..]].concat())
    });
    [opener.to_vec()].into_iter().chain(longer)
}

/// `text` with each sequence of a few `pieces` after it, the shortest first.
fn continuations(text: Vec<char>, pieces: &[Vec<char>]) -> Vec<Vec<char>> {
    let (mut texts, mut latest) = (vec![text], 0..1);
    for _ in 0..PIECES {
        let longer = texts[latest]
            .iter()
            .flat_map(|text| pieces.iter().map(|piece| [&text[..], piece].concat()));
        let longer = Vec::from_iter(longer);
        latest = texts.len()..texts.len() + longer.len();
        texts.extend(longer);
    }
    texts
}

/// If the witness starts with an opener on this side, what would close it.
fn closer(
    loaded: &Loaded,
    scanner: &Scanner,
    side: usize,
    difference: &Difference,
) -> Option<Vec<char>> {
    let unit = loaded.grammar.unit;
    let (bytes, start) = explain::text(&difference.witness, unit, difference.modes[side]?);
    let item = scanner.items(&bytes, start).into_iter().next()?;
    let rule = item.outcome.rule().filter(|&rule| loaded.grammar.rule(rule).until.is_some())?;
    Some(chars_of(&captures::closer(loaded, rule, &bytes, item.scanned), unit))
}
