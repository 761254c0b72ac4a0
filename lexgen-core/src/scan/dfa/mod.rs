//! The reference walk. It defines the result: every other path must agree with it.

mod memo;

use lexgen_table::{Accept, DEAD, Table};

use super::{Ending, Engine, Scan};
pub(crate) use memo::FailureMemo;

/// A scan that overshoots its match by at most this many bytes is not recorded in the memo.
pub(super) const SHORT_OVERSHOOT: usize = 32;

/// For `Engine::note_reach`: the walk relies on what an earlier one has read.
pub(crate) const AS_FAR_AS_BEFORE: usize = usize::MAX;

/// Whether a token can end at some place.
pub(super) enum Verdict {
    No,
    Match(u32),
    /// That depends on input that is still to come.
    Unknown,
}

struct Match {
    action: u32,
    state: u32,
    end: usize,
}

/// The longest match from `state` at `start`, and its end; or else the end of the failed attempt.
#[inline(never)]
pub(super) fn longest_match<E: Engine>(
    engine: E,
    input: &[u8],
    mut state: u32,
    start: usize,
    ending: Ending,
    memo: &mut FailureMemo,
) -> (Scan, usize) {
    let table = engine.table();
    let mut ahead = (table.unbounded_backup && memo.any()).then(|| {
        memo.advance(engine, input, start);
        memo.clone()
    });
    let mut at = start;
    let (mut best, mut undecided) = (None, false);
    loop {
        let Some((class, after)) = table.read(input, at) else {
            undecided |= ending != Ending::Final && table.can_continue(state);
            break;
        };
        engine.count_steps(1);
        match table.next(state, class) {
            DEAD => break,
            next => (state, at) = (next, after),
        }
        match verdict(engine, state, input, at, ending) {
            Verdict::No => {}
            Verdict::Match(action) => {
                (best, undecided) = (Some(Match { action, state, end: at }), false)
            }
            Verdict::Unknown => undecided = true,
        }
        // Without a match the walk goes on: the error covers the whole attempt.
        if table.unbounded_backup
            && let (Some(ahead), Some(_)) = (&mut ahead, &best)
        {
            ahead.advance(engine, input, at);
            if ahead.contains(state, at) {
                engine.note_reach(AS_FAR_AS_BEFORE);
                break;
            }
        }
    }
    engine.note_reach(at);
    match best {
        _ if undecided => (Scan::NEEDS_INPUT, start),
        Some(Match { action, state, end }) => {
            if table.unbounded_backup && at - end > SHORT_OVERSHOOT {
                memo.add(engine, input, state, end);
            }
            (Scan(action), end)
        }
        None if at > start => (Scan::UNMATCHED, at),
        None => (Scan::UNMATCHED, table.read(input, start).map_or(input.len(), |(_, end)| end)),
    }
}

/// Whether a token that has reached `state` can end at `at`.
#[inline(always)]
pub(super) fn verdict<E: Engine>(
    engine: E,
    state: u32,
    input: &[u8],
    at: usize,
    ending: Ending,
) -> Verdict {
    match engine.table().accept(state) {
        Accept::Action(action) => Verdict::Match(action),
        Accept::Ahead(ahead) if engine.table().has_lookahead => {
            look_ahead(engine, state, ahead, input, at, ending)
        }
        Accept::No | Accept::Ahead(_) | Accept::Decided(_) => Verdict::No,
    }
}

#[inline(never)]
fn look_ahead<E: Engine>(
    engine: E,
    from: u32,
    mut state: u32,
    input: &[u8],
    mut at: usize,
    ending: Ending,
) -> Verdict {
    let table = engine.table();
    let ends_here = match ending {
        Ending::Final => true,
        Ending::Partial => at == input.len() && only_the_end_fits(table, from, state),
        Ending::Chunk => false,
    };
    while let Some((class, after)) = table.read(input, at) {
        engine.count_steps(1);
        engine.note_reach(at);
        (state, at) = (table.next(state, class), after);
        match table.accept(state) {
            Accept::Decided(action) => return Verdict::Match(action),
            _ if state == DEAD => return Verdict::No,
            _ => {}
        }
    }
    engine.note_reach(at);
    match table.accept(state) {
        _ if !ends_here => Verdict::Unknown,
        Accept::Action(action) => Verdict::Match(action),
        _ => Verdict::No,
    }
}

/// As in logos, `$` holds at the end of a partial input if no further character could match.
#[inline(always)]
fn only_the_end_fits(table: &Table, text: u32, ahead: u32) -> bool {
    !table.can_continue(text) && !table.can_continue(ahead)
}
