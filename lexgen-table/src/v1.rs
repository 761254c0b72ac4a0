//! Table layout 1, which checked-in output of `lexgen expand` builds field by field.
//!
//! Its DFA is today's [`Dfa`], under the same field names. Its accelerators are no longer read, so
//! their types stand here only to let that output compile. Nothing here may change.

#![allow(missing_docs)]

use crate::Dfa;
pub use crate::{Action, Effect, Then};

pub type Ints<'a> = crate::Ints<&'a [u8]>;

pub struct Table<'a> {
    pub utf8: bool,
    pub states: u32,
    pub classes: u32,
    pub byte_classes: &'a [u8; 256],
    pub pages: Ints<'a>,
    pub leaves: Ints<'a>,
    pub char_classes: Ints<'a>,
    pub transitions: Ints<'a>,
    pub accepts: Ints<'a>,
    pub modes: u32,
    pub contexts: u32,
    pub class_contexts: Ints<'a>,
    pub starts: Ints<'a>,
    pub plain_actions: u32,
    pub routine_actions: u32,
    pub actions: &'a [Action],
    pub has_more: bool,
    /// Now [`Dfa::unbounded_backup`]. The fields after it are ignored.
    pub tracks_doomed: bool,
    pub run_states: u32,
    pub wide_run_states: u32,
    pub run_ranges: u32,
    pub runs: &'a [u8],
    pub shapes: &'a [Option<Shapes<'a>>],
    pub traces: &'a [&'a [Step<'a>]],
}

pub struct Step<'a> {
    pub on: &'a [[u8; 2]],
    pub state: u32,
    pub stops: &'a [[u8; 2]],
    pub probes: u8,
    pub action: Option<u32>,
    pub hazards: &'a [[u8; 2]],
    pub is_final: bool,
}

pub struct Shapes<'a> {
    pub sets: &'a [[u8; 16]],
    pub first: &'a [u64; 256],
    pub follow: &'a [u32; 256],
    pub keywords: Keywords<'a>,
}

pub struct Keywords<'a> {
    pub fold: u8,
    pub multiplier: u64,
    pub shift: u32,
    pub displacements: &'a [u16],
    pub slots: &'a [[u64; 2]],
    pub tails: &'a [u64],
}

impl<'a> crate::Table<'a> {
    /// The DFA of a table in layout 1, with no accelerators.
    pub const fn from_v1(old: Table<'a>) -> Self {
        let dfa = Dfa {
            utf8: old.utf8,
            states: old.states,
            classes: old.classes,
            byte_classes: old.byte_classes.as_slice(),
            pages: old.pages,
            leaves: old.leaves,
            char_classes: old.char_classes,
            char_ranges: Ints { width: 1, bytes: &[] },
            transitions: old.transitions,
            accepts: old.accepts,
            modes: old.modes,
            contexts: old.contexts,
            class_contexts: old.class_contexts,
            starts: old.starts,
            plain_actions: old.plain_actions,
            routine_actions: old.routine_actions,
            actions: old.actions,
            has_more: old.has_more,
            has_lookahead: true,
            unbounded_backup: old.tracks_doomed,
        };
        Self::new(dfa, &[])
    }
}
