//! The walk without backtracking: direct code as far as there is any, and then the table.
//!
//! In the table it never asks a state on the way whether it accepts, and hopes that the last does:
//!
//! ```text
//! text      größe = 1
//! by        ddtttt         direct code knows no `ö`, so the table goes on from there
//! accepts   .....1         only this state is asked; had it said no, the reference walk would run
//! ```

use lexgen_table::DEAD;

use super::Stop;
use crate::scan::dfa::{Verdict, verdict};
use crate::scan::{Ending, Engine};

/// The action and the end of the longest match from `start`, for which direct code has got to
/// `stop`, unless finding it means backing up far or waiting for more input.
#[inline(always)]
pub(crate) fn go_on<E: Engine>(
    engine: E,
    input: &[u8],
    start: usize,
    stop: Stop,
    ending: Ending,
) -> Option<(u32, usize)> {
    if let Some(action) = stop.action() {
        return Some((action, stop.at));
    }
    let stop = in_table(engine, input, stop, ending);
    Some((stop.action().filter(|_| stop.at > start)?, stop.at))
}

#[inline(never)]
fn in_table<E: Engine>(engine: E, input: &[u8], from: Stop, ending: Ending) -> Stop {
    let (table, mut state, mut at) = (engine.table(), from.code & !Stop::TABLE, from.at);
    loop {
        let Some((class, after)) = table.read(input, at) else {
            if ending == Ending::Final { break } else { return Stop { code: Stop::UNKNOWN, at } }
        };
        engine.count_steps(1);
        match table.next(state, class) {
            DEAD => break,
            next if after - at > 1 => {
                (state, at) = (next, cross_letters(engine, next, input, after))
            }
            next => (state, at) = (next, after),
        }
    }
    let by_lookahead = || match verdict(engine, state, input, at, ending) {
        Verdict::Match(action) => action,
        _ => Stop::UNKNOWN,
    };
    Stop { code: table.certain_action(state).unwrap_or_else(by_lookahead), at }
}

/// Passes characters of two bytes, and then of three, on which `state` loops. The letters of a word
/// mostly have one length in UTF-8, and a loop for one length needs half the instructions.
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
