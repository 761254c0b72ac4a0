//! The scanner. It knows tables and bytes, and nothing of token types.
//!
//! A match is found in one of four ways, each of which hands what it cannot prove to the next:
//!
//! 1. [`block`] guesses a token from bit masks, and [`entry`] confirms it by lookup.
//! 2. [`trace`] follows the usual path of a string, a comment or a number.
//! 3. [`quick`] walks the table, crossing runs with vectors, and never backs up.
//! 4. [`walk`] is the plain walk, which defines the result. [`doomed`] keeps it linear.
//!
//! Functions marked `inline(always)` rely on it: with a derived table, each of its fields then
//! becomes a constant, and whatever a grammar does not use is compiled away.

mod blanks;
mod block;
mod cursor;
mod doomed;
mod entry;
mod quick;
mod run;
mod search;
mod trace;
pub(crate) mod vector;
mod walk;

pub(crate) use cursor::Stall;
pub use cursor::{Cursor, Ending, Event};

use crate::table::Table;

/// A table, and the way to run it. `&Table` is the usual one for a table built at run time.
pub trait Engine: Copy {
    /// The vector instructions to use.
    type Vector: vector::Vector;

    /// Whether to use anything but the plain walk.
    const SHORTCUTS: bool = true;

    /// The table.
    fn table(&self) -> &Table<'_>;

    /// Told of each step through the table or over a vector, so that tests can count them.
    #[inline(always)]
    fn count_steps(self, _steps: usize) {}
}

impl Engine for &Table<'_> {
    type Vector = vector::Native;

    #[inline(always)]
    fn table(&self) -> &Table<'_> {
        self
    }
}

/// The result of one scan: the action that matched, or one of the constants. It is one number
/// so that one comparison finds the plain actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scan(pub(crate) u32);

impl Scan {
    const UNMATCHED: Self = Self(u32::MAX);
    /// There is no input left.
    const END: Self = Self(u32::MAX - 1);
    /// The answer depends on input that is still to come.
    const NEEDS_INPUT: Self = Self(u32::MAX - 2);
}
