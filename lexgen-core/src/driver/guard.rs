//! Keeps a callback that reads on from taking the end of the input for that of the text.
//!
//! A callback runs once, as its effects cannot be undone; `Supply::Paused` is the one exception. So it
//! first waits until its *reserve* of input is there. Afterwards the watch tells whether it may have
//! wanted more, and if so its item is refused.

use core::mem;
use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_table::Effect;

use super::closer;
use super::host::Parts;
use crate::callback::Verdict;
use crate::position::{Seen, Stall, Supply};
use crate::scan::{Ending, Engine, Match, Request, Scan, Skips};

/// A call of a callback that can read on, in a lexer that is watched.
#[derive(Clone, Copy)]
pub(super) struct Call {
    /// The match before the call.
    start: usize,
    end: usize,
    /// Whether another callback is doing the lexing. That one answers for both.
    is_nested: bool,
    is_pending: bool,
}

/// Whether a callback would see too little from the start of the match. It needs a byte beyond its
/// reserve, so that one that takes all that it sees has gone too far.
#[inline]
pub(super) fn lacks_reserve(Parts { position, input, .. }: &Parts) -> bool {
    position.supply == Supply::Open
        && !position.is_in_callback
        && input.len() - position.start <= position.reserve
}

/// Refuses the current token if it is longer than the limit, even if it fitted the input.
#[inline]
pub(super) fn refuses_length(Parts { position, input, watch, .. }: &mut Parts) -> bool {
    let refuses = position.range().len() > position.limit && !position.is_in_callback;
    if refuses {
        position.refuse(Stall::TooLong, position.start, input.len(), *watch);
    }
    refuses
}

impl Call {
    /// The call for the match at `start`, if the lexer is watched.
    #[inline]
    pub(super) fn begin(Parts { position, watch, .. }: &mut Parts, start: usize) -> Option<Self> {
        let watch = (*watch)?;
        let is_nested = mem::replace(&mut position.is_in_callback, true);
        if !is_nested && position.supply.is_stream() {
            for what in [Seen::Remainder, Seen::Source, Seen::Edge] {
                watch.forget(what);
            }
        }
        // If the callback lexes, that goes through `apply`, which notes it.
        position.horizon = 0;
        Some(Self { start, end: position.end, is_nested, is_pending: false })
    }

    /// The call of `pending`. It breaks if that has to wait.
    #[inline(always)]
    pub(super) fn of_pending(parts: Parts) -> ControlFlow<(), Option<Self>> {
        match parts.watch {
            Some(_) => Self::of_watched_pending(parts),
            None if parts.position.supply == Supply::Partial
                && parts.position.end == parts.input.len() =>
            {
                Break(())
            }
            None => Continue(None),
        }
    }

    fn of_watched_pending(mut parts: Parts) -> ControlFlow<(), Option<Self>> {
        let at = parts.position.end;
        // With no reserve, what is owed at the end of a line should not wait for the next line.
        if lacks_reserve(&parts) && (parts.position.reserve > 0 || parts.position.pending_looks) {
            parts.position.stall(Stall::Reserve, at, parts.watch);
            return Break(());
        }
        Continue(Self::begin(&mut parts, at).map(|call| Self { is_pending: true, ..call }))
    }

    /// The call of the error callback. If that has to wait, the error is owed, and it breaks.
    pub(super) fn of_error(mut parts: Parts) -> ControlFlow<(), Option<Self>> {
        parts.position.join_token();
        let start = parts.position.start;
        parts.position.owes_error = lacks_reserve(&parts);
        if parts.position.owes_error {
            parts.position.carry_token();
            parts.position.stall(Stall::Reserve, start, parts.watch);
            return Break(());
        }
        Continue(Self::begin(&mut parts, start))
    }

    /// Ends the call, and says whether its result holds for the whole text. If not, it is refused.
    #[inline(never)]
    pub(super) fn is_sound<E: Engine>(self, mut parts: Parts, engine: E, verdict: Verdict) -> bool {
        let Some(watch) = parts.watch else { return true };
        let position = &mut *parts.position;
        position.is_in_callback = self.is_nested;
        if !self.is_nested && !position.is_inside_token() {
            position.horizon = position.start.saturating_add(position.limit);
        }
        // `source` serves to look back too, so it counts only beside a `bump`.
        let has_looked =
            watch.has(Seen::Remainder) || watch.has(Seen::Source) && position.end != self.end;
        position.pending_looks |= self.is_pending && has_looked;
        if position.supply.is_stream() {
            // Nested calls go on after the edge is seen, and must not each search the input again.
            if has_looked && !watch.has(Seen::Edge) && self.may_want_more(&parts, engine, verdict) {
                watch.note(Seen::Edge);
            }
            if watch.has(Seen::Edge) && !self.is_nested {
                let from = self.start.min(parts.position.start);
                parts.position.refuse(Stall::Overran, from, parts.input.len(), parts.watch);
                return false;
            }
        }
        verdict == Verdict::Skip || !refuses_length(&mut parts)
    }

    /// For a callback that has looked at the rest of the input: there is no telling how far.
    fn may_want_more<E: Engine>(self, parts: &Parts, engine: E, verdict: Verdict) -> bool {
        let Parts { position, input, .. } = parts;
        let shown = input.len() - self.start;
        match position.supply {
            _ if position.end == input.len() => true,
            Supply::Paused => shown <= position.reserve,
            // It has found what it was looking for.
            _ if position.end != self.end => false,
            // It was short of input. It may have searched in vain, or have seen half a token.
            Supply::Broken if shown <= position.reserve => {
                verdict == Verdict::Rejection || !sees_whole_token(parts, engine)
            }
            // It had no right to look, and may have searched in vain.
            _ => {
                verdict == Verdict::Rejection
                    && position.reserve <= self.end - self.start
                    && shown <= position.limit
            }
        }
    }
}

/// Whether a whole token lies between the position and a fault. The answer is kept, since `pending`
/// asks again after each skipped match on the way there.
fn sees_whole_token<E: Engine>(parts: &Parts, engine: E) -> bool {
    let (Some(watch), at) = (parts.watch, parts.position.end) else { return false };
    if at >= watch.whole_token_end() {
        watch.set_whole_token_end(token_end(parts, engine, at, Effect::Token).unwrap_or(0));
    }
    at < watch.whole_token_end()
}

/// The end of the first error, token or match with the effect `enough` from `at` on, if the input
/// decides that. It changes nothing, and runs no callback.
#[inline(never)]
pub(super) fn token_end<E: Engine>(
    parts: &Parts,
    engine: E,
    mut at: usize,
    enough: Effect,
) -> Option<usize> {
    let (mut scanner, mut modes) = (parts.scanner.fork(), parts.position.state.modes.clone());
    loop {
        let (mode, ending) = (modes.current, parts.position.ending);
        let request = Request {
            at,
            mode,
            previous: parts.position.state.previous,
            ending,
            skips: Skips::Report,
        };
        let Match { scan, start, mut end } =
            scanner.scan_by_reference(engine, parts.input, request);
        let action = engine.table().action(scan.0);
        if scan == Scan::NEEDS_INPUT {
            return None;
        }
        if let Some(closer) = engine.table().closer(scan.0) {
            match closer::find(engine, closer, parts.input, 0, start..end, ending) {
                Some(found) => end = found.end,
                None => return (ending == Ending::Final).then_some(parts.input.len()),
            }
        }
        if [Effect::Token, enough].contains(&action.effect) || modes.change(action.then).is_err() {
            return Some(end);
        }
        at = end;
    }
}
