//! A hint for the optimizer.

/// Marks a branch as rare, so that the other gets the registers and falls through.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}
