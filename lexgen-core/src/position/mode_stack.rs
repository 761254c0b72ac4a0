//! The current mode, and the stack of those to return to.

use core::{fmt, mem};

use lexgen_table::Then;

#[cfg(feature = "std")]
use super::pages::Pages;

/// How many modes can be pushed and not yet popped: 65,536, or 64 without the feature `std`.
pub const MAX_MODE_DEPTH: usize = if cfg!(feature = "std") { 1 << 16 } else { PAGE };

/// How many saved modes lie in the lexer itself.
const PAGE: usize = 64;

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

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ModeStack {
    pub(crate) current: u8,
    depth: u32,
    /// The latest saved modes, and then zeros, so that equal stacks compare equal. It is empty only
    /// if the stack is.
    top: [u8; PAGE],
    #[cfg(feature = "std")]
    below: Pages<[u8; PAGE]>,
}

impl ModeStack {
    pub(crate) const EMPTY: Self = Self {
        current: 0,
        depth: 0,
        top: [0; PAGE],
        #[cfg(feature = "std")]
        below: Pages::EMPTY,
    };

    #[inline]
    pub(crate) fn change(&mut self, then: Then) -> Result<(), ModeError> {
        match then {
            Then::Stay => {}
            Then::Push(mode) => self.push(mode)?,
            Then::Pop => self.pop()?,
            Then::Switch(mode) => self.current = mode,
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.depth as usize
    }

    #[inline]
    pub(crate) fn push(&mut self, mode: u8) -> Result<(), ModeError> {
        let depth = self.depth();
        if depth == MAX_MODE_DEPTH {
            return Err(ModeError::TooDeep);
        }
        #[cfg(feature = "std")]
        if depth > 0 && depth.is_multiple_of(PAGE) {
            self.below.push(mem::replace(&mut self.top, [0; PAGE]));
        }
        self.top[depth % PAGE] = mem::replace(&mut self.current, mode);
        self.depth += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ModeError> {
        self.depth = self.depth.checked_sub(1).ok_or(ModeError::NothingToPop)?;
        let depth = self.depth();
        self.current = mem::take(&mut self.top[depth % PAGE]);
        #[cfg(feature = "std")]
        if depth > 0 && depth.is_multiple_of(PAGE) {
            self.top = self.below.pop();
        }
        Ok(())
    }
}
