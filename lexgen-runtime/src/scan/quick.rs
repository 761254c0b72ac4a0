//! A table walk for the usual case, in which the last state reached accepts.
//!
//! It never asks a state on the way whether it accepts, and crosses a state's loop with vectors.

use super::vector::{LANES, Vector};
use super::walk::{Verdict, verdict};
use super::{Ending, Engine, run};
use crate::table::DEAD;

/// The action and the end of the longest match that is in `state` at `at`, unless finding it
/// means backing up or waiting for more input.
#[inline(always)]
pub(super) fn longest_match<E: Engine>(
    engine: E,
    input: &[u8],
    mut state: u32,
    mut at: usize,
    ending: Ending,
) -> Option<(u32, usize)> {
    let table = engine.table();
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
            at = cross_run(engine, next, input, after).unwrap_or(after);
        } else {
            break;
        }
        state = next;
    }
    match verdict(engine, state, input, at, ending) {
        Verdict::Match(action) => Some((action, at)),
        _ => None,
    }
}

/// Passes bytes on which `state` loops. It may stop early, but never inside a character: the
/// run of a `str` holds all the bytes from 0x80 up, or none.
#[inline(always)]
fn cross_run<E: Engine>(engine: E, state: u32, input: &[u8], at: usize) -> Option<usize> {
    let table = engine.table();
    let count = table.run_ranges as usize;
    let first = (state as usize - 1) * count;
    let ranges = table.runs.as_chunks::<LANES>().0.as_chunks::<2>().0.get(first..first + count)?;
    run::end(
        engine,
        input,
        at,
        #[inline(always)]
        |bytes| {
            let mut inside = E::Vector::splat(0);
            for [add, floor] in ranges {
                inside = inside.or(bytes.in_range(Vector::load(add), Vector::load(floor)));
            }
            !inside.mask()
        },
    )
}
