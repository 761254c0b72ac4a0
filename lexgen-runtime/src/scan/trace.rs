//! Follows the usual paths through the automaton without reading its transitions.
//!
//! The loops here are unrolled by hand. With a derived table each step then compiles to a few
//! comparisons with constants, as if it had been written for that string or number.

use super::{Engine, run};
use crate::table::v1::Step;

/// How far a trace led.
pub(super) enum Progress {
    /// To the longest match: its action and its end.
    Match(u32, usize),
    /// To this state and offset, from which the table has to be walked.
    State(u32, usize),
}

/// Follows the trace that starts with the byte at `at`, if there is one.
#[inline(always)]
pub(super) fn follow<E: Engine>(engine: E, input: &[u8], at: usize) -> Option<Progress> {
    let &byte = input.get(at)?;
    macro_rules! try_traces {
        ($($index:literal)*) => {$(
            if let Some(steps) = engine.table().traces.get($index)
                && let Some(first) = steps.first()
                && run::contains(first.on, byte)
            {
                return Some(follow_steps(engine, steps, first, input, at));
            }
        )*};
    }
    try_traces!(0 1 2 3);
    None
}

/// The byte at `at` enters `step`, the first of `steps`.
//
// Unoptimized, each inlined copy would take stack of its own, more than 64 KiB in all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn follow_steps<'a, E: Engine>(
    engine: E,
    steps: &'a [Step<'a>],
    mut step: &'a Step<'a>,
    input: &[u8],
    mut at: usize,
) -> Progress {
    macro_rules! take_steps {
        ($($next:literal)*) => {$(
            engine.count_steps(1);
            at += 1;
            if !step.stops.is_empty() {
                match run::end_of_ranges(engine, input, at, step.stops, step.probes) {
                    Some(end) => at = end,
                    None => return Progress::State(step.state, at),
                }
            }
            match (steps.get($next), input.get(at)) {
                (Some(next), Some(&byte)) if run::contains(next.on, byte) => step = next,
                _ => return leave(step, input, at),
            }
        )*};
    }
    take_steps!(1 2 3 4 5);
    // The trace is longer than any that we write. Its next step is entered, but not its run.
    Progress::State(step.state, at + 1)
}

#[inline(always)]
fn leave(step: &Step, input: &[u8], at: usize) -> Progress {
    let is_harmless = |&byte: &u8| !run::contains(step.hazards, byte);
    match step.action {
        Some(action) if step.is_final || input.get(at).is_some_and(is_harmless) => {
            Progress::Match(action, at)
        }
        _ => Progress::State(step.state, at),
    }
}
