//! Encodes tagged DFAs and closers, as `lexgen_table::groups` and `lexgen_table::closers` define.

use lexgen_automata::sort::sort;
use lexgen_automata::tagged::{State, Value};
use lexgen_automata::{ClassId, TaggedDfa};
use lexgen_table::groups::{self, Header};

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
        cells.append(&mut tagged_cells(submatcher, grammar.unit));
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
    pack(&tagged_cells(submatcher, unit))
}

fn tagged_cells(submatcher: &Submatcher, unit: Unit) -> Vec<u32> {
    let Some(dfa) = &submatcher.tagged else { return Vec::new() };
    let (mut cells, header) = class_map(dfa, unit);
    cells.resize(header.transitions() + header.states * header.classes, 0);
    for (index, state) in dfa.states.iter().enumerate() {
        for (kind, values) in state.finals.iter().enumerate() {
            let Some(values) = values else { continue };
            cells[header.finals() + index * header.contexts + kind] = cells.len() as u32;
            for &value in values {
                cells.push(encode(value));
            }
        }
        add_row(&mut cells, &header, index, state);
    }
    cells
}

/// The cells before those of the states.
fn class_map(dfa: &TaggedDfa, unit: Unit) -> (Vec<u32>, Header) {
    let (mut byte_classes, mut wide) = ([0; 256], Vec::new());
    let direct = if unit == Unit::Char { 0x80 } else { 0x100 };
    for class in dfa.alphabet.classes() {
        for range in dfa.alphabet.members(class).ranges() {
            let (first, last) = (*range.start() as usize, *range.end() as usize);
            byte_classes[first.min(direct)..direct.min(last + 1)].fill(class.index());
            if last >= direct {
                wide.push((last as u32, class.index() as u32));
            }
        }
    }
    sort(&mut wide);
    // A search that finds no earlier range takes the last, so that one's end need not widen the cells.
    if let Some(last) = wide.last_mut() {
        last.0 = 0;
    }
    let (utf8, states) = (usize::from(unit == Unit::Char), dfa.states.len());
    let (classes, contexts, ranges) = (dfa.alphabet.len(), dfa.neighbors.kinds().len(), wide.len());
    let mut cells = Vec::new();
    push(&mut cells, &[utf8, states, classes, contexts, ranges]);
    push(&mut cells, &byte_classes);
    for range in &wide {
        cells.push(range.0);
    }
    for range in &wide {
        cells.push(range.1);
    }
    for class in 0..classes {
        push(&mut cells, &[dfa.neighbors.of(ClassId::new(class))]);
    }
    (cells, Header { utf8, states, classes, contexts, ranges })
}

fn add_row(cells: &mut Vec<u32>, header: &Header, index: usize, state: &State) {
    let row = header.transitions() + index * header.classes;
    let (mut is_absorbing, mut last) = (true, None);
    for (class, edge) in state.edges.iter().enumerate() {
        let cell = match (edge, last) {
            // No match has this character here, so any cell will do.
            (None, _) => index,
            (Some(edge), _) if edge.assignments.is_empty() => edge.target,
            (Some(edge), Some((same, at))) if edge == same => at,
            (Some(edge), _) => {
                let at = cells.len();
                push(cells, &[edge.target, edge.assignments.len()]);
                for &(register, value) in &edge.assignments {
                    cells.extend_from_slice(&[register as u32, encode(value)]);
                }
                last = Some((edge, at));
                at
            }
        };
        is_absorbing &= cell == index;
        cells[row + class] = cell as u32;
    }
    if is_absorbing {
        cells[row..row + header.classes].fill(header.states as u32);
    }
}

fn encode(value: Value) -> u32 {
    match value {
        Value::Unset => groups::Value::UNSET,
        Value::Here => groups::Value::HERE,
        Value::Register(index) => groups::Value::REGISTER + index as u32,
    }
}

fn push(cells: &mut Vec<u32>, numbers: &[usize]) {
    for &number in numbers {
        cells.push(number as u32);
    }
}
