//! A feed as an iterator, for tokens that do not borrow.

use super::{Feed, Poll, StreamError};
use crate::derived::{Derived, Text};
use crate::driver::{self, Lender};
use crate::lexer::Lex;

pub(crate) type Lexed<Token> = Result<Token, <Token as Lex<'static>>::Error>;

/// A derived token that borrows nothing from its input, so that a `Stream` or a [`Feed`] of it is
/// an iterator. Every such token implements this.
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
    fn __next(feed: &mut Feed<Self>) -> Option<Lexed<Self>>;
}

impl<Token, Source: Text + ?Sized + 'static, Extras, Error> LexOwned for Token
where
    Token: for<'s> Derived<'s, Source = Source, Extras = Extras, Error = Error>,
{
    #[inline(always)]
    fn __next(feed: &mut Feed<Self>) -> Option<Lexed<Self>> {
        let Feed { buffer, position, scanner, watch, extras, .. } = feed;
        if position.wait.is_some() {
            return None;
        }
        let (source, skips_bom) = (buffer.window.source(), <Token as Derived<'static>>::__BOM);
        let mut lender = Lender::<Token> { source, watch, position, scanner, extras, skips_bom };
        driver::next(&mut lender, <Token as Derived<'static>>::__engine())
    }
}

impl<Token: LexOwned> Iterator for Feed<Token> {
    type Item = Result<Lexed<Token>, StreamError>;

    // Unoptimized, each inlined copy would add a scanner's locals to the caller's frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = Token::__next(self) {
                return Some(Ok(item));
            }
            match self.poll() {
                Ok(Poll::Ready) => {}
                Ok(Poll::NeedsInput | Poll::Ended) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
