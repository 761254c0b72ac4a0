//! What a match does. Checked-in output of `lexgen expand` builds these types, so they never change.

/// What a match of a rule does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// What becomes of the text.
    pub effect: Effect,
    /// The change of mode.
    pub then: Then,
    /// Whether a callback runs.
    pub callback: bool,
}

impl Action {
    /// Yields a token, and does nothing else.
    pub const PLAIN: Self = Self { effect: Effect::Token, then: Then::Stay, callback: false };
    /// Does nothing at all.
    pub const SKIP: Self = Self { effect: Effect::Skip, ..Self::PLAIN };
}

/// What becomes of a match's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It is a token.
    Token,
    /// It is dropped.
    Skip,
    /// It starts the next token.
    More,
}

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// None.
    Stay,
    /// Enter this mode, remembering the current one.
    Push(u8),
    /// Return to the remembered mode.
    Pop,
    /// Replace the current mode.
    Switch(u8),
}
