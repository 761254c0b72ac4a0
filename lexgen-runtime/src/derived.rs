//! Turns the scanner's matches into the tokens of a derived enum.

use core::marker::PhantomData;
use core::ops::ControlFlow::{self, Break, Continue};

use crate::callback::Outcome;
use crate::cursor::{Cursor, Event, Stall};
use crate::modes::ModeStack;
use crate::scan::simd::Native;
use crate::scan::{Ending, Engine, Scan, Skips};
use crate::{ErrorCause, Lex, Lexer, Span};
use lexgen_table::Table;

/// A type of token whose [`Lex`] is derived, and so has a table. Only the derive implements it.
//
// Checked-in output of `lexgen expand` implements these items, so they can only be added to.
pub trait Derived<'source>: Lex<'source, Source: Text> {
    #[doc(hidden)]
    const __TABLE: &'static Table<'static>;

    /// For each action, the name of its variant, or `skip` or `more`. It stands outside the
    /// table so that a binary that never asks for it does not hold it.
    #[doc(hidden)]
    const __RULE_NAMES: &'static [&'static str] = &[];

    /// Whether `__plain` reads its slice.
    #[doc(hidden)]
    const __PLAIN_SLICES: bool = false;

    #[doc(hidden)]
    const __HAS_PENDING: bool = false;

    /// Whether `__default_error` runs a callback.
    #[doc(hidden)]
    const __HAS_ERROR_CALLBACK: bool = false;

    /// The token of a plain action. Apart from `__act`, it compiles to a lookup, not a jump.
    #[doc(hidden)]
    fn __plain(action: u32, slice: &'source Self::Source) -> Option<Self>;

    /// Runs any other action that yields a token or has a callback.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'source, Self>, action: u32) -> Outcome<Self, Self::Error>;

    #[doc(hidden)]
    #[inline]
    fn __default_error(_lexer: &mut Lexer<'source, Self>) -> Self::Error {
        Default::default()
    }

    #[doc(hidden)]
    #[inline]
    fn __pending(_lexer: &mut Lexer<'source, Self>) -> Option<Self> {
        None
    }

    #[doc(hidden)]
    #[inline]
    fn __eof() -> Option<Self> {
        None
    }

    #[doc(hidden)]
    #[inline]
    fn __unknown(_slice: &'source Self::Source) -> Option<Self> {
        None
    }
}

/// The sources that a table can scan.
pub trait Text {
    /// The input as bytes.
    fn as_input(&self) -> &[u8];

    /// The part in `range`, or an empty one if there is none such.
    fn part(&self, range: Span) -> &Self;

    /// Whichever of the two has this type.
    fn choose<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
}

impl Text for str {
    #[inline(always)]
    fn as_input(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, range: Span) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline(always)]
    fn choose<'a>(text: &'a str, _: &'a [u8]) -> &'a Self {
        text
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn as_input(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, range: Span) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline(always)]
    fn choose<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
        bytes
    }
}

/// Names a token's table by type, so that each grammar gets a scanner of its own with every
/// fact of the table folded into it as a constant.
pub(crate) struct TableOf<'source, Token>(PhantomData<fn(&'source ()) -> Token>);

impl<Token> TableOf<'_, Token> {
    pub(crate) const ENGINE: Self = Self(PhantomData);
}

impl<Token> Clone for TableOf<'_, Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Token> Copy for TableOf<'_, Token> {}

impl<'source, Token: Derived<'source>> Engine for TableOf<'source, Token> {
    type Simd = Native;

    #[inline(always)]
    fn table(&self) -> &Table<'_> {
        Token::__TABLE
    }
}

/// What a lexer's `next` returns.
pub type Item<'source, Token> = Option<Result<Token, <Token as Lex<'source>>::Error>>;

/// The body of every derived `Lex::lex`.
#[inline(always)]
pub fn next<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
) -> Item<'source, Token> {
    next_from(lexer, None)
}

/// The next item, starting with a scan that is already `made`.
///
/// This thin loop is in every caller, so that a plain token is built in registers and not returned
/// through memory. The optimizer adds `scan` and `finish` where there is only one caller.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next_from<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
    mut made: Option<Scan>,
) -> Item<'source, Token> {
    let mut modes_at_token_start = None;
    loop {
        let scan = match made.take() {
            Some(scan) => scan,
            None => match pending(lexer) {
                Break(token) => return token.map(Ok),
                Continue(()) => scan(lexer),
            },
        };
        if let Some(action) = lexer.cursor.plain_action(Token::__TABLE, scan) {
            return plain(lexer.source, &lexer.cursor, action);
        }
        let modes = Token::__TABLE.has_more.then_some(&mut modes_at_token_start);
        if let Break(item) = finish(lexer, scan, modes) {
            return item;
        }
    }
}

#[inline]
fn scan<'source, Token: Derived<'source>>(lexer: &mut Lexer<'source, Token>) -> Scan {
    // `pending` runs after each skipped match.
    let skips = if Token::__HAS_PENDING { Skips::Report } else { Skips::Pass };
    lexer.cursor.scan(TableOf::<Token>::ENGINE, lexer.source.as_input(), skips)
}

