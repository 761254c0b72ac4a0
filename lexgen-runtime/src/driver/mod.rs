//! The one loop from match to token. `Lexer`, streams, the command and the tests all run it.
//!
//! A plain token needs only [`next`], and an ordinary callback only [`drive`] as well. All else is
//! out of line:
//!
//! | File | Deals with |
//! |---|---|
//! | [`apply`] | Modes, `more` text, errors and the end of the input |
//! | [`closer`] | Where the token of a rule with `until` ends |
//! | [`guard`] | Callbacks that can read on, where the input is only a part of the text |
//! | [`bom`] | The byte-order mark |
//! | [`host`] | Where the position is kept, and how a callback gets its `Lexer` |
//! | [`events`] | Tables that have no type of token |

mod apply;
pub(crate) mod bom;
pub(crate) mod closer;
mod events;
mod guard;
mod host;

use core::mem::{self, ManuallyDrop};
use core::ops::ControlFlow::{self, Break, Continue};

use apply::Step;
pub use events::{Cursor, Event};
use guard::Call;
#[cfg(feature = "alloc")]
pub(crate) use host::Loan;
pub(crate) use host::{Host, Lender, Parts};

use crate::callback::{Outcome, Verdict};
use crate::derived::{Derived, Text, plain_token};
use crate::lexer::{Lex, Lexer};
use crate::position::{ErrorCause, ModeStack, Seen, Stall};
use crate::scan::{Batch, Engine, Match, Request, Scan, Skips};

/// What a lexer's `next` returns.
pub type Item<'source, Token> = Option<Result<Token, <Token as Lex<'source>>::Error>>;

/// The body of every derived `Lex::lex`.
#[inline(always)]
pub fn lex<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    next(lexer, T::__engine())
}

/// The body of every derived `Lex::__scan_ahead`: moves a lexer past the plain tokens that the passes
/// find, and leaves those in `batch`, which is empty.
#[inline(always)]
pub fn scan_ahead<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>, batch: &mut Batch) {
    let (engine, Lexer { source, position, scanner, .. }) = (T::__engine(), lexer);
    if T::__HAS_PENDING || position.is_inside_token() || scanner.has_failures(engine) {
        return;
    }
    batch.fill::<_, false>(engine, source.as_input(), position.mode());
    (position.start, position.end) = (batch.end, batch.end);
    if engine.table().has_after()
        && let (Some(&action), Some(span)) = (batch.actions().last(), batch.spans().next_back())
    {
        let last: Option<T> = plain_token(action.into(), *source, span);
        position.state.previous = last.as_ref().map_or(0, T::__previous_class);
    }
}

/// The next item. Without one, the position says what it waits for. Every item leaves through here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> Item<'s, T> {
    // Unless it is known to be empty, every token would pay for checking whether to drop it.
    let mut modes = ManuallyDrop::new(None);
    let item = drive(host, engine, engine.table().has_more.then_some(&mut *modes));
    if engine.table().has_more {
        modes.take();
    }
    if engine.table().has_after()
        && let Some(item) = &item
    {
        host.position().state.previous = item.as_ref().map_or(0, T::__previous_class);
    }
    item
}

/// Goes from match to match until there is an item.
///
/// This thin loop is in every caller, so that a token is built in registers and not returned through
/// memory. The optimizer adds the direct code and the callbacks where there is only one caller.
#[cfg_attr(not(debug_assertions), inline(always))]
fn drive<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
    mut modes_at_token_start: Option<&mut Option<ModeStack>>,
) -> Item<'s, T> {
    loop {
        if let Break(item) = before_scan(host, engine) {
            return item;
        }
        let scan = scan(host, engine);
        if is_plain(host, engine, scan) {
            return plain(host, scan.0);
        }
        let (mut call, previous) = (None, host.position().state.previous);
        if !is_routine(host, engine, scan) {
            if scan == Scan::END && !host.position().is_inside_token() {
                return at_end(host);
            }
            let (reads_on, skips_bom) = (T::__reads_on(scan.0), host.skips_bom());
            let modes = modes_at_token_start.as_deref_mut();
            match apply::scan(host.parts(), engine, scan, reads_on, skips_bom, modes) {
                Step::Act(guarded) => call = guarded,
                Step::Plain => return plain(host, scan.0),
                Step::ScanAgain => continue,
                Step::Error(cause) => return error(host, engine, cause),
                Step::End => return at_end(host),
                Step::Wait => return None,
            }
        }
        let outcome = host.act(engine, scan.0);
        if call.is_some_and(|call| !call.is_sound(host.parts(), engine, outcome.verdict())) {
            return None;
        }
        match outcome {
            Outcome::Token(token) => return Some(Ok(token)),
            Outcome::Error(error) => return rejected(host, error),
            Outcome::DefaultError => return error(host, engine, ErrorCause::Rejected),
            // Whatever the callback has lexed was not yielded.
            Outcome::Skip if engine.table().has_after() => {
                host.position().state.previous = previous
            }
            Outcome::Skip => {}
        }
    }
}

#[inline(always)]
fn is_plain<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
    scan: Scan,
) -> bool {
    let position = host.position();
    scan.0 < engine.table().plain_actions && position.end <= position.horizon
}

