//! Going on with another type of token.

use super::{Lex, Lexer};
use crate::position::TokenType;
use crate::scan::Scanner;

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Goes on from here with another type of token, converting the extras with `Into`.
    ///
    /// Modes survive a detour through a type that has none. A type with modes of its own starts
    /// in its first. Each type yields its own `eof` variant, once.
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
    pub fn morph_map_extras<Token2, F>(self, map: F) -> Lexer<'source, Token2>
    where
        Token2: Lex<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let Self { source, mut position, watch, extras, .. } = self;
        let from = TokenType::of::<Token>(Token::__MODES);
        position.state.morph(from, TokenType::of::<Token2>(Token2::__MODES));
        position.end_token();
        position.wait.take_if(|wait| !wait.stall.is_refusal());
        (position.has_asked_pending, position.is_morphed) = (false, true);
        Lexer { source, position, scanner: Scanner::new(), watch, extras: map(extras) }
    }
}
