//! The shortest inputs that begin with no token.

use lexgen_automata::CharSet;

use super::outcome::TooInvolved;
use crate::check::attempt::Rivals;
use crate::check::budget::Budget;
use crate::check::example::{Example, Letters};
use crate::check::search::{Search, Symbol};
use crate::grammar::{Grammar, ModeId};
use crate::pipeline::Stages;

/// Inputs that differ only in their last character, and of which no rule matches any prefix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unmatched {
    /// Its text is the most readable of them.
    pub example: Example,
    /// What the last character can be.
    pub last: CharSet,
    /// Whether more input could still make a token of them.
    pub unfinished: bool,
}

/// The shortest nonempty inputs on which a scan in `mode` fails; none if it never does.
///
/// Of the prefixes that leave the scanner in the same situation, one is shown.
pub fn unmatched(
    grammar: &Grammar,
    stages: &Stages,
    mode: ModeId,
) -> Result<Vec<Unmatched>, TooInvolved> {
    let automaton = &stages.automaton;
    let letters = Letters::new(automaton);
    let (mut search, mut roots) = (Search::default(), Vec::new());
    for start in letters.starts(grammar, automaton).into_iter().filter(|s| s.mode == mode) {
        let rivals = Rivals::beyond(automaton.dfa.entries()[start.entry]);
        if search.seed(rivals, start.cost()).0 == roots.len() {
            roots.push(start);
        }
    }
    let (mut found, mut shortest) = (Vec::new(), usize::MAX);
    let mut budget = Budget::new(&automaton.dfa, grammar.mode_ids().count());
    while let Some((visit, rivals)) = search.pop().filter(|&(v, _)| search.depth(v) <= shortest) {
        budget.spend(rivals.pending());
        if budget.is_spent() {
            return Err(TooInvolved);
        }
        let mut failing = [Vec::new(), Vec::new()];
        for (class, symbol) in letters.iter() {
            match rivals.step(automaton, class) {
                Some(next) if next.all_fail(automaton) => failing[usize::from(next.is_open())]
                    .extend(automaton.dfa.alphabet().members(class).ranges()),
                Some(next) => _ = search.reach(visit, symbol, next),
                None => {}
            }
        }
        for (ranges, unfinished) in failing.into_iter().zip([false, true]) {
            let last = CharSet::from_ranges(ranges);
            let Some(c) = last.example() else { continue };
            let (root, mut symbols) = search.path(visit);
            symbols.push(Symbol::Char(c));
            let example = Example::new(&roots[root.0], &symbols);
            found.push(Unmatched { example, last, unfinished });
            shortest = search.depth(visit);
        }
    }
    Ok(found)
}