/// Whether an action that is not plain can run with no more ado.
#[inline(always)]
fn is_routine<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
    scan: Scan,
) -> bool {
    let Parts { position, watch, .. } = host.parts();
    scan.0 < engine.table().routine_actions
        && position.end <= position.horizon
        && (watch.is_none() || !T::__reads_on(scan.0))
}

/// Breaks with what is due before the next match.
#[inline(always)]
fn before_scan<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> ControlFlow<Item<'s, T>> {
    if host.skips_bom() && host.position().end == 0 && !bom::pass(host.parts()) {
        return Break(None);
    }
    if T::__HAS_ERROR_CALLBACK && T::__ERROR_READS_ON && host.position().owes_error {
        return Break(default_error(host, engine));
    }
    if T::__HAS_PENDING { pending(host, engine) } else { Continue(()) }
}

/// Moves the position to the next match.
#[inline]
fn scan<'s, T: Derived<'s>>(host: &mut impl Host<'s, T>, engine: impl Engine) -> Scan {
    let (table, skips_bom) = (engine.table(), host.skips_bom());
    let Parts { position, scanner, input, .. } = host.parts();
    // `pending` runs after each skipped match, and such a match ends `more` text.
    let reports = T::__HAS_PENDING || table.has_more && position.is_inside_token();
    let request = Request {
        at: position.end,
        mode: position.mode(),
        previous: if table.has_after() { position.state.previous } else { 0 },
        ending: position.ending,
        skips: if reports { Skips::Report } else { Skips::Pass },
    };
    let Match { scan, start, end } = if skips_bom && bom::ends_at(position, input) {
        bom::scan_after(engine, input, request)
    } else {
        scanner.scan(engine, input, request)
    };
    (position.start, position.end) = (start, end);
    scan
}

/// The token of a plain action. It needs no `Lexer`, which a stream would have to assemble.
#[inline(always)]
fn plain<'s, T: Derived<'s>>(host: &mut impl Host<'s, T>, action: u32) -> Item<'s, T> {
    plain_token(action, host.source(), host.position().range()).map(Ok)
}

/// Breaks with the item that `pending` owes, or with none if it has to wait for input.
#[inline(always)]
fn pending<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> ControlFlow<Item<'s, T>> {
    let position = host.position();
    if mem::take(&mut position.has_asked_pending) || position.is_inside_token() {
        return Continue(());
    }
    position.start = position.end;
    let call = match T::__PENDING_READS_ON {
        true => Call::of_pending(host.parts()).map_break(|()| None)?,
        false => None,
    };
    let outcome = host.lend(T::__owed);
    if let Some(call) = call
        && !call.is_sound(host.parts(), engine, outcome.verdict())
    {
        return Break(None);
    }
    let item = match outcome {
        Outcome::Token(token) => Some(Ok(token)),
        Outcome::Error(error) => rejected(host, error),
        Outcome::DefaultError | Outcome::Skip => return Continue(()),
    };
    let position = host.position();
    position.pending_items = position.pending_items.wrapping_add(1);
    Break(item)
}

#[inline(always)]
fn rejected<'s, T: Derived<'s>>(host: &mut impl Host<'s, T>, error: T::Error) -> Item<'s, T> {
    let position = host.position();
    position.end_token();
    position.error_cause = Some(ErrorCause::Rejected);
    Some(Err(error))
}

/// The item of an error that has no value yet.
#[inline(always)]
fn error<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
    cause: ErrorCause,
) -> Item<'s, T> {
    if cause == ErrorCause::Unmatched
        && let Some(token) = T::__unknown(host.source().part(host.position().range()))
    {
        return Some(Ok(token));
    }
    let position = host.position();
    position.end_token();
    position.error_cause = Some(cause);
    if T::__HAS_ERROR_CALLBACK {
        default_error(host, engine)
    } else {
        Some(Err(Default::default()))
    }
}

#[inline(always)]
fn default_error<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> Item<'s, T> {
    run_error_callback(host, engine).map(Err)
}

#[inline(never)]
fn run_error_callback<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> Option<T::Error> {
    let call = match T::__ERROR_READS_ON {
        true => Call::of_error(host.parts()).continue_value()?,
        false => None,
    };
    let had_seen_cause = host.parts().watch.is_some_and(|watch| watch.has(Seen::Cause));
    let error = host.lend(T::__default_error);
    // The cause of this very error says nothing of the text before it.
    host.parts().watch.filter(|_| !had_seen_cause).inspect(|watch| watch.forget(Seen::Cause));
    let verdict = Verdict::Item;
    call.is_none_or(|call| call.is_sound(host.parts(), engine, verdict)).then_some(error)
}

#[inline(always)]
fn at_end<'s, T: Derived<'s>>(host: &mut impl Host<'s, T>) -> Item<'s, T> {
    let Parts { position, watch, .. } = host.parts();
    let token = T::__eof().filter(|_| position.state.take_eof());
    if token.is_none() && watch.is_some() {
        position.stall(Stall::End, position.end, watch);
    }
    token.map(Ok)
}
