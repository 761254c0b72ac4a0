//! What the scanner is asked, and what it answers.

/// What the end of the given input means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It is the end of the text.
    Final,
    /// More follows, for a new lexer. See `Lexer::new_partial`.
    Partial,
    /// More follows, and this lexer will see it once the stream has refilled its buffer.
    Chunk,
}

/// What to do with matches of the rules that have no effect at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Skips {
    /// They may be passed over in silence.
    Pass,
    /// Each is reported, as by the reference walk.
    Report,
}

/// Where and how to look for a match.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub(crate) at: usize,
    pub(crate) mode: u8,
    /// The class of the previous token.
    pub(crate) previous: u16,
    pub(crate) ending: Ending,
    pub(crate) skips: Skips,
}

/// The result of one scan: the action that matched, or one of the constants. It is one number
/// so that one comparison finds the plain actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scan(pub(crate) u32);

impl Scan {
    pub(crate) const UNMATCHED: Self = Self(u32::MAX);
    /// There is no input left.
    pub(crate) const END: Self = Self(u32::MAX - 1);
    /// The answer depends on input that is still to come.
    pub(crate) const NEEDS_INPUT: Self = Self(u32::MAX - 2);
}

/// A scan and the text that it covers. Only skipped text lies between the request and `start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Match {
    pub(crate) scan: Scan,
    pub(crate) start: usize,
    pub(crate) end: usize,
}
