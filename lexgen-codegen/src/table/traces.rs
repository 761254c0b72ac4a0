//! Chooses the paths that strings, comments and numbers usually take. Any choice is correct.
//!
//! A trace leads from the start to a run, and from there to a closing byte or to one more run.

use std::cmp::Reverse;

use lexgen_automata::StateId;
use lexgen_automata::sort::sort_by_key;

use super::byte_set::{ByteRange, ByteSet};
use super::byte_view::ByteView;
use super::shapes::Plan;
use super::{Numbers, runs};
use crate::automaton::Accept;
use crate::grammar::ModeId;

const MAX_TRACES: usize = 4;
/// The steps up to a run. With two such stretches and a closing byte, a trace has five.
const MAX_STRETCH: usize = 2;
const MAX_RANGES: usize = 6;
/// The digits before a decimal point are few.
const PROBES_BEFORE_ANOTHER_RUN: u8 = 3;

#[derive(Debug)]
pub struct Step {
    pub on: Vec<ByteRange>,
    pub state: u32,
    pub stops: Vec<ByteRange>,
    pub probes: u8,
    pub action: Option<u32>,
    pub hazards: Vec<ByteRange>,
    pub is_final: bool,
}

/// The transitions from one state to another.
#[derive(Clone, Copy)]
struct Edge {
    on: ByteSet,
    to: StateId,
}

/// The traces of the first mode, the likeliest first.
pub(super) fn find(view: &ByteView, plan: Option<&Plan>, numbers: &Numbers) -> Vec<Vec<Step>> {
    let firsts = first_edges(view, plan.map_or(ByteSet::EMPTY, Plan::masked_bytes));
    let (mut paths, mut traces) = (Vec::new(), Vec::new());
    for &edge in &firsts {
        if let Some(path) = path(view, edge) {
            paths.push(path);
        }
    }
    sort_by_key(&mut paths, |path| Reverse(likelihood(view, path)));
    paths.truncate(MAX_TRACES);
    for path in &paths {
        let mut steps = Vec::new();
        for index in 0..path.len() {
            steps.push(step(view, &path[index..], numbers));
        }
        traces.push(steps);
    }
    traces
}

/// The edges that every start of the mode has, less the bytes that masks deal with.
fn first_edges(view: &ByteView, masked: ByteSet) -> Vec<Edge> {
    let starts = view.automaton.starts(ModeId(0));
    let Some(&start) = starts.first() else { return Vec::new() };
    let is_shared = |byte| starts.iter().all(|&s| view.step(s, byte) == view.step(start, byte));
    edges(view, start, (view.whole - masked).filter(&is_shared))
}

/// The edges from `state` on `bytes`, the heaviest first.
fn edges(view: &ByteView, state: StateId, bytes: ByteSet) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for byte in (bytes & view.onward(state)).iter() {
        let Some(to) = view.step(state, byte) else { continue };
        match edges.iter_mut().find(|edge| edge.to == to) {
            Some(edge) => edge.on = edge.on | ByteSet::of(byte),
            None => edges.push(Edge { on: ByteSet::of(byte), to }),
        }
    }
    sort_by_key(&mut edges, |edge| Reverse(edge.on.weight()));
    edges
}

fn path(view: &ByteView, first: Edge) -> Option<Vec<Edge>> {
    let mut path = stretch(view, first)?;
    let run = path.last()?.to;
    if view.automaton.accept(run) != Accept::No {
        // After digits, `.` is likelier than a suffix or an exponent.
        let marks = ByteSet::ASCII.filter(&|byte| byte.is_ascii_punctuation());
        let exits = edges(view, run, marks - view.looping(run));
        path.append(&mut exits.iter().find_map(|&exit| stretch(view, exit)).unwrap_or_default());
    }
    let run = path.last()?.to;
    if view.automaton.accept(run) == Accept::No {
        let exits = edges(view, run, view.whole - view.looping(run));
        path.push(*exits.iter().find(|exit| accepts(view, exit.to))?);
    }
    Some(path)
}

/// At most [`MAX_STRETCH`] edges from `first` on, of which the last enters a run.
fn stretch(view: &ByteView, first: Edge) -> Option<Vec<Edge>> {
    let has_run = |edge: &Edge| !runs::bytes(view, edge.to).is_empty();
    if has_run(&first) {
        return Some(vec![first]);
    }
    // Of `//` and `/*`, the one whose run is already a token.
    let merit = |edge: Edge| (edge.on.weight(), accepts(view, edge.to));
    let mut best = None;
    for &second in &edges(view, first.to, view.whole) {
        if has_run(&second) && best.is_none_or(|best| merit(second) > merit(best)) {
            best = Some(second);
        }
    }
    Some(<[Edge; MAX_STRETCH]>::into([first, best?]))
}

fn accepts(view: &ByteView, state: StateId) -> bool {
    matches!(view.automaton.accept(state), Accept::Rule(_))
}

/// Rare sigils last; comments and strings before numbers; a short path before a long one.
fn likelihood(view: &ByteView, path: &[Edge]) -> (bool, bool, Reverse<usize>) {
    let has_text = path.iter().any(|edge| runs::bytes(view, edge.to).contains(b' '));
    (!path[0].on.is_subset(ByteSet::from_slice(b"@`\\$")), has_text, Reverse(path.len()))
}

/// Encodes the first edge of `rest`.
fn step(view: &ByteView, rest: &[Edge], numbers: &Numbers) -> Step {
    let Edge { on, to } = rest[0];
    // A run without stops cannot be told from none.
    let run = Some(runs::bytes(view, to)).filter(|&run| run != ByteSet::ALL).unwrap_or_default();
    let onward = view.onward(to);
    let mut hazards = onward - run - rest.get(1).map_or(ByteSet::EMPTY, |next| entering(next.on));
    // In valid UTF-8 no other byte can come, and they join into one range.
    if !(hazards - view.whole).is_empty() {
        hazards = hazards | ByteSet::HIGH;
    }
    let hazards = hazards.ranges();
    let action = match view.automaton.accept(to) {
        Accept::Rule(rule) if hazards.len() <= MAX_RANGES => Some(numbers.actions[rule.0]),
        _ => None,
    };
    let is_short = rest[1..].iter().any(|edge| !runs::bytes(view, edge.to).is_empty());
    Step {
        on: entering(on).ranges(),
        state: numbers.state(to),
        stops: if run.is_empty() { Vec::new() } else { (ByteSet::ALL - run).ranges() },
        probes: if is_short && !run.contains(0x80) { PROBES_BEFORE_ANOTHER_RUN } else { 0 },
        action,
        hazards: if action.is_some() { hazards } else { Vec::new() },
        is_final: onward.is_empty(),
    }
}

/// The bytes of an edge that are tested for.
fn entering(on: ByteSet) -> ByteSet {
    on.heaviest(MAX_RANGES)
}
