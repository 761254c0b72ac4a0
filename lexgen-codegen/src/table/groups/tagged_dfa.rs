//! Encodes a tagged DFA. It only ever reads a text that is known to match, which allows three
//! savings: a missing edge can be any edge, the walk can stop once the tags are certain, and
//! characters beyond ASCII often need not be told apart.

use lexgen_automata::TaggedDfa;
use lexgen_automata::sort::sort;
use lexgen_automata::tagged::{Edge, State, Value};
use lexgen_table::groups::{self, Header};

use crate::grammar::Unit;
use crate::submatch::Submatcher;

/// Empty if every offset is fixed.
pub(super) fn cells(submatcher: &Submatcher, unit: Unit) -> Vec<u32> {
    let Some(dfa) = &submatcher.tagged else { return Vec::new() };
    let columns = Columns::new(dfa, unit);
    let (mut cells, header) = columns.cells(dfa);
    cells.resize(header.transitions() + header.states * header.classes, 0);
    let outcomes = outcomes(dfa);
    for (index, state) in dfa.states.iter().enumerate() {
        let certain =
            if let Outcome::Certain(values) = outcomes[index] { Some(values) } else { None };
        for kind in 0..header.contexts {
            let Some(values) = certain.or(state.finals[kind].as_deref()) else { continue };
            cells[header.finals() + index * header.contexts + kind] = cells.len() as u32;
            for &value in values {
                cells.push(encode(value));
            }
        }
        let row = header.transitions() + index * header.classes;
        match certain {
            Some(_) => cells[row..row + header.classes].fill(header.states as u32),
            None => add_row(&mut cells, row, index, &columns.edges(state)),
        }
    }
    cells
}

/// The classes of the encoding: those of the automaton, and perhaps two more.
struct Columns {
    byte_classes: [usize; 256],
    /// The last character and the class of each range beyond ASCII.
    ranges: Vec<(u32, u32)>,
    kinds: Vec<usize>,
    /// The classes beyond ASCII, if they act alike. UTF-8 is then read byte by byte: one more class
    /// takes each first byte in their place, and another passes over the other bytes.
    merged: Vec<usize>,
}

impl Columns {
    fn new(dfa: &TaggedDfa, unit: Unit) -> Self {
        let (ranges, kinds, merged) = (Vec::new(), Vec::new(), Vec::new());
        let mut this = Self { byte_classes: [0; 256], ranges, kinds, merged };
        let direct = if unit == Unit::Char { 0x80 } else { 0x100 };
        for class in dfa.alphabet.classes() {
            let earlier = this.ranges.len();
            for range in dfa.alphabet.members(class).ranges() {
                let (first, last) = (*range.start() as usize, *range.end() as usize);
                this.byte_classes[first.min(direct)..direct.min(last + 1)].fill(class.index());
                if last >= direct {
                    this.ranges.push((last as u32, class.index() as u32));
                }
            }
            if this.ranges.len() > earlier {
                this.merged.push(class.index());
            }
            this.kinds.push(dfa.neighbors.of(class));
        }
        if let Some(&class) = this.merged.first()
            && this.act_alike(dfa)
        {
            this.byte_classes[0xC0..].fill(this.kinds.len());
            this.byte_classes[0x80..0xC0].fill(this.kinds.len() + 1);
            this.kinds.extend_from_slice(&[this.kinds[class]; 2]);
            this.ranges.clear();
        } else {
            this.merged.clear();
            sort(&mut this.ranges);
        }
        this
    }

    fn act_alike(&self, dfa: &TaggedDfa) -> bool {
        for state in &dfa.states {
            let first = self.merged_edge(state);
            for &class in &self.merged {
                let edge = state.edges[class].as_ref();
                if edge.is_some() && edge != first
                    || self.kinds[class] != self.kinds[self.merged[0]]
                {
                    return false;
                }
            }
        }
        true
    }

    fn merged_edge<'a>(&self, state: &'a State) -> Option<&'a Edge> {
        self.merged.iter().find_map(|&class| state.edges[class].as_ref())
    }

    fn edges<'a>(&self, state: &'a State) -> Vec<Option<&'a Edge>> {
        let mut edges = Vec::new();
        for edge in &state.edges {
            edges.push(edge.as_ref());
        }
        if !self.merged.is_empty() {
            edges.extend_from_slice(&[self.merged_edge(state), None]);
        }
        edges
    }

    /// The cells before those of the states.
    fn cells(&self, dfa: &TaggedDfa) -> (Vec<u32>, Header) {
        let (states, contexts) = (dfa.states.len(), dfa.neighbors.kinds().len());
        let (classes, ranges, mut cells) = (self.kinds.len(), self.ranges.len(), Vec::new());
        push(&mut cells, &[states, classes, contexts, ranges]);
        push(&mut cells, &self.byte_classes);
        for range in &self.ranges {
            cells.push(range.0);
        }
        for range in &self.ranges {
            cells.push(range.1);
        }
        push(&mut cells, &self.kinds);
        (cells, Header { states, classes, contexts, ranges })
    }
}

/// What the tags come to, over all the ways on from a state.
#[derive(Clone, Copy, PartialEq)]
enum Outcome<'a> {
    /// No way is known yet.
    None,
    /// No register changes, and these are the values.
    Certain(&'a [Value]),
    Open,
}

impl Outcome<'_> {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, any) | (any, Self::None) => any,
            _ if self == other => self,
            _ => Self::Open,
        }
    }
}

fn outcomes(dfa: &TaggedDfa) -> Vec<Outcome<'_>> {
    let (mut outcomes, mut sources) = (Vec::new(), vec![Vec::new(); dfa.states.len()]);
    let mut changed = Vec::new();
    for (index, state) in dfa.states.iter().enumerate() {
        let mut outcome = Outcome::None;
        for values in &state.finals {
            outcome = outcome.or(values.as_deref().map_or(Outcome::None, Outcome::Certain));
        }
        for edge in &state.edges {
            match edge {
                Some(edge) if edge.assignments.is_empty() => sources[edge.target].push(index),
                Some(_) => outcome = Outcome::Open,
                None => {}
            }
        }
        outcomes.push(outcome);
        changed.push(index);
    }
    while let Some(target) = changed.pop() {
        for &source in &sources[target] {
            let outcome = outcomes[source].or(outcomes[target]);
            if std::mem::replace(&mut outcomes[source], outcome) != outcome {
                changed.push(source);
            }
        }
    }
    outcomes
}

fn add_row(cells: &mut Vec<u32>, row: usize, state: usize, edges: &[Option<&Edge>]) {
    let mut last = None;
    for class in 0..edges.len() {
        let cell = match (edges[class], last) {
            (None, _) => state,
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
        cells[row + class] = cell as u32;
    }
}

fn encode(value: Value) -> u32 {
    match value {
        Value::Unset => groups::Value::UNSET,
        Value::Here => groups::Value::HERE,
        Value::Register(index) => groups::Value::REGISTER + index as u32,
    }
}

pub(super) fn push(cells: &mut Vec<u32>, numbers: &[usize]) {
    for &number in numbers {
        cells.push(number as u32);
    }
}
