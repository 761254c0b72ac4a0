//! A stream's state, lent to a lexer over its buffer.

use core::ops::{Deref, DerefMut};
use core::{fmt, iter, mem};

use super::buffer::Buffer;
use crate::derived::{Derived, Text};
use crate::driver::Loan;
use crate::lexer::Lexer;
use crate::location::{LineCounter, Location};
use crate::position::{Position, Span, Watch};
use crate::scan::Scanner;

/// The tokens that a `Stream` or a [`Feed`](crate::Feed) can yield without more input. They may
/// borrow from its buffer.
///
/// It comes from `next_chunk`, and dereferences to a [`Lexer`] whose spans are offsets in the whole
/// text. Its source, and so a peek, ends with the buffer. A chunk can be empty. If it is dropped
/// early, the next one goes on from there. If a peek or a parser runs into its end and nothing is
/// taken from it, the next one reaches further, or there is none.
pub struct StreamChunk<'s, Token: Derived<'s>> {
    loan: Loan<'s, 's, Token>,
    scanner: &'s mut Scanner,
    lines: &'s mut LineCounter,
}

impl<'s, Token: Derived<'s>> StreamChunk<'s, Token> {
    #[inline(always)]
    pub(super) fn new(
        Buffer { window, lines, .. }: &'s mut Buffer,
        watch: &'s Watch,
        position: &'s mut Position,
        scanner: &'s mut Scanner,
        extras: &'s mut Option<Token::Extras>,
    ) -> Self {
        let lent = mem::replace(scanner, Scanner::new());
        Self { loan: Loan::new(window.source(), watch, lent, position, extras), scanner, lines }
    }

    /// The line and column at which the current token starts.
    pub fn location(&mut self) -> Location {
        self.lines.locate(self.source.as_input(), self.position.start)
    }

    /// The line and column just after the current token.
    pub fn end_location(&mut self) -> Location {
        self.lines.locate(self.source.as_input(), self.position.end)
    }

    /// Pairs each item with its span.
    pub fn spanned(mut self) -> impl Iterator<Item = (Result<Token, Token::Error>, Span)> {
        iter::from_fn(move || Some((self.next()?, self.position.span())))
    }
}

impl<'s, Token: Derived<'s>> Iterator for StreamChunk<'s, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'s, Token: Derived<'s>> Deref for StreamChunk<'s, Token> {
    type Target = Lexer<'s, Token>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.loan.lexer()
    }
}

impl<'s, Token: Derived<'s>> DerefMut for StreamChunk<'s, Token> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.loan.lexer_mut()
    }
}

impl<'s, Token: Derived<'s>> Drop for StreamChunk<'s, Token> {
    #[inline(always)]
    fn drop(&mut self) {
        mem::swap(self.scanner, &mut self.loan.lexer_mut().scanner);
    }
}

impl<'s, Token: Derived<'s>> fmt::Debug for StreamChunk<'s, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamChunk").field("span", &self.span()).finish_non_exhaustive()
    }
}
