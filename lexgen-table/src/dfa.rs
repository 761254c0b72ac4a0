//! The minimal DFA, which defines a lexer's tokens.
//!
//! Checked-in output of `lexgen expand` builds a [`Dfa`], so its fields and their meanings never
//! change.

use crate::{Action, Ints};

/// The state from which nothing matches.
pub const DEAD: u32 = 0;

/// A minimal DFA over character classes. The generator owns its arrays, and the scanner borrows them.
///
/// State 0 is [dead](DEAD). Then come the states that read a token's text, and those that read
/// lookahead. An *action* is a rule, numbered so that the *plain* ones come first and the other
/// *routine* ones next; one comparison then finds either kind.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dfa<Bytes, Actions> {
    /// Whether the input is a `str`, read by character.
    pub utf8: bool,
    /// The number of states, with the dead one.
    pub states: u32,
    /// The number of classes.
    pub classes: u32,
    /// The class of each byte; in a `str`, of each ASCII byte.
    pub byte_classes: Bytes,
    /// The class of any character `c`, in three steps: `page = pages[c >> 12]`,
    /// `leaf = leaves[page * 64 + (c >> 6) % 64]`, `class = char_classes[leaf * 64 + c % 64]`.
    pub pages: Ints<Bytes>,
    /// See `pages`.
    pub leaves: Ints<Bytes>,
    /// See `pages`.
    pub char_classes: Ints<Bytes>,
    /// A smaller and slower map, in place of those three unless it is empty: the ranges of
    /// characters beyond ASCII, rising, each [encoded](CharRange::encode) in one cell.
    pub char_ranges: Ints<Bytes>,
    /// The next state, at `class * states + state`. With the class first, only an addition and
    /// a load wait for the previous state.
    pub transitions: Ints<Bytes>,
    /// For each state, its [encoded](Accept::encode) [`Accept`].
    pub accepts: Ints<Bytes>,
    /// The number of modes.
    pub modes: u32,
    /// The number of kinds of preceding character. Kind 0 is the start of the input.
    pub contexts: u32,
    /// The kind of each class.
    pub class_contexts: Ints<Bytes>,
    /// The start state, at `mode * contexts + kind`.
    pub starts: Ints<Bytes>,
    /// Actions below this are plain: they yield a token, with no callback and no change of mode.
    pub plain_actions: u32,
    /// Actions below this are routine: they neither change the mode nor have the effect `More`.
    pub routine_actions: u32,
    /// The actions that are not plain.
    pub actions: Actions,
    /// Whether any action has the effect `More`.
    pub has_more: bool,
    /// Whether any state may accept [`Accept::Ahead`].
    pub has_lookahead: bool,
    /// Whether a scan can run on without bound after its last match, so that linear time needs
    /// the failure memo.
    pub unbounded_backup: bool,
}

/// A [`Dfa`] as the scanner reads it.
pub type DfaRef<'a> = Dfa<&'a [u8], &'a [Action]>;

/// What a state accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accept {
    /// Nothing.
    No,
    /// This action. A lookahead state accepts it only if the input ends there.
    Action(u32),
    /// Whatever lookahead from this state decides.
    Ahead(u32),
    /// This action, whatever else follows. Only lookahead states have this.
    Decided(u32),
}

const TAG_BITS: u32 = 2;
const TAG: u32 = (1 << TAG_BITS) - 1;
const ACTION: u32 = 1;
const AHEAD: u32 = 2;
const DECIDED: u32 = 3;

impl Accept {
    /// Its cell in [`Dfa::accepts`]: a tag in the low two bits, and its number above them.
    #[inline]
    pub fn encode(self) -> u32 {
        match self {
            Self::No => 0,
            Self::Action(action) => action << TAG_BITS | ACTION,
            Self::Ahead(state) => state << TAG_BITS | AHEAD,
            Self::Decided(action) => action << TAG_BITS | DECIDED,
        }
    }

    #[inline(always)]
    fn decode(cell: u32) -> Self {
        match cell & TAG {
            ACTION => Self::Action(cell >> TAG_BITS),
            AHEAD => Self::Ahead(cell >> TAG_BITS),
            DECIDED => Self::Decided(cell >> TAG_BITS),
            _ => Self::No,
        }
    }
}

/// The characters after the previous range, up to `last`.
#[derive(Clone, Copy, Debug)]
pub struct CharRange {
    /// The last code point.
    pub last: u32,
    /// The class of all of them.
    pub class: u32,
}

const CLASS_BITS: u32 = 11;

impl CharRange {
    /// How many classes a cell can tell apart.
    pub const MAX_CLASSES: usize = 1 << CLASS_BITS;

    /// Its cell in [`Dfa::char_ranges`]: the class in the low bits, and `last` above them.
    #[inline]
    pub fn encode(self) -> u32 {
        self.last << CLASS_BITS | self.class
    }

    #[inline(always)]
    fn decode(cell: u32) -> Self {
        Self { last: cell >> CLASS_BITS, class: cell % (1 << CLASS_BITS) }
    }
}

