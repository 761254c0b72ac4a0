//! What the derive tells the driver of an enum.

use core::marker::PhantomData;
use core::ops::ControlFlow::{self, Break};

use lexgen_table::Table;

use crate::callback::Outcome;
use crate::lexer::{Lex, Lexer};
use crate::position::Span;
use crate::scan::simd::Native;
use crate::scan::{Attempt, Engine, Stop, Walk};

/// What a lexer's `next` returns.
pub type Item<'source, Token> = Option<Result<Token, <Token as Lex<'source>>::Error>>;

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

    /// Whether `pending` can look past the position. See `__reads_on`.
    #[doc(hidden)]
    const __PENDING_READS_ON: bool = true;

    /// Whether the error callback can look past its error. See `__reads_on`.
    #[doc(hidden)]
    const __ERROR_READS_ON: bool = true;

    #[doc(hidden)]
    const __BOM: bool = false;

    /// The way to run the table. Tests put their own here.
    #[doc(hidden)]
    #[inline(always)]
    fn __engine() -> impl Engine + Send {
        TableOf::<Self>::ENGINE
    }

    /// Whether the action's callback can look past its match, so that in a stream it must wait.
    #[doc(hidden)]
    #[inline(always)]
    fn __reads_on(_action: u32) -> bool {
        true
    }

    /// Its class as the previous token. See `Table::starts_after`.
    #[doc(hidden)]
    #[inline(always)]
    fn __previous_class(&self) -> u16 {
        0
    }

    /// The token of a plain action. It is separate from `__act`, so that it compiles to a lookup.
    #[doc(hidden)]
    fn __plain(action: u32, slice: &'source Self::Source) -> Option<Self>;

    /// The direct code, from the start state `state`.
    #[doc(hidden)]
    #[inline(always)]
    fn __walk(walk: Walk<'_>, state: u32) -> Stop {
        walk.table(state)
    }

    /// One turn of the driver's loop. The derive writes the same with an arm for each common action,
    /// which spares those the tests in `finish`.
    #[doc(hidden)]
    #[inline(always)]
    fn __drive(mut driver: impl Drive<'source, Self>) -> Flow<'source, Self> {
        driver.before_scan()?;
        let found = driver.scan();
        driver.finish(found)
    }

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

    /// Runs `pending`. The first release wrote `__pending`, which cannot fail.
    #[doc(hidden)]
    #[inline(always)]
    fn __owed(lexer: &mut Lexer<'source, Self>) -> Outcome<Self, Self::Error> {
        Self::__pending(lexer).map_or(Outcome::Skip, Outcome::Token)
    }

    /// A clone of the extras, if their type has one.
    #[doc(hidden)]
    #[inline]
    fn __clone_extras(_extras: &Self::Extras) -> Option<Self::Extras> {
        None
    }

    /// Whether two tokens are known to be equal.
    #[doc(hidden)]
    #[inline]
    fn __equals(_: &Self, _: &Self) -> bool {
        false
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

/// What came of one match: an item to return, or nothing yet.
pub type Flow<'source, Token> = ControlFlow<Item<'source, Token>>;

/// The [`Flow`] of a token.
#[inline(always)]
pub fn yields<'s, T: Lex<'s>>(token: T) -> Flow<'s, T> {
    crate::words::put(Break(Some(Ok(token))))
}

/// The steps from a match to its item, of which [`Derived::__drive`] is made.
//
// Checked-in output of `lexgen expand` calls these methods, so they can only be added to.
pub trait Drive<'s, T: Derived<'s>> {
    /// Breaks with what is due before the next match.
    fn before_scan(&mut self) -> Flow<'s, T>;

    /// Looks for the next match by the fastest ways alone.
    fn scan(&mut self) -> Attempt;

    /// Moves to a match of the plain or routine `action`, unless that needs [`finish`](Self::finish).
    fn takes(&mut self, found: Attempt, action: u32) -> bool;

    /// The text of the match that was taken.
    fn slice(&mut self) -> &'s T::Source;

    /// Runs the routine action that was taken, and breaks with its item if it has one.
    fn act(&mut self, action: u32) -> Flow<'s, T>;

    /// Does all that is left to do after any attempt, and breaks with the item if there is one.
    fn finish(&mut self, found: Attempt) -> Flow<'s, T>;
}

/// The token of a plain action that has matched `span`.
#[inline(always)]
pub(crate) fn plain_token<'s, T: Derived<'s>>(
    action: u32,
    source: &'s T::Source,
    span: Span,
) -> Option<T> {
    T::__plain(action, if T::__PLAIN_SLICES { source.part(span) } else { Text::choose("", &[]) })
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
        #[cold]
        #[inline]
        fn at_the_end(text: &str, start: usize, end: usize) -> &str {
            text.get(start..end).unwrap_or_default()
        }

        // These tests take half the instructions of those in `get`, which they make redundant.
        let (start, end) = (range.start, range.end);
        let starts_a_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        if start <= end && end < self.len() && starts_a_character(start) && starts_a_character(end)
        {
            &self[range]
        } else {
            at_the_end(self, start, end)
        }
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

    #[inline(always)]
    fn direct(self, walk: Walk, state: u32) -> Stop {
        Token::__walk(walk, state)
    }
}
