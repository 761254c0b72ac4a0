//! What callbacks return, beyond the standard types.

use crate::lexer::{Lex, Lexer};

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

/// An [`Outcome`] without its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Item,
    Rejection,
    Skip,
}

impl<T, E> Outcome<T, E> {
    #[inline(always)]
    pub(crate) fn verdict(&self) -> Verdict {
        match self {
            Self::Token(_) => Verdict::Item,
            Self::Error(_) | Self::DefaultError => Verdict::Rejection,
            Self::Skip => Verdict::Skip,
        }
    }
}
