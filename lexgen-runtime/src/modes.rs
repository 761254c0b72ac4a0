//! The current mode, and the stack of those to return to.

use core::fmt;

use crate::{Lex, Lexer};

/// How many modes can be pushed and not yet popped.
pub const MAX_MODE_DEPTH: usize = 64;

/// A type of token with modes. The derive implements it when given `#[lex(modes(…))]`.
pub trait Modal {
    /// The generated enum of modes: `TokenMode` for `enum Token`.
    type Mode: Copy + Eq + fmt::Debug + 'static;

    /// The modes, as declared. Lexing starts in the first.
    const MODES: &'static [Self::Mode];

    #[doc(hidden)]
    fn __index(mode: Self::Mode) -> u8;
}

/// Why the mode could not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModeError {
    /// There was no mode to return to.
    NothingToPop,
    /// [`MAX_MODE_DEPTH`] modes were already pushed.
    TooDeep,
}

impl fmt::Display for ModeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NothingToPop => f.write_str("there is no mode to return to"),
            Self::TooDeep => write!(f, "modes are nested more than {MAX_MODE_DEPTH} deep"),
        }
    }
}

impl core::error::Error for ModeError {}

#[derive(Clone, Debug)]
pub(crate) struct ModeStack {
    pub(crate) current: u8,
    depth: u8,
    saved: [u8; MAX_MODE_DEPTH],
    /// Whose modes these are. See `Lex::__MODES`.
    owner: u32,
}

impl ModeStack {
    pub(crate) const EMPTY: Self =
        Self { current: 0, depth: 0, saved: [0; MAX_MODE_DEPTH], owner: 0 };

    /// Starts afresh for a type that has other modes than these.
    #[inline]
    pub(crate) fn adopt(&mut self, owner: u32) {
        if owner != 0 && owner != self.owner {
            *self = Self { owner, ..Self::EMPTY };
        }
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    pub(crate) fn push(&mut self, mode: u8) -> Result<(), ModeError> {
        *self.saved.get_mut(usize::from(self.depth)).ok_or(ModeError::TooDeep)? = self.current;
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ModeError> {
        self.depth = self.depth.checked_sub(1).ok_or(ModeError::NothingToPop)?;
        self.current = self.saved[self.depth()];
        Ok(())
    }
}

impl<'source, Token: Lex<'source> + Modal> Lexer<'source, Token> {
    /// The mode in which the next token will be lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::MODES[usize::from(self.cursor.mode())]
    }

    /// How many modes are pushed. Above 0 at the end of input, something was left open.
    pub fn mode_depth(&self) -> usize {
        self.cursor.mode_depth()
    }

    /// Enters `mode`, remembering the current one.
    ///
    /// # Errors
    ///
    /// If [`MAX_MODE_DEPTH`] modes are pushed already. Nothing changes then.
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        self.cursor.modes_mut().push(Token::__index(mode))
    }

    /// Returns to the mode that the last push left.
    ///
    /// # Errors
    ///
    /// If no mode is pushed. Nothing changes then.
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.cursor.modes_mut().pop()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.cursor.modes_mut().current = Token::__index(mode);
    }
}
