//! A DFA together with its accelerators.

use core::ops::Deref;

use crate::DfaRef;
use crate::accel::Accelerators;

/// What a scanner runs. It dereferences to its DFA.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// The definition of the tokens.
    pub dfa: DfaRef<'a>,
    /// Faster ways to the same tokens.
    pub accelerators: Accelerators<'a>,
}

impl<'a> Table<'a> {
    /// A table of `dfa`, with its encoded `accelerators` if this release can read them.
    pub const fn new(dfa: DfaRef<'a>, accelerators: &'a [u8]) -> Self {
        Self { dfa, accelerators: Accelerators::decode(accelerators) }
    }
}

impl<'a> Deref for Table<'a> {
    type Target = DfaRef<'a>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.dfa
    }
}
