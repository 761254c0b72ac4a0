//! What the driver works on: a `Lexer`, or the parts of one that a stream keeps beside its buffer.

use core::mem;

use lexgen_table::Effect;

use crate::callback::Outcome;
use crate::derived::{Derived, Text};
use crate::lexer::Lexer;
use crate::position::{Position, Watch};
use crate::scan::{Engine, Scanner};

/// All of a lexer that does not depend on its type of token.
pub(crate) struct Parts<'a> {
    pub(crate) position: &'a mut Position,
    pub(crate) scanner: &'a mut Scanner,
    pub(crate) input: &'a [u8],
    /// `None` for a lexer that was given its input by the user.
    pub(crate) watch: Option<&'a Watch>,
}

pub(crate) trait Host<'s, T: Derived<'s>> {
    fn source(&self) -> &'s T::Source;

    fn position(&mut self) -> &mut Position;

    fn parts(&mut self) -> Parts<'_>;

    fn skips_bom(&self) -> bool;

    /// Runs a callback.
    fn lend<R>(&mut self, callback: impl FnOnce(&mut Lexer<'s, T>) -> R) -> R;

    /// Runs an action that is not plain.
    fn act(&mut self, engine: impl Engine, action: u32) -> Outcome<T, T::Error>;
}

impl<'s, T: Derived<'s>> Host<'s, T> for Lexer<'s, T> {
    #[inline(always)]
    fn source(&self) -> &'s T::Source {
        self.source
    }

    #[inline(always)]
    fn position(&mut self) -> &mut Position {
        &mut self.position
    }

    #[inline(always)]
    fn parts(&mut self) -> Parts<'_> {
        let Self { position, scanner, source, watch, .. } = self;
        Parts { position, scanner, input: source.as_input(), watch: *watch }
    }

    #[inline(always)]
    fn skips_bom(&self) -> bool {
        T::__BOM
    }

    #[inline(always)]
    fn lend<R>(&mut self, callback: impl FnOnce(&mut Self) -> R) -> R {
        callback(self)
    }

    #[inline(always)]
    fn act(&mut self, _: impl Engine, action: u32) -> Outcome<T, T::Error> {
        T::__act(self, action)
    }
}

/// Lexes with parts that are kept elsewhere, and assembles a `Lexer` only for a callback.
pub(crate) struct Lender<'a, 's, T: Derived<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) watch: &'s Watch,
    pub(crate) position: &'a mut Position,
    pub(crate) scanner: &'a mut Scanner,
    /// `None` while it is lent.
    pub(crate) extras: &'a mut Option<T::Extras>,
    pub(crate) skips_bom: bool,
}

impl<'s, T: Derived<'s>> Host<'s, T> for Lender<'_, 's, T> {
    #[inline(always)]
    fn source(&self) -> &'s T::Source {
        self.source
    }

    #[inline(always)]
    fn position(&mut self) -> &mut Position {
        self.position
    }

    #[inline(always)]
    fn parts(&mut self) -> Parts<'_> {
        let Self { position, scanner, source, watch, .. } = self;
        Parts { position, scanner, input: source.as_input(), watch: Some(watch) }
    }

    #[inline(always)]
    fn skips_bom(&self) -> bool {
        self.skips_bom
    }

    #[inline(always)]
    fn lend<R>(&mut self, callback: impl FnOnce(&mut Lexer<'s, T>) -> R) -> R {
        let scanner = self.scanner.fork();
        callback(
            Loan::new(self.source, self.watch, scanner, self.position, self.extras).lexer_mut(),
        )
    }

    #[inline]
    fn act(&mut self, engine: impl Engine, action: u32) -> Outcome<T, T::Error> {
        match engine.table().action(action) {
            only if only.effect == Effect::Skip && !only.callback => Outcome::Skip,
            _ => self.lend(|lexer| T::__act(lexer, action)),
        }
    }
}

/// A `Lexer` with a position and extras that it gives back, also if a callback panics.
pub(crate) struct Loan<'a, 's, T: Derived<'s>> {
    /// `None` only while it is dropped.
    lexer: Option<Lexer<'s, T>>,
    position: &'a mut Position,
    extras: &'a mut Option<T::Extras>,
}

impl<'a, 's, T: Derived<'s>> Loan<'a, 's, T> {
    #[inline(always)]
    pub(crate) fn new(
        source: &'s T::Source,
        watch: &'s Watch,
        scanner: Scanner,
        position: &'a mut Position,
        extras: &'a mut Option<T::Extras>,
    ) -> Self {
        let lexer = Lexer {
            extras: extras.take().expect("a chunk of this stream was leaked"),
            position: mem::replace(position, Position::new()),
            watch: Some(watch),
            source,
            scanner,
        };
        Self { lexer: Some(lexer), position, extras }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn lexer(&self) -> &Lexer<'s, T> {
        self.lexer.as_ref().expect("not yet dropped")
    }

    #[inline(always)]
    pub(crate) fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        self.lexer.as_mut().expect("not yet dropped")
    }
}

impl<'s, T: Derived<'s>> Drop for Loan<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(Lexer { position, extras, .. }) = self.lexer.take() {
            (*self.position, *self.extras) = (position, Some(extras));
            (self.position.is_in_callback, self.position.is_morphed) = (false, false);
        }
    }
}
