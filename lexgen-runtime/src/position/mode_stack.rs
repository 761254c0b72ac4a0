//! The current mode, and the stack of those to return to.

use core::{fmt, mem};

use lexgen_table::Then;

/// How many modes can be pushed and not yet popped.
pub const MAX_MODE_DEPTH: usize = 64;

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
    depth: u8,
    /// Zero from `depth` on, so that equal stacks compare equal.
    saved: [u8; MAX_MODE_DEPTH],
}

impl ModeStack {
    pub(crate) const EMPTY: Self = Self { current: 0, depth: 0, saved: [0; MAX_MODE_DEPTH] };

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
        self.current = mem::take(&mut self.saved[usize::from(self.depth)]);
        Ok(())
    }
}
