//! Compares an automaton with another, or with a pattern.

use lexgen_automata::Limits;
use lexgen_codegen::__private::grammar::Unit;

use super::search::Both;
use super::verdict::{Counterexample, Kind, Side, Verdict};
use crate::automaton::{Automaton, too_large};
use crate::error::{Error, Result};

pub fn compare(sides: &Both<Automaton>, limits: &Limits) -> Result<Verdict> {
    if sides.iter().any(|side| side.unit == Unit::Byte) {
        return Err(Error::Request("cannot compare a pattern for bytes as a language".into()));
    }
    let dfa = |side: &Automaton| side.machine.automaton.determinize(limits).map_err(too_large);
    let word = dfa(&sides[0])?.distinguishing_word(&dfa(&sides[1])?, limits).map_err(too_large)?;
    let side = |side: &Automaton| Side {
        accepts: word.as_ref().map(|word| side.machine.automaton.accepts(word)),
        ..Side::named(&side.title)
    };
    let sides = sides.each_ref().map(side);
    let counterexample =
        word.map(|word| Counterexample { text: word.into(), ..Default::default() });
    Ok(Verdict { kind: Kind::Languages, counterexample, sides })
}

/// Advice for a pattern that is written as in a textbook, if that is why it differs.
pub fn notation_note(pattern: &str) -> Option<&'static str> {
    let mut chars = pattern.chars().zip(pattern.chars().skip(1)).zip(pattern.chars().skip(2));
    let has_sum = chars.any(|((before, c), after)| {
        c == '+'
            && before != '\\'
            && pattern.contains('(')
            && !pattern.contains('|')
            && after != ')'
    });
    (has_sum || pattern.contains(['ε', 'λ', '∪', '∅', ' '])).then_some(
        "in a pattern, a choice is `a|b`, `a+` is one or more, the empty word is `()`, and a blank \
         is a symbol",
    )
}
