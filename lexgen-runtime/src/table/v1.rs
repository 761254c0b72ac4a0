//! Version 1 of the table layout.
//!
//! Users check in code that builds these types, so they never change. A new layout gets a module
//! of its own, and `Table::from_v1` then converts to it.
//!
//! Anyone can write a table, so nothing here is trusted: a wrong one gives wrong tokens or a
//! panic, never undefined behaviour.

/// A minimal DFA over character classes, and the shortcuts proved from it.
///
/// State 0 is dead. Then come the states with a [run](Self::runs), the other states that read a
/// token's text, and the states that read lookahead. An *action* is a rule, numbered so that
/// the plain ones come first.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a> {
    /// Whether the input is a `str`, read by character.
    pub utf8: bool,
    /// The number of states, with the dead one.
    pub states: u32,
    /// The number of classes.
    pub classes: u32,
    /// The class of each byte; in a `str`, of each ASCII byte.
    pub byte_classes: &'a [u8; 256],
    /// The class of any character `c`, in three steps: `page = pages[c >> 12]`,
    /// `leaf = leaves[page * 64 + (c >> 6) % 64]`, `class = char_classes[leaf * 64 + c % 64]`.
    pub pages: Ints<'a>,
    /// See `pages`.
    pub leaves: Ints<'a>,
    /// See `pages`.
    pub char_classes: Ints<'a>,
    /// The next state, at `class * states + state`. With the class first, only an addition and
    /// a load wait for the previous state.
    pub transitions: Ints<'a>,
    /// For each state, `n << 2 | tag`. Tag 0: it does not accept. 1: it accepts action `n`; a
    /// lookahead state does so if the input ends there. 2: it accepts what lookahead from state
    /// `n` decides. 3: it is a lookahead state that has settled on action `n`.
    pub accepts: Ints<'a>,
    /// The number of modes.
    pub modes: u32,
    /// The number of kinds of preceding character. Kind 0 is the start of the input.
    pub contexts: u32,
    /// The kind of each class.
    pub class_contexts: Ints<'a>,
    /// The start state, at `mode * contexts + kind`.
    pub starts: Ints<'a>,
    /// Actions below this yield a token, with no callback and no change of mode.
    pub plain_actions: u32,
    /// Actions below this neither change the mode nor have the effect `More`.
    pub routine_actions: u32,
    /// The actions that are not plain.
    pub actions: &'a [Action],
    /// Whether any action has the effect `More`.
    pub has_more: bool,
    /// Whether a scan can overshoot a match without bound, so that doomed states are needed.
    pub tracks_doomed: bool,
    /// States `1..=run_states` loop on enough bytes to be worth crossing with vectors.
    pub run_states: u32,
    /// States `1..=wide_run_states` of those also loop on all that is not ASCII.
    pub wide_run_states: u32,
    /// How many ranges each run has.
    pub run_ranges: u32,
    /// For each run state and each range of bytes that it loops on, the two bytes of the
    /// [`ByteRange`], each repeated 16 times.
    pub runs: &'a [u8],
    /// For each mode, how to take tokens without walking the table.
    pub shapes: &'a [Option<Shapes<'a>>],
    /// The usual paths from the start of the first mode: at most four, of at most five steps.
    pub traces: &'a [&'a [Step<'a>]],
}

/// Unsigned numbers of 1, 2 or 4 bytes each, least significant byte first.
#[derive(Clone, Copy, Debug)]
pub struct Ints<'a> {
    /// The bytes in each number.
    pub width: u8,
    /// The numbers.
    pub bytes: &'a [u8],
}

/// What a match does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// What becomes of the text.
    pub effect: Effect,
    /// The change of mode.
    pub then: Then,
    /// Whether a callback runs.
    pub callback: bool,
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

/// `[add, floor]`: the bytes `b` for which `b.wrapping_add(add) as i8 > floor as i8`. Any range,
/// even one that wraps past 255, can be tested so with two SSE2 instructions.
pub type ByteRange = [u8; 2];

/// Byte `b` is a member if it is ASCII, and bit `b / 16` of element `b % 16` is set.
pub type AsciiSet = [u8; 16];

/// A state on a trace, with all that the transitions say of it.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    /// Bytes that lead here from the step before, or from the start.
    pub on: &'a [ByteRange],
    /// The state.
    pub state: u32,
    /// Unless this is empty, the state loops on all other bytes: its run.
    pub stops: &'a [ByteRange],
    /// How many bytes of the run to test singly, as it is expected to be short.
    pub probes: u8,
    /// What matches here, unless the byte after the run is one of the `hazards`.
    pub action: Option<u32>,
    /// See `action`.
    pub hazards: &'a [ByteRange],
    /// Whether the action holds even before text that is still to come.
    pub is_final: bool,
}

/// One mode's way to guess a token, and to confirm it with two lookups.
///
/// After any blanks, the guess is the longest run of bytes from one of the word sets, or
/// else a single byte. Its *entry* is in `keywords`, or else in `first`. An entry is
/// `action << 32 | hazards`. The guess stands unless `hazards` shares a bit with `follow` of
/// the byte after it. So an entry with every hazard bit set always walks the table.
#[derive(Clone, Copy, Debug)]
pub struct Shapes<'a> {
    /// The blanks, which are skipped between tokens, and then up to four disjoint word sets. Empty if there are no words.
    pub sets: &'a [AsciiSet],
    /// The entry for each first byte.
    pub first: &'a [u64; 256],
    /// For each byte: [`BLANK`]; bit `n`, from 1 to 4, if it is in `sets[n]`; and above those,
    /// its hazard bits, of which one is always set.
    pub follow: &'a [u32; 256],
    /// The words whose entry is not that of their first byte.
    pub keywords: Keywords<'a>,
}

/// In [`Shapes::follow`]: the byte is a blank.
pub const BLANK: u32 = 1;

/// In either half of a key of [`Keywords`]: the word goes on after that half.
pub const LONG_KEY: u64 = 1 << 63;

/// In an entry that never stands: a match could span the first byte and the blanks before it.
pub const REWALK_BLANKS: u64 = 1 << 63;

/// A perfect hash table.
///
/// A key's *head* is the word's first eight bytes, least significant first, each `b` folded to
/// `b | b >> 1 & fold`, and padded with zeros; see also [`LONG_KEY`]. Its *tail* is the next eight
/// in the same form, or 0 if there are no `tails`. With `h = (head + tail * multiplier) *
/// multiplier`, its slot is `h >> shift`, XORed with
/// `displacements[(h >> 32) % displacements.len()]` if there are any.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// `0x20` to ignore ASCII case, or else 0.
    pub fold: u8,
    /// See above.
    pub multiplier: u64,
    /// See above.
    pub shift: u32,
    /// Empty, or a power of two in length.
    pub displacements: &'a [u16],
    /// Each the head of a key and its entry. Empty if there are no keywords.
    pub slots: &'a [[u64; 2]],
    /// The tail of each slot's key. Empty unless many keywords are long.
    pub tails: &'a [u64],
}
