//! The steps from one match to its item, of which `Derived::__drive` is made.
//!
//! A plain token and an ordinary callback need only the methods of [`Driver`]. All else goes through
//! [`finish_slowly`], out of line.

use core::ops::ControlFlow::{Break, Continue};

use super::apply::{self, Step};
use super::bom;
use super::guard::Call;
use super::host::{Host, Parts};
use super::items::{at_end, default_error, error, pending, plain, rejected};
use crate::callback::Outcome;
use crate::derived::{Derived, Drive, Flow, Text};
use crate::position::{ErrorCause, ModeStack, Span};
use crate::rarely::rarely;
use crate::scan::{Attempt, Ending, Engine, Match, Request, Scan, Skips};
use crate::words;

/// What `Derived::__drive` works on.
pub(super) struct Driver<'a, H, E> {
    pub(super) host: &'a mut H,
    pub(super) engine: E,
    pub(super) modes_at_token_start: Option<&'a mut Option<ModeStack>>,
}

// Most methods are forced inline only without debug assertions. In a debug build, that would only make
// `__drive` slow to compile, and its frame large.
impl<'s, T: Derived<'s>, H: Host<'s, T>, E: Engine> Drive<'s, T> for Driver<'_, H, E> {
    #[inline(always)]
    fn before_scan(&mut self) -> Flow<'s, T> {
        before_scan(self.host, self.engine)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(&mut self) -> Attempt {
        let (request, skips_bom) = (request(self.host, self.engine), self.host.skips_bom());
        let Parts { position, scanner, input, .. } = self.host.parts();
        if skips_bom && bom::ends_at(position, input) {
            return Attempt::none(request.at);
        }
        scanner.attempt(self.engine, input, request)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn takes(&mut self, found: Attempt, action: u32) -> bool {
        let Parts { position, watch, .. } = self.host.parts();
        if watch.is_some() && T::__reads_on(action) {
            rarely();
            return false;
        }
        position.take(found.span())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slice(&mut self) -> &'s T::Source {
        self.host.source().part(self.host.position().range())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, action: u32) -> Flow<'s, T> {
        if self.engine.table().only_skips(action) {
            return Continue(());
        }
        words::put(act(self.host, self.engine, action, None))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(&mut self, found: Attempt) -> Flow<'s, T> {
        if let Some(action) = found.looked_up()
            && self.host.position().take(found.span())
        {
            return words::put(Break(plain(self.host, action)));
        }
        rarely();
        let (code, Span { start, end }) = (found.code(), found.span());
        let Parts { position, input, .. } = self.host.parts();
        // The end of the input is handled here, as the cold path would be much of a short text's time.
        if self.engine.table().accelerators.is_current
            && start >= input.len()
            && position.ending == Ending::Final
            && !position.is_inside_token()
        {
            (position.start, position.end) = (start, start);
            return words::put(Break(at_end(self.host)));
        }
        let modes = self.modes_at_token_start.as_deref_mut();
        words::put(finish_slowly(self.host, self.engine, code, start, end, modes))
    }
}

/// Completes the match that was attempted, and carries it out. The attempt comes in parts, so that
/// the caller can keep it in registers.
#[cold]
#[inline(never)]
fn finish_slowly<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
    code: u32,
    start: usize,
    end: usize,
    modes_at_token_start: Option<&mut Option<ModeStack>>,
) -> Flow<'s, T> {
    let scan = complete(host, engine, Attempt::new(code, start..end));
    if is_plain(host, engine, scan) {
        return Break(plain(host, scan.0));
    }
    let mut call = None;
    if !is_routine(host, engine, scan) {
        if scan == Scan::END && !host.position().is_inside_token() {
            return Break(at_end(host));
        }
        let (reads_on, skips_bom) = (T::__reads_on(scan.0), host.skips_bom());
        match apply::scan(host.parts(), engine, scan, reads_on, skips_bom, modes_at_token_start) {
            Step::Act(guarded) => call = guarded,
            Step::Plain => return Break(plain(host, scan.0)),
            Step::ScanAgain => return Continue(()),
            Step::Error(cause) => return Break(error(host, engine, cause)),
            Step::End => return Break(at_end(host)),
            Step::Wait => return Break(None),
        }
    }
    act(host, engine, scan.0, call)
}

/// Runs an action that is not plain. Given a `call`, it then checks that the callback did not need
/// input that has yet to arrive.
#[inline(always)]
fn act<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
    action: u32,
    call: Option<Call>,
) -> Flow<'s, T> {
    let previous = host.position().state.previous;
    let outcome = host.act(engine, action);
    if engine.table().has_callbacks
        && let Some(call) = call
        && !call.is_sound(host.parts(), engine, outcome.verdict())
    {
        return Break(None);
    }
    match outcome {
        Outcome::Token(token) => Break(Some(Ok(token))),
        Outcome::Error(error) => Break(rejected(host, error)),
        Outcome::DefaultError => Break(error(host, engine, ErrorCause::Rejected)),
        Outcome::Skip => {
            // Whatever the callback has lexed was not yielded.
            if engine.table().has_after() {
                host.position().state.previous = previous;
            }
            Continue(())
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

/// Whether an action that is not plain can do without [`apply::scan`]: it has no change of mode, `until`
/// or `more`, is within the token limit, and need not wait for input.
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
) -> Flow<'s, T> {
    if host.skips_bom() && host.position().end == 0 && !bom::pass(host.parts()) {
        return Break(None);
    }
    if T::__HAS_ERROR_CALLBACK && T::__ERROR_READS_ON && host.position().owes_error {
        return Break(default_error(host, engine));
    }
    if T::__HAS_PENDING { pending(host, engine) } else { Continue(()) }
}

#[inline(always)]
pub(super) fn request<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> Request {
    let (table, position) = (engine.table(), host.position());
    // `pending` runs after each skipped match, and such a match ends `more` text.
    let reports = T::__HAS_PENDING || table.has_more && position.is_inside_token();
    Request {
        at: position.end,
        mode: position.mode(),
        previous: if table.has_after() { position.state.previous } else { 0 },
        ending: position.ending,
        skips: if reports { Skips::Report } else { Skips::Pass },
    }
}

/// Moves the position to the match that was attempted.
#[inline(always)]
fn complete<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
    attempt: Attempt,
) -> Scan {
    let (request, skips_bom) = (request(host, engine), host.skips_bom());
    let Parts { position, scanner, input, .. } = host.parts();
    let Match { scan, start, end } = if skips_bom && bom::ends_at(position, input) {
        bom::scan_after(engine, input, request)
    } else {
        scanner.complete(engine, input, request, attempt)
    };
    (position.start, position.end) = (start, end);
    scan
}
