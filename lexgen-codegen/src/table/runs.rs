//! Finds the states whose loops are worth crossing with vectors: strings, comments, digits.

use lexgen_automata::StateId;

use super::byte_set::ByteSet;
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
    let (mut wide, mut narrow) = (Vec::new(), Vec::new());
    for state in view.automaton.text_states() {
        if wide.len() + narrow.len() == MAX_RUNS {
            break;
        }
        let run = Run { state, bytes: bytes(view, state) };
        if run.is_wide() {
            wide.push(run);
        } else if !run.bytes.is_empty() {
            narrow.push(run);
        }
    }
    wide.append(&mut narrow);
    wide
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
        let (mut ranges, mut wide_states, mut vectors) = (0, 0, Vec::new());
        for run in runs {
            ranges = ranges.max(run.bytes.ranges().len());
            wide_states += u32::from(run.is_wide());
        }
        for run in runs {
            let tests = run.bytes.ranges();
            for index in 0..ranges {
                let [add, floor] = tests[index % tests.len()];
                vectors.extend_from_slice(&[add; LANES]);
                vectors.extend_from_slice(&[floor; LANES]);
            }
        }
        Self { states: runs.len() as u32, wide_states, ranges: ranges as u32, vectors }
    }
}
