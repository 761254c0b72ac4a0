//! What direct code has found out.

use core::ops::Range;

use lexgen_table::Table;

/// Where a walk stopped, and why. It is returned in two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stop {
    /// An action, perhaps with the bit [`LOOKED_UP`](Self::LOOKED_UP); or a state, with the bit
    /// [`TABLE`](Self::TABLE).
    pub(super) code: u32,
    pub(super) at: usize,
}

impl Stop {
    pub(super) const TABLE: u32 = 1 << 31;
    /// `TABLE` with the dead state: the reference walk must start over.
    pub(super) const UNKNOWN: u32 = Self::TABLE;
    /// Marks a plain action that came from the keyword hash, and so is no constant. With this bit it
    /// misses every arm of `Derived::__drive`, where a jump on it would be mispredicted.
    const LOOKED_UP: u32 = 1 << 30;

    #[inline(always)]
    pub(super) fn of_lookup(table: &Table, action: u16, at: usize) -> Self {
        let action = u32::from(action);
        Self {
            code: if action < table.plain_actions { action | Self::LOOKED_UP } else { action },
            at,
        }
    }

    /// The action that matches up to `at`, if the walk has found out.
    #[inline(always)]
    pub(super) fn action(self) -> Option<u32> {
        if self.code < Self::TABLE { Some(self.code & !Self::LOOKED_UP) } else { None }
    }
}

/// A match that may be unfinished. Only blanks lie between the request and `start`.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    pub(crate) start: usize,
    pub(crate) stop: Stop,
}

impl Attempt {
    #[inline(always)]
    pub(crate) fn new(code: u32, span: Range<usize>) -> Self {
        Self { start: span.start, stop: Stop { code, at: span.end } }
    }

    /// Leaves all to the reference walk.
    #[inline(always)]
    pub(crate) fn none(start: usize) -> Self {
        Self::new(Stop::UNKNOWN, start..start)
    }

    /// The action that matches, or else a number above all actions.
    #[inline(always)]
    pub fn code(self) -> u32 {
        self.stop.code
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.stop.at
    }

    /// The action, if it is a plain one that a lookup has found.
    #[inline(always)]
    pub(crate) fn looked_up(self) -> Option<u32> {
        if self.stop.code & Stop::LOOKED_UP != 0 {
            Some(self.stop.code ^ Stop::LOOKED_UP)
        } else {
            None
        }
    }
}
