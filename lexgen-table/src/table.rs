//! A DFA together with its accelerators.

use core::ops::Deref;

use crate::accel::Accelerators;
use crate::closers::{Closer, Closers};
use crate::{Action, DfaRef, Effect, Ints};

/// What a scanner runs. It dereferences to its DFA.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// The definition of the tokens.
    pub dfa: DfaRef<'a>,
    /// More start states, for rules that depend on the previous token. Tokens that no rule tells
    /// apart have one class, and class 0 starts in the DFA's own states. The others start at
    /// `((class - 1) * modes + mode) * contexts + kind`.
    pub starts_after: Ints<&'a [u8]>,
    /// Where the tokens of rules with `until` end.
    pub closers: Closers<&'a [u8]>,
    /// How many actions right after the plain ones do nothing at all.
    skip_actions: u32,
    /// Whether any action has a callback.
    pub has_callbacks: bool,
    /// Faster ways to the same tokens.
    pub accelerators: Accelerators<'a>,
}

impl<'a> Table<'a> {
    /// A table of `dfa`, with its encoded `accelerators` if this release can read them.
    pub const fn new(dfa: DfaRef<'a>, accelerators: &'a [u8]) -> Self {
        let (starts_after, closers) = (Ints { width: 0, bytes: &[] as &[u8] }, Closers::NONE);
        let (mut skip_actions, mut rest) = (0, dfa.actions);
        while let [Action { effect: Effect::Skip, callback: false, .. }, others @ ..] = rest
            && skip_actions < dfa.routine_actions.saturating_sub(dfa.plain_actions)
        {
            (skip_actions, rest) = (skip_actions + 1, others);
        }
        while let [Action { callback: false, .. }, others @ ..] = rest {
            rest = others;
        }
        Self {
            dfa,
            starts_after,
            closers,
            skip_actions,
            has_callbacks: !rest.is_empty(),
            accelerators: Accelerators::decode(accelerators),
        }
    }

    /// Whether a match of `action` can be passed over in silence.
    #[inline(always)]
    pub fn only_skips(&self, action: u32) -> bool {
        action.wrapping_sub(self.plain_actions) < self.skip_actions
    }

    /// Whether no action changes the mode, has a closer or has the effect `More`.
    #[inline(always)]
    pub const fn is_all_routine(&self) -> bool {
        self.dfa.routine_actions as usize
            == self.dfa.plain_actions as usize + self.dfa.actions.len()
    }

    /// The same with [`starts_after`](Self::starts_after).
    pub const fn with_starts_after(self, starts_after: Ints<&'a [u8]>) -> Self {
        Self { starts_after, ..self }
    }

    /// The same with [`closers`](Self::closers).
    pub const fn with_closers(self, closers: Closers<&'a [u8]>) -> Self {
        Self { closers, ..self }
    }

    /// Whether any rule depends on the previous token.
    #[inline(always)]
    pub const fn has_after(&self) -> bool {
        !self.starts_after.bytes.is_empty()
    }

    /// Whether any rule has a closer.
    #[inline(always)]
    pub const fn has_closers(&self) -> bool {
        !self.closers.cells.bytes.is_empty()
    }

    /// The state in which a token at `at` starts, after one of the class `previous`.
    #[inline(always)]
    pub fn start_after(&self, previous: u16, mode: u8, input: &[u8], at: usize) -> u32 {
        if !self.has_after() || previous == 0 {
            return self.start(mode, input, at);
        }
        let mode = if self.modes > 1 { mode as usize } else { 0 };
        let context = if self.contexts > 1 { self.context(input, at) } else { 0 };
        let row = (previous as usize - 1) * self.modes as usize + mode;
        self.starts_after.get(row * self.contexts as usize + context as usize)
    }

    /// The closer of an action, if it has one.
    #[inline(always)]
    pub fn closer(&self, action: u32) -> Option<Closer<'a>> {
        let is_action = action.wrapping_sub(self.plain_actions) < self.actions.len() as u32;
        if !self.has_closers() || !is_action {
            return None;
        }
        self.closers.get(action.checked_sub(self.routine_actions)? as usize)
    }
}

impl<'a> Deref for Table<'a> {
    type Target = DfaRef<'a>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.dfa
    }
}
