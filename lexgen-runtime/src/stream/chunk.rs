//! A stream's state, lent to a lexer over its buffer.

use core::ops::{Deref, DerefMut};
use core::{fmt, iter, mem};

use super::{Buffer, Lendable};
use crate::cursor::Cursor;
use crate::derived::Text;
use crate::location::LineCounter;
use crate::scan::Ending;
use crate::{Derived, Lexer, Location, Span};

/// The tokens that a stream can yield without reading. They may borrow from its buffer.
///
/// It comes from [`Stream::next_chunk`](crate::Stream::next_chunk), and dereferences to a
/// [`Lexer`] whose spans are offsets in the whole text. Its source, and so a peek, ends with the
/// buffer.
pub struct StreamChunk<'s, Token: Derived<'s>> {
    /// `None` only while it is dropped.
    lexer: Option<Lexer<'s, Token>>,
    token_limit: usize,
    lines: &'s mut LineCounter,
    owner: &'s mut Lendable<Token::Extras>,
}

impl<'s, Token: Derived<'s>> StreamChunk<'s, Token> {
    #[inline(always)]
    pub(super) fn new(buffer: &'s mut Buffer, owner: &'s mut Lendable<Token::Extras>) -> Self {
        let extras = owner.extras.take().expect(super::LEAKED);
        let cursor = mem::replace(&mut owner.cursor, Cursor::new(Ending::Chunk));
        let lexer = Some(Lexer { source: buffer.window.source(), cursor, extras });
        Self { lexer, token_limit: buffer.token_limit, lines: &mut buffer.lines, owner }
    }

    /// The line and column at which the current token starts.
    pub fn location(&mut self) -> Location {
        self.lines.locate(self.source.as_input(), self.cursor.start)
    }

    /// The line and column just after the current token.
    pub fn end_location(&mut self) -> Location {
        self.lines.locate(self.source.as_input(), self.cursor.end)
    }

    /// Pairs each item with its span.
    pub fn spanned(mut self) -> impl Iterator<Item = (Result<Token, Token::Error>, Span)> {
        iter::from_fn(move || Some((self.next()?, self.span())))
    }

    /// Passes `item` on, unless it is too long. The stream reports that once it is asked again.
    #[inline(always)]
    pub(super) fn admit<T>(&mut self, item: Option<T>) -> Option<T> {
        if self.cursor.end - self.cursor.start <= self.token_limit {
            return item;
        }
        self.owner.long_token = Some(self.cursor.start);
        let end = self.source.as_input().len();
        self.cursor.halt(end);
        None
    }
}

impl<'s, Token: Derived<'s>> Iterator for StreamChunk<'s, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = Token::lex(self);
        self.admit(item)
    }
}

impl<'s, Token: Derived<'s>> Deref for StreamChunk<'s, Token> {
    type Target = Lexer<'s, Token>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.lexer.as_ref().expect("not yet dropped")
    }
}

impl<'s, Token: Derived<'s>> DerefMut for StreamChunk<'s, Token> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.lexer.as_mut().expect("not yet dropped")
    }
}

impl<'s, Token: Derived<'s>> Drop for StreamChunk<'s, Token> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(Lexer { cursor, extras, .. }) = self.lexer.take() {
            (self.owner.cursor, self.owner.extras) = (cursor, Some(extras));
        }
    }
}

impl<'s, Token: Derived<'s>> fmt::Debug for StreamChunk<'s, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamChunk").field("span", &self.span()).finish_non_exhaustive()
    }
}
