//! The one loop from match to token. `Lexer`, streams, the command and the tests all run it.
//!
//! | File | Deals with |
//! |---|---|
//! | [`steps`] | One turn of the loop, which the derive puts together as `Derived::__drive` |
//! | [`items`] | Tokens, errors, `pending` and the end of the input |
//! | [`apply`] | Modes and `more` text |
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
mod items;
mod steps;

use core::mem::ManuallyDrop;
use core::ops::ControlFlow::Break;

pub use events::{Cursor, Event};
#[cfg(feature = "alloc")]
pub(crate) use host::Loan;
pub(crate) use host::{Host, Lender, Parts};
use steps::{Driver, request};

use core::cell::Cell;
use core::ops::Range;

use crate::derived::{Derived, Item, Text, plain_token};
use crate::lexer::Lexer;
use crate::location::BOM;
use crate::scan::{Batch, Engine, Match, Sink};
use crate::words;

/// The body of every derived `Lex::lex`.
#[inline(always)]
pub fn lex<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    next(lexer, T::__engine())
}

/// The body of every derived `Lex::__scan_ahead`: moves a lexer past the plain tokens that the passes
/// find, and gives those to `sink`.
#[inline(always)]
pub fn scan_ahead<'s, T: Derived<'s>>(
    lexer: &mut Lexer<'s, T>,
    batch: &mut Batch,
    sink: &mut impl Sink<Result<T, T::Error>>,
) {
    let (engine, &mut Lexer { source, ref mut position, ref scanner, .. }) = (T::__engine(), lexer);
    if T::__HAS_PENDING || position.is_inside_token() || scanner.has_failures(engine) {
        return;
    }
    let (base, mode) = (batch.base, position.mode());
    let previous = Cell::from_mut(&mut position.state.previous);
    batch.fill(
        engine,
        source.as_input(),
        mode,
        sink,
        #[inline(always)]
        move |action, Range { start, end }| {
            if u32::from(action) >= engine.table().plain_actions {
                return None;
            }
            let token =
                plain_token(action.into(), source, base + start as usize..base + end as usize)?;
            if engine.table().has_after() {
                previous.set(T::__previous_class(&token));
            }
            Some(Ok(token))
        },
    );
    (position.start, position.end) = (batch.end, batch.end);
}

/// The next item. Without one, the position says what it waits for. Every item leaves through here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> Item<'s, T> {
    let item = match scan_by_masks(host, engine) {
        Some(action) => items::plain(host, action),
        None => drive(host, engine),
    };
    if engine.table().has_after()
        && let Some(item) = &item
    {
        host.position().state.previous = item.as_ref().map_or(0, T::__previous_class);
    }
    item
}

/// Moves the position to a plain token that masks can find, and gives its action.
///
/// This is inlined into every caller. A call of `__drive` for these tokens too would cost a third
/// more, in saved registers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scan_by_masks<'s, T: Derived<'s>>(
    host: &mut impl Host<'s, T>,
    engine: impl Engine,
) -> Option<u32> {
    let (request, skips_bom) = (request(host, engine), host.skips_bom());
    let Parts { position, scanner, input, .. } = host.parts();
    if skips_bom && position.end <= BOM.len() || T::__HAS_ERROR_CALLBACK && position.owes_error {
        return None;
    }
    let Match { scan, start, end } = scanner.scan_by_masks(engine, input, request)?;
    position.take(start..end).then_some(scan.0)
}

/// Goes from match to match until there is an item.
///
/// If the loop were inside `__drive`, the optimizer would hoist the constants of all the direct code
/// out of it, and load them on each call.
#[cfg_attr(not(debug_assertions), inline(always))]
fn drive<'s, T: Derived<'s>>(host: &mut impl Host<'s, T>, engine: impl Engine) -> Item<'s, T> {
    // The modes at the start of a `more` token. `ManuallyDrop` spares grammars without `more` a test,
    // for each token, of whether to drop them.
    let mut modes = ManuallyDrop::new(None);
    let item = loop {
        let modes_at_token_start = engine.table().has_more.then_some(&mut *modes);
        let driver = Driver { host: &mut *host, engine, modes_at_token_start };
        if let Break(item) = words::get(T::__drive(driver)) {
            break item;
        }
    };
    if engine.table().has_more {
        modes.take();
    }
    item
}
