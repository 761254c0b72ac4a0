//! What a scanner is generic over.

use lexgen_table::Table;

use super::accel::{Stop, Walk};
use super::simd::{Native, Simd};

/// A table, and the way to run it. `&Table` is the usual one for a table built at run time.
pub trait Engine: Copy {
    /// The vector instructions to use.
    type Simd: Simd;

    /// Whether to use anything but the reference walk.
    const ACCELERATED: bool = true;

    /// The table.
    fn table(&self) -> &Table<'_>;

    /// Runs the table's direct code from the start state `state`, if it has any.
    #[inline(always)]
    fn direct(self, walk: Walk, state: u32) -> Stop {
        walk.table(state)
    }

    /// Whether to use the CPU's widest vectors. Tests say no, to try the others too.
    #[inline(always)]
    fn may_widen(self) -> bool {
        true
    }

    /// Whether the passes may pause where they do not pay. Tests say no, to try them on any text.
    #[inline(always)]
    fn may_pause(self) -> bool {
        true
    }

    /// Told how far the reference walk has read, so that an editor can tell what an edit touches.
    #[inline(always)]
    fn note_reach(self, _offset: usize) {}

    /// Told of each step through the table or over a vector, so that tests can count them.
    #[inline(always)]
    fn count_steps(self, _steps: usize) {}
}

impl Engine for &Table<'_> {
    type Simd = Native;

    #[inline(always)]
    fn table(&self) -> &Table<'_> {
        self
    }
}
