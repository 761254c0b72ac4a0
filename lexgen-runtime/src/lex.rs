//! The traits of a token type.

use core::fmt::Debug;

use crate::{Lexer, Source};

/// A type of token that can be lexed from a source. Derive it.
pub trait Lex<'source>: Sized {
    /// State that callbacks share, in [`Lexer::extras`]. Set by `#[lex(extras = T)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[lex(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// The error of an `Err` item. Set by `#[lex(error = T)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Tells one set of modes from another across [`Lexer::morph`]; 0 if there are none.
    #[doc(hidden)]
    const __MODES: u32 = 0;

    /// Whether `lex` moves the start of the span itself, which saves `next` a store.
    #[doc(hidden)]
    const __SETS_START: bool = false;

    /// Lexes the next token. [`Lexer`]'s `next` calls this.
    ///
    /// One written by hand finds an empty span after the last token, and extends it with
    /// [`Lexer::bump`].
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// A name for a token, to use in messages such as "expected `(`". The derive implements it.
pub trait TokenName {
    /// The variant's `#[lex(name = "…")]`; or else the text of its one `#[token]`, in
    /// backquotes; or else its own name in lower-case words.
    fn name(&self) -> &'static str;
}
