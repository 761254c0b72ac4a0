//! What callbacks return, beyond the standard types.

use crate::{Lex, Lexer};

/// Returned by a callback to drop the match and lex on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback that drops every match.
#[inline]
pub fn skip<'source, Token: Lex<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Returned by a callback that keeps some matches and drops others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the match and lex on.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the match and lex on.
    Skip,
    /// Yield this error.
    Error(E),
}

/// What a rule made of its match.
#[allow(missing_docs)]
pub enum Outcome<T, E> {
    Token(T),
    Error(E),
    DefaultError,
    Skip,
}
