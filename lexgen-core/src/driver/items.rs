//! Builds each kind of item: a plain token, what `pending` owes, an error and the end.

use core::mem;
use core::ops::ControlFlow::{Break, Continue};

use super::guard::Call;
use super::host::{Host, Parts};
use crate::callback::{Outcome, Verdict};
use crate::derived::{Derived, Flow, Item, Text, plain_token};
use crate::position::{ErrorCause, Seen, Stall};
use crate::scan::Engine;

/// The token of a plain action. It needs no `Lexer`, which a stream would have to assemble.
#[inline(always)]
pub(super) fn plain<'s, T: Derived<'s>>(host: &mut impl Host<'s, T>, action: u32) -> Item<'s, T> {
    plain_token(action, host.source(), host.position().range()).map(Ok)
}

/// Runs the `pending` callback. Breaks with its item, or with `None` if it must wait for input, and
/// continues if it has nothing to yield.
#[inline(always)]
pub(super) fn pending<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> Flow<'s, T> {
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
pub(super) fn rejected<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    error: T::Error,
) -> Item<'s, T> {
    let position = host.position();
    position.end_token();
    position.error_cause = Some(ErrorCause::Rejected);
    Some(Err(error))
}

/// The item of an error to which no callback gave a value: the `unknown` variant, the result of the
/// error callback, or the default.
#[inline(always)]
pub(super) fn error<'s, T: Derived<'s>>(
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
pub(super) fn default_error<'s, T: Derived<'s>>(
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
    // Reading this error's own cause does not make the callback depend on earlier text.
    host.parts().watch.filter(|_| !had_seen_cause).inspect(|watch| watch.forget(Seen::Cause));
    let verdict = Verdict::Item;
    call.is_none_or(|call| call.is_sound(host.parts(), engine, verdict)).then_some(error)
}

#[inline(always)]
pub(super) fn at_end<'s, T: Derived<'s>>(host: &mut impl Host<'s, T>) -> Item<'s, T> {
    let Parts { position, watch, .. } = host.parts();
    let token = T::__eof().filter(|_| position.state.take_eof());
    if token.is_none() && watch.is_some() {
        position.stall(Stall::End, position.end, watch);
    }
    token.map(Ok)
}
