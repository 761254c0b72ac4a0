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
        let is_wide = byte >= 0x80 && table.utf8;
        let (class, after) =
            if is_wide { table.read_wide(input, at)? } else { (table.byte_class(byte), at + 1) };
        let next = table.next(state, class);
        if next == DEAD {
            break;
        }
        state = next;
        at = if next <= if is_wide { table.wide_run_states } else { table.run_states } {
            cross_run(engine, state, input, after).unwrap_or(after)
        } else if is_wide {
            cross_letters(engine, state, input, after)
        } else {
            after
        };
    }
    if let Some(action) = table.certain_action(state) {
        return Some((action, at));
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

/// Passes characters of two bytes, and then of three, on which `state` loops. The letters of a word
/// are mostly of one length, and a loop for one length is half as long.
#[inline(always)]
fn cross_letters<E: Engine>(engine: E, state: u32, input: &[u8], mut at: usize) -> usize {
    let table = engine.table();
    let loops_on = |page, leaf: u8, last: u8| {
        engine.count_steps(1);
        let class = table.mapped_class(page, usize::from(leaf & 0x3F), usize::from(last & 0x3F));
        table.next(state, class) == state
    };
    while let Some(&[a @ 0xC0..0xE0, b]) = input.get(at..at + 2)
        && loops_on(0, a, b)
    {
        at += 2;
    }
    while let Some(&[a @ 0xE0..0xF0, b, c]) = input.get(at..at + 3)
        && loops_on(usize::from(a & 0x0F), b, c)
    {
        at += 3;
    }
    at
}
