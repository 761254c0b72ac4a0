//! Tokens together with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Lex, Lexer};
use crate::position::Span;

/// An iterator over tokens and their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'source, Token: Lex<'source>>(Lexer<'source, Token>);

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }
}

impl<'source, Token: Lex<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'source, Token: Lex<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token> fmt::Debug for SpannedIter<'source, Token>
where
    Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}

impl<'source, Token: Lex<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Lex<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
