//! What a scan does to the position, if it is not routine.

use lexgen_table::{Action, Effect, Table};

use super::guard::{self, Call};
use super::host::Parts;
use super::{bom, closer};
use crate::position::{ErrorCause, ModeStack, Position, Seen, Span, Stall, Supply};
use crate::scan::{Ending, Engine, Scan};

/// What is left to do.
pub(super) enum Step {
    /// Yield the token of the plain action.
    Plain,
    /// Run the action, and then check the call if there is one.
    Act(Option<Call>),
    ScanAgain,
    Error(ErrorCause),
    End,
    /// Yield nothing. The position says why.
    Wait,
}

/// Carries out what the table says of a scan. `reads_on` is about the action's callback, if any.
///
/// The tests of what a table has are constants, which keep out of a binary what it cannot need.
#[inline(never)]
pub(super) fn scan<E: Engine>(
    mut parts: Parts,
    engine: E,
    scan: Scan,
    reads_on: bool,
    skips_bom: bool,
    modes_at_token_start: Option<&mut Option<ModeStack>>,
) -> Step {
    let (table, from) = (engine.table(), parts.position.start);
    let action = table.action(scan.0);
    let reads_on = table.has_callbacks && reads_on && action.callback;
    let mut modes_at_token_start = modes_at_token_start.filter(|_| table.has_more);
    if let Some(watch) = parts.watch.filter(|_| parts.position.is_in_callback) {
        watch.note(Seen::Lexing);
    }
    let is_closed = close(&mut parts, engine, scan, skips_bom);
    if scan == Scan::NEEDS_INPUT || !is_closed && parts.position.ending != Ending::Final {
        parts.position.end = from;
        let stall = undecided(&parts, engine, skips_bom);
        return wait(parts, stall, modes_at_token_start);
    }
    if reads_on && guard::lacks_reserve(&parts) {
        return wait(parts, Stall::Reserve, None);
    }
    // A partial lexer gives back a token that it cannot finish, so it had better not start one.
    if let Some(saved) = &mut modes_at_token_start
        && parts.position.supply == Supply::Partial
        && action.effect == Effect::More
        && !parts.position.is_inside_token()
    {
        if guard::token_end(&parts, engine, from, Effect::Skip).is_none() {
            return wait(parts, Stall::Short, None);
        }
        **saved = Some(parts.position.state.modes.clone());
    }
    parts.position.match_start = from;
    parts.position.join_token();
    let step = match scan {
        _ if !is_closed => Step::Error(ErrorCause::Unfinished),
        Scan::END if parts.position.start == from => return Step::End,
        Scan::END => Step::Error(ErrorCause::Unfinished),
        Scan::UNMATCHED => Step::Error(ErrorCause::Unmatched),
        _ if scan.0 < table.plain_actions => Step::Plain,
        _ => matched(parts.position, table, action),
    };
    // Skipped text is never refused once it is all there.
    let is_item = matches!(step, Step::Error(_)) || action.effect == Effect::Token;
    match step {
        _ if is_item && guard::refuses_length(&mut parts) => Step::Wait,
        step if !table.has_callbacks => step,
        // A callback can make an error of skipped text, which is then too long.
        Step::Act(_) if reads_on || parts.position.range().len() > parts.position.limit => {
            Step::Act(Call::begin(&mut parts, from))
        }
        step => step,
    }
}

/// Extends the match through its closer, if its action has one. False if the input lacks that
/// closer, and the match then takes all the input.
#[inline(always)]
fn close<E: Engine>(parts: &mut Parts, engine: E, scan: Scan, skips_bom: bool) -> bool {
    let Some(closer) = engine.table().closer(scan.0) else { return true };
    let Parts { position, input, .. } = parts;
    let text_start = bom::text_start(skips_bom, position, input);
    let found = closer::find(engine, closer, input, text_start, position.range(), position.ending);
    let Span { start, end } = found.clone().unwrap_or(input.len()..input.len());
    (position.body, position.end) = (position.end..start, end);
    found.is_some()
}

#[inline(always)]
fn matched(position: &mut Position, table: &Table, action: Action) -> Step {
    if !table.is_all_routine()
        && let Err(error) = position.state.modes.change(action.then)
    {
        return Step::Error(ErrorCause::Mode(error));
    }
    if table.has_more && action.effect == Effect::More {
        position.carry_token();
    }
    if action.callback || action.effect == Effect::Token {
        Step::Act(None)
    } else {
        Step::ScanAgain
    }
}

/// What a stream must wait for, when the match at the position is undecided.
#[inline(always)]
fn undecided<E: Engine>(parts: &Parts, engine: E, skips_bom: bool) -> Stall {
    let Parts { position, input, .. } = parts;
    if position.is_morphed {
        return Stall::Short;
    }
    let at = if skips_bom && bom::ends_at(position, input) { 0 } else { position.end };
    Stall::Undecided(engine.table().start_after(
        position.state.previous,
        position.mode(),
        input,
        at,
    ))
}

/// Gives the match back, to be scanned again when there is more input.
#[inline(always)]
fn wait(parts: Parts, stall: Stall, modes_at_token_start: Option<&mut Option<ModeStack>>) -> Step {
    let Parts { position, input, watch, .. } = parts;
    if let Some(modes) = modes_at_token_start.and_then(Option::take)
        && position.is_inside_token()
    {
        position.join_token();
        (position.state.modes, position.match_start) = (modes, 0);
    }
    (position.end, position.has_asked_pending) = (position.start, true);
    position.stall(stall, if stall == Stall::Short { input.len() } else { position.end }, watch);
    Step::Wait
}
