//! Looking ahead and going back.
//!
//! No method here is called `peek`: it would hide the one that many logos users have added to
//! `Lexer` through a trait of their own.

use core::{fmt, ptr};

use super::{Lex, Lexer};
use crate::position::Span;
use crate::source::Source;

/// A saved position, with its modes and extras. See [`Lexer::checkpoint`].
pub struct Checkpoint<'source, Token: Lex<'source>>(Lexer<'source, Token>);

impl<'source, Token: Lex<'source, Extras: Clone>> Clone for Checkpoint<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Lex<'source>> fmt::Debug for Checkpoint<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.0.span()).finish_non_exhaustive()
    }
}

impl<'source, Token: Lex<'source, Extras: Clone>> Lexer<'source, Token> {
    /// The next item and its span, leaving the lexer as it is.
    ///
    /// Callbacks run on a clone of the extras, and run again when the token is really lexed.
    pub fn peek_next(&self) -> Option<(Result<Token, Token::Error>, Span)> {
        self.peek_nth(0)
    }

    /// Like [`peek_next`](Self::peek_next), for the item `n` places after the next.
    pub fn peek_nth(&self, n: usize) -> Option<(Result<Token, Token::Error>, Span)> {
        self.clone().spanned().nth(n)
    }

    /// Saves the span, the modes and the extras, for [`rewind`](Self::rewind).
    pub fn checkpoint(&self) -> Checkpoint<'source, Token> {
        Checkpoint(self.clone())
    }

    /// Puts the span, the modes and the extras back as they were at `checkpoint`. The lexer keeps
    /// its own source, even if the checkpoint is from a lexer of another.
    ///
    /// # Panics
    ///
    /// If that span is not a slice of this source. The lexer is then unchanged.
    #[track_caller]
    pub fn rewind(&mut self, Checkpoint(saved): Checkpoint<'source, Token>) {
        let is_own = ptr::eq(self.source, saved.source)
            && self.watch.map(ptr::from_ref) == saved.watch.map(ptr::from_ref)
            && self.position.supply == saved.position.supply;
        if is_own {
            *self = saved;
            return;
        }
        let (span, origin) = (saved.position.span(), self.position.origin);
        let range = span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin);
        let fits = self.source.slice(range.clone()).is_some();
        assert!(
            fits,
            "cannot rewind: the checkpoint's span {span:?} is not a slice of this source"
        );
        self.position.restore(saved.position, range);
        self.scanner.reset();
        self.extras = saved.extras;
    }
}
