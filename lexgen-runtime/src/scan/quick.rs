//! A table walk for the usual case, in which the last state reached accepts.
//!
//! It never asks a state on the way whether it accepts, and crosses a state's loop 16 bytes at
//! a time.

use super::vector::{LANES, Vector};
use super::walk::{Verdict, verdict};
use super::{Ending, Engine};
use crate::table::DEAD;

/// The action and the end of the longest match at `at`, unless finding it means backing up or
/// waiting for more input.
#[inline(always)]
pub(super) fn longest_match<E: Engine>(
    engine: E,
    input: &[u8],
    start: usize,
    mode: u8,
    ending: Ending,
) -> Option<(u32, usize)> {
    let table = engine.table();
    let mut state = table.start(mode, input, start);
    let mut at = start;
    loop {
        let Some(&byte) = input.get(at) else {
            if ending == Ending::Final { break } else { return None }
        };
        engine.count_steps(1);
        let (class, after, run_states) = if byte < 0x80 || !table.utf8 {
            (table.byte_class(byte), at + 1, table.run_states)
        } else {
            let (class, after) = table.read_wide(input, at)?;
            (class, after, table.wide_run_states)
        };
        let next = table.next(state, class);
        if next > run_states {
            at = after;
        } else if next != DEAD {
            at = cross_run(engine, next, input, after);
        } else {
            break;
        }
        state = next;
    }
    match verdict(engine, state, input, at, ending) {
        Verdict::Match(action) if at > start => Some((action, at)),
        _ => None,
    }
}

/// Passes bytes on which `state` loops. It may stop early, but never inside a character: the
/// run of a `str` holds all the bytes from 0x80 up, or none.
#[inline(always)]
fn cross_run<E: Engine>(engine: E, state: u32, input: &[u8], mut at: usize) -> usize {
    let table = engine.table();
    let count = table.run_ranges as usize;
    let ranges = table.runs.as_chunks::<LANES>().0.as_chunks::<2>().0;
    let first = (state as usize - 1) * count;
    let (Some(ranges), Some(last)) = (ranges.get(first..first + count), input.last_chunk()) else {
        return at;
    };
    let last_at = input.len() - LANES;
    while at < last_at {
        engine.count_steps(1);
        let Some(bytes) = input[at..].first_chunk() else { break };
        let stops = stops::<E::Vector>(ranges, bytes);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += LANES;
    }
    // The last vector overlaps what is already passed. The extra bit stops at the end.
    let stops = (u32::from(stops::<E::Vector>(ranges, last)) | 1 << LANES) >> (at - last_at);
    at + stops.trailing_zeros() as usize
}

/// A bit for each byte outside `ranges`.
#[inline(always)]
fn stops<V: Vector>(ranges: &[[[u8; LANES]; 2]], bytes: &[u8; LANES]) -> u16 {
    let bytes = V::load(bytes);
    let mut inside = V::splat(0);
    for [add, floor] in ranges {
        inside = inside.or(bytes.in_range(V::load(add), V::load(floor)));
    }
    !inside.mask()
}
