//! Encodes tagged DFAs and closers, as `lexgen_table::groups` and `lexgen_table::closers` define.

mod tagged_dfa;

use tagged_dfa::push;

use super::action::{self, Kind};
use super::ints::{Ints, pack};
use crate::automaton::Automaton;
use crate::grammar::{Grammar, RuleId, Unit};
use crate::submatch::Submatcher;

pub type Closers = lexgen_table::closers::Closers<Vec<u8>>;

/// `rules` has the rule of each action.
pub(super) fn closers(grammar: &Grammar, automaton: &Automaton, rules: &[RuleId]) -> Closers {
    let first = rules.partition_point(|&id| action::kind(grammar.rule(id)) != Kind::Special);
    let (mut cells, mut text) = (Vec::new(), Vec::new());
    for (index, &id) in rules[first..].iter().enumerate() {
        let Some(until) = &grammar.rule(id).until else { continue };
        cells.resize(cells.len().max(rules.len() - first), 0);
        let (submatcher, start) = (&automaton.submatchers[id.0].closer, cells.len());
        cells.append(&mut tagged_dfa::cells(submatcher, grammar.unit));
        cells[index] = cells.len() as u32;
        let (nested, end) = (usize::from(until.nested), text.len() + until.text.len());
        push(&mut cells, &[nested, text.len(), end, start]);
        cells.push(cells[index]);
        push(&mut cells, &[until.quotes.len()]);
        text.extend_from_slice(&until.text);
        for &(place, group) in &until.quotes {
            push(&mut cells, &[place]);
            if let Some([start, end]) = submatcher.ends(group) {
                cells.extend_from_slice(&start.encode());
                cells.extend_from_slice(&end.encode());
            }
        }
    }
    Closers { cells: pack(&cells), text }
}

/// The tagged DFA of `submatcher`; empty if it needs none.
pub fn tagged(submatcher: &Submatcher, unit: Unit) -> Ints {
    pack(&tagged_dfa::cells(submatcher, unit))
}
