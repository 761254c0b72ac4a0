//! Tokens that do not borrow, and so can outlast the input that they came from.

use crate::derived::{Derived, Text};
use crate::driver::{self, Lender};
use crate::lexer::Lex;
use crate::position::{Position, Watch};
use crate::scan::{Engine, Scanner};

pub(crate) type Lexed<Token> = Result<Token, <Token as Lex<'static>>::Error>;

/// A derived token that borrows nothing from its input, so that a `Stream` or a [`Feed`](crate::Feed)
/// of it is an iterator, and a [`Relexer`](crate::Relexer) can keep it.
/// Every such token implements this.
///
/// ```
/// use lexgen_runtime::{LexOwned, Stream, StreamError};
///
/// fn count<Token>(reader: impl std::io::Read) -> Result<usize, StreamError>
/// where
///     Token: LexOwned<Extras: Default>,
/// {
///     Stream::<Token, _>::new(reader).map(|item| item.map(|_| 1)).sum()
/// }
/// ```
pub trait LexOwned: Derived<'static> {
    /// The next item that is at hand.
    #[doc(hidden)]
    fn __next(parts: Owned<Self::Source, Self::Extras>, engine: impl Engine)
    -> Option<Lexed<Self>>;
}

/// The parts of a lexer, with a lifetime that the token does not have.
pub struct Owned<'a, Source: ?Sized, Extras> {
    pub(crate) source: &'a Source,
    pub(crate) watch: &'a Watch,
    pub(crate) position: &'a mut Position,
    pub(crate) scanner: &'a mut Scanner,
    pub(crate) extras: &'a mut Option<Extras>,
}

impl<Token, Source: Text + ?Sized + 'static, Extras, Error> LexOwned for Token
where
    Token: for<'s> Derived<'s, Source = Source, Extras = Extras, Error = Error>,
{
    #[inline(always)]
    fn __next(parts: Owned<Source, Extras>, engine: impl Engine) -> Option<Lexed<Self>> {
        let Owned { source, watch, position, scanner, extras } = parts;
        let skips_bom = <Token as Derived<'static>>::__BOM;
        let mut lender = Lender::<Token> { source, watch, position, scanner, extras, skips_bom };
        driver::next(&mut lender, engine)
    }
}
