//! The iterator over tokens.

use core::fmt;

use crate::cursor::Cursor;
use crate::scan::Ending;
use crate::{Lex, Source};

/// A range of byte offsets in the input.
pub type Span = core::ops::Range<usize>;

type Slice<'source, Token> = <<Token as Lex<'source>>::Source as Source>::Slice<'source>;

/// An iterator over the tokens of a source. Callbacks receive it too.
///
/// It yields the longest match at each position. Text that matches nothing is an `Err` item,
/// and lexing goes on after it.
pub struct Lexer<'source, Token: Lex<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) cursor: Cursor,
    /// State that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut cursor = Cursor::new(Ending::Final);
        cursor.modes.adopt(Token::__MODES);
        Self { source, cursor, extras }
    }

    /// A lexer for the first part of a longer input.
    ///
    /// It returns `None` in place of a token that more input could change. Keep
    /// [`remainder`](Self::remainder), add to it, and go on with a new lexer. That one starts in
    /// the first mode, and its spans and anchors start afresh.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`new_partial`](Self::new_partial), with the given extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.cursor.ending = Ending::Partial;
        lexer
    }

    /// The whole input. In a callback of a stream, only the part that is in memory.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Where the current token lies in the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.part(self.cursor.range())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.part(self.cursor.end..self.source.len())
    }

    #[inline]
    fn part(&self, range: Span) -> Slice<'source, Token> {
        self.source.slice(range).expect("a token starts and ends between characters")
    }

    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If the token would end past the input or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match self.cursor.end.checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.cursor.end = end,
            _ => invalid_bump(self.span().end, n),
        }
    }

    /// Goes on from here with another type of token, converting the extras with `Into`.
    ///
    /// Modes survive a detour through a type that has none. A type with modes of its own starts
    /// in its first.
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Lex<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Lex<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Lex<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_with_extras(Default::default())
    }

    /// [`morph`](Self::morph), converting the extras with `map`.
    pub fn morph_map_extras<Token2, F>(mut self, map: F) -> Lexer<'source, Token2>
    where
        Token2: Lex<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        self.cursor.change_table(Token2::__MODES);
        Lexer { source: self.source, cursor: self.cursor, extras: map(self.extras) }
    }
}

#[cold]
#[track_caller]
fn invalid_bump(from: usize, n: usize) -> ! {
    panic!("Invalid Lexer bump: {n} bytes from offset {from} is past the end or inside a character")
}

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if !Token::__SETS_START {
            self.cursor.start = self.cursor.end;
        }
        Token::lex(self)
    }
}

impl<'source, Token: Lex<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        Self { source: self.source, cursor: self.cursor.clone(), extras: self.extras.clone() }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
