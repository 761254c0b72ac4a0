//! Reading and changing the mode of a lexer.

use core::fmt;

use super::{Lex, Lexer};
use crate::position::ModeError;

/// A type of token with modes. The derive implements it when given `#[lex(modes(…))]`.
pub trait Modal {
    /// The generated enum of modes: `TokenMode` for `enum Token`.
    type Mode: Copy + Eq + fmt::Debug + 'static;

    /// The modes, as declared. Lexing starts in the first.
    const MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __index(mode: Self::Mode) -> u8;
}

impl<'source, Token: Lex<'source> + Modal> Lexer<'source, Token> {
    /// The mode in which the next token will be lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::MODES[usize::from(self.position.mode())]
    }

    /// How many modes are pushed. Above 0 at the end of input, something was left open.
    pub fn mode_depth(&self) -> usize {
        self.position.state.modes.depth()
    }

    /// Enters `mode`, remembering the current one.
    ///
    /// # Errors
    ///
    /// If [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) modes are pushed already. Nothing changes then.
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        self.position.modes_mut().push(Token::__index(mode))
    }

    /// Returns to the mode that the last push left.
    ///
    /// # Errors
    ///
    /// If no mode is pushed. Nothing changes then.
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.position.modes_mut().pop()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.position.modes_mut().current = Token::__index(mode);
    }
}