/// Deals with a scan that is not a plain token. It continues after a skip.
#[inline]
fn finish<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
    scan: Scan,
    modes_at_token_start: Option<&mut Option<ModeStack>>,
) -> ControlFlow<Item<'source, Token>> {
    let action = if lexer.cursor.is_routine(Token::__TABLE, lexer.source.as_input(), scan) {
        scan.0
    } else {
        match settle(lexer, scan, modes_at_token_start) {
            None => return Continue(()),
            Some(Event::Token(action) | Event::Callback(action)) => action,
            Some(Event::Unmatched) => return Break(unmatched(lexer)),
            Some(Event::BadMode(error)) => {
                return Break(fail(lexer, ErrorCause::Mode(error), None));
            }
            Some(Event::Unfinished) => return Break(fail(lexer, ErrorCause::Unfinished, None)),
            Some(Event::End) => return Break(at_end(lexer)),
            Some(Event::NeedsInput) => return Break(None),
        }
    };
    // A plain token gets here if it ends `more` text.
    if Token::__TABLE.has_more && action < Token::__TABLE.plain_actions {
        return Break(plain(lexer.source, &lexer.cursor, action));
    }
    Break(match Token::__act(lexer, action) {
        Outcome::Token(token) => Some(Ok(token)),
        Outcome::Error(error) => fail(lexer, ErrorCause::Rejected, Some(error)),
        Outcome::DefaultError => fail(lexer, ErrorCause::Rejected, None),
        // A callback that took all that it could see may have wanted more. The stream judges.
        Outcome::Skip if lexer.cursor.has_used_up_chunk(lexer.source.as_input()) => None,
        Outcome::Skip => return Continue(()),
    })
}

/// The token of a plain action. It needs no `Lexer`, which a stream would have to assemble.
#[inline(always)]
pub(crate) fn plain<'source, Token: Derived<'source>>(
    source: &'source Token::Source,
    cursor: &Cursor,
    action: u32,
) -> Item<'source, Token> {
    let range = if Token::__PLAIN_SLICES { cursor.range() } else { 0..0 };
    Token::__plain(action, source.part(range)).map(Ok)
}

/// Breaks with the pending token, or with none if the callback has to wait for input.
#[inline(always)]
fn pending<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
) -> ControlFlow<Option<Token>> {
    if !Token::__HAS_PENDING || lexer.cursor.is_inside_token() {
        return Continue(());
    }
    lexer.cursor.start = lexer.cursor.end;
    if lexer.cursor.waits_for_reserve(lexer.source.as_input()) {
        return Break(None);
    }
    Token::__pending(lexer).map_or(Continue(()), |token| Break(Some(token)))
}

/// Deals with a scan that is not routine. `None` means to scan again.
#[inline(never)]
fn settle<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
    scan: Scan,
    modes_at_token_start: Option<&mut Option<ModeStack>>,
) -> Option<Event> {
    let (table, cursor, input) = (Token::__TABLE, &mut lexer.cursor, lexer.source.as_input());
    // A partial lexer gives back `more` text that it cannot finish, so also its changes of mode.
    let mut saved =
        modes_at_token_start.filter(|_| table.has_more && cursor.ending == Ending::Partial);
    if let Some(saved) = &mut saved
        && !cursor.is_inside_token()
    {
        **saved = Some(cursor.modes.clone());
    }
    // Any such scan may end in an error, whose callback can read on like any other.
    if Token::__HAS_ERROR_CALLBACK && cursor.waits_for_reserve(input) {
        return Some(Event::NeedsInput);
    }
    let event = cursor.settle(table, input, scan);
    if event == Some(Event::NeedsInput)
        && let Some(modes) = saved.and_then(Option::take)
    {
        *cursor.modes_mut() = modes;
    }
    event
}

#[inline(always)]
fn unmatched<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
) -> Item<'source, Token> {
    match Token::__unknown(lexer.source.part(lexer.cursor.range())) {
        Some(token) => Some(Ok(token)),
        None => fail(lexer, ErrorCause::Unmatched, None),
    }
}

/// Yields `error`, or else the default error.
#[inline(always)]
fn fail<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
    cause: ErrorCause,
    error: Option<Token::Error>,
) -> Item<'source, Token> {
    lexer.cursor.end_token();
    lexer.cursor.error_cause = Some(cause);
    Some(Err(error.unwrap_or_else(|| Token::__default_error(lexer))))
}

#[inline(always)]
fn at_end<'source, Token: Derived<'source>>(
    lexer: &mut Lexer<'source, Token>,
) -> Item<'source, Token> {
    let pending = pending(lexer).break_value().flatten();
    let token = pending.or_else(|| Token::__eof().filter(|_| lexer.cursor.take_eof()));
    if token.is_none() {
        lexer.cursor.stall = Some(Stall::End);
    }
    token.map(Ok)
}