impl<Bytes: AsRef<[u8]>, Actions: AsRef<[Action]>> Dfa<Bytes, Actions> {
    /// The same DFA, borrowed.
    pub fn as_ref(&self) -> DfaRef<'_> {
        Dfa {
            utf8: self.utf8,
            states: self.states,
            classes: self.classes,
            byte_classes: self.byte_classes.as_ref(),
            pages: self.pages.as_ref(),
            leaves: self.leaves.as_ref(),
            char_classes: self.char_classes.as_ref(),
            char_ranges: self.char_ranges.as_ref(),
            transitions: self.transitions.as_ref(),
            accepts: self.accepts.as_ref(),
            modes: self.modes,
            contexts: self.contexts,
            class_contexts: self.class_contexts.as_ref(),
            starts: self.starts.as_ref(),
            plain_actions: self.plain_actions,
            routine_actions: self.routine_actions,
            actions: self.actions.as_ref(),
            has_more: self.has_more,
            has_lookahead: self.has_lookahead,
            unbounded_backup: self.unbounded_backup,
        }
    }
}

impl DfaRef<'_> {
    /// The class of the character or byte at `at`, and the offset after it.
    #[inline(always)]
    pub fn read(&self, input: &[u8], at: usize) -> Option<(u32, usize)> {
        let &byte = input.get(at)?;
        if byte < 0x80 || !self.utf8 {
            return Some((self.byte_class(byte), at + 1));
        }
        self.read_wide(input, at)
    }

    /// [`read`](Self::read), for a character that is not ASCII.
    #[inline(always)]
    pub fn read_wide(&self, input: &[u8], at: usize) -> Option<(u32, usize)> {
        // UTF-8 encodes a character in groups of six bits, which are the indices of the map.
        let six = |byte: u8| usize::from(byte & 0x3F);
        let (page, leaf, last, len) = match *input.get(at..)? {
            [a @ ..0xE0, b, ..] => (0, six(a) & 0x1F, b, 2),
            [a @ ..0xF0, b, c, ..] => (six(a) & 0x0F, six(b), c, 3),
            [a, b, c, d, ..] => ((six(a) & 0x07) << 6 | six(b), six(c), d, 4),
            _ => return None,
        };
        Some((self.mapped_class(page, leaf, six(last)), at + len))
    }

    /// The class of a byte; in a `str`, of an ASCII one.
    #[inline(always)]
    pub fn byte_class(&self, byte: u8) -> u32 {
        *self.byte_classes.get(byte as usize).unwrap_or(&0) as u32
    }

    /// The class of a character of a `str`.
    #[inline]
    pub fn char_class(&self, c: char) -> u32 {
        match c as usize {
            c @ ..0x80 => self.byte_class(c as u8),
            c => self.mapped_class(c >> 12, (c >> 6) % 64, c % 64),
        }
    }

    /// The class of a character, given its three indices into the class map.
    #[inline(always)]
    pub fn mapped_class(&self, page: usize, leaf: usize, last: usize) -> u32 {
        if let Some(range) = self.char_range((page << 12 | leaf << 6 | last) as u32) {
            return range.class;
        }
        let leaf = self.leaves.get(self.pages.get(page) as usize * 64 + leaf);
        self.char_classes.get(leaf as usize * 64 + last)
    }

    /// The range of a code point beyond ASCII, if the table has [ranges](Dfa::char_ranges).
    #[inline(always)]
    pub fn char_range(&self, c: u32) -> Option<CharRange> {
        let range = |index| CharRange::decode(self.char_ranges.get(index));
        let (mut low, mut high) = (0, (self.char_ranges.bytes.len() / 4).checked_sub(1)?);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if range(middle).last < c { (middle + 1, high) } else { (low, middle) };
        }
        Some(range(low))
    }

    /// Where `state` goes on `class`.
    #[inline(always)]
    pub fn next(&self, state: u32, class: u32) -> u32 {
        self.transitions.get(class as usize * self.states as usize + state as usize)
    }

    /// Whether `state` has any transition.
    #[inline]
    pub fn can_continue(&self, state: u32) -> bool {
        // A loop over the classes would be unrolled, for every grammar.
        let (mut cell, states) = (state as usize, (self.states as usize).max(1));
        let cells =
            (self.classes as usize).saturating_mul(states).min(self.transitions.bytes.len());
        while cell < cells && self.transitions.get(cell) == DEAD {
            cell += states;
        }
        cell < cells
    }

    /// What `state` accepts.
    #[inline(always)]
    pub fn accept(&self, state: u32) -> Accept {
        Accept::decode(self.accepts.get(state as usize))
    }

    /// [`accept`](Self::accept), if it is an action. One test is cheaper than a jump on the tag.
    #[inline(always)]
    pub fn certain_action(&self, state: u32) -> Option<u32> {
        let cell = self.accepts.get(state as usize);
        if cell & TAG == ACTION { Some(cell >> TAG_BITS) } else { None }
    }

    /// The state in which a token at `at` starts.
    #[inline(always)]
    pub fn start(&self, mode: u8, input: &[u8], at: usize) -> u32 {
        let mode = if self.modes > 1 { mode as usize } else { 0 };
        let context = if self.contexts > 1 { self.context(input, at) } else { 0 };
        self.starts.get(mode * self.contexts as usize + context as usize)
    }

    /// The kind of the character before `at`.
    #[inline(always)]
    pub(crate) fn context(&self, input: &[u8], at: usize) -> u32 {
        let starts_a_symbol = |&byte: &u8| !self.utf8 || byte & 0xC0 != 0x80;
        let before = input.get(..at).and_then(|before| before.iter().rposition(starts_a_symbol));
        match before.and_then(|before| self.read(input, before)) {
            Some((class, _)) => self.class_contexts.get(class as usize),
            None => 0,
        }
    }

    /// What a match of `action` does.
    #[inline(always)]
    pub fn action(&self, action: u32) -> Action {
        *self
            .actions
            .get(action.wrapping_sub(self.plain_actions) as usize)
            .unwrap_or(&Action::PLAIN)
    }
}
