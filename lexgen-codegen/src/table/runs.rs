//! Finds the states whose loops are worth crossing with vectors: strings, comments, digits.

use lexgen_automata::StateId;

use super::byte_set::{ByteRange, ByteSet};
use super::byte_view::ByteView;

/// Every run pays for as many ranges as the largest has. Bytes left out are walked.
const MAX_RANGES: usize = 5;
/// Loops on rarer bytes, such as the stars that end a comment, are short.
const MIN_WEIGHT: usize = 16;
const MAX_RUNS: usize = 64;
const LANES: usize = 16;

pub(super) struct Run {
    pub(super) state: StateId,
    bytes: ByteSet,
}

#[derive(Debug, Default)]
pub struct Runs {
    pub states: u32,
    pub wide_states: u32,
    pub ranges: u32,
    pub vectors: Vec<u8>,
}

/// The runs, those that hold every byte from 0x80 up first.
pub(super) fn find(view: &ByteView) -> Vec<Run> {
    let run = |state| {
        let bytes = bytes(view, state);
        (!bytes.is_empty()).then_some(Run { state, bytes })
    };
    let mut runs: Vec<_> = view.automaton.text_states().filter_map(run).take(MAX_RUNS).collect();
    runs.sort_by_key(|run| !run.is_wide());
    runs
}

/// The bytes of the run of `state`, or none if it has no loop that is worth one.
pub(super) fn bytes(view: &ByteView, state: StateId) -> ByteSet {
    let mut bytes = view.looping(state);
    if bytes.is_empty() {
        return bytes;
    }
    // A `str` is valid UTF-8, so then its other characters need no decoding.
    if view.whole == ByteSet::ASCII && view.loops_on_wide_characters(state) {
        bytes = bytes | ByteSet::HIGH;
    }
    let bytes = bytes.heaviest(MAX_RANGES);
    if bytes.weight() >= MIN_WEIGHT { bytes } else { ByteSet::EMPTY }
}

impl Run {
    fn is_wide(&self) -> bool {
        ByteSet::HIGH.is_subset(self.bytes)
    }
}

impl Runs {
    pub(super) fn new(runs: &[Run]) -> Self {
        let tests: Vec<Vec<ByteRange>> = runs.iter().map(|run| run.bytes.ranges()).collect();
        let ranges = tests.iter().map(Vec::len).max().unwrap_or(0);
        let padded = tests.iter().flat_map(|tests| tests.iter().cycle().take(ranges));
        Self {
            states: runs.len() as u32,
            wide_states: runs.iter().filter(|run| run.is_wide()).count() as u32,
            ranges: ranges as u32,
            vectors: padded.flatten().flat_map(|&byte| [byte; LANES]).collect(),
        }
    }
}
