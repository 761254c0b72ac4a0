//! Reading a table. [`v1`] defines the layout.

mod borrow;
pub mod v1;

pub use v1::Table;
use v1::{Action, Effect, Ints, Then};

/// The state from which nothing matches.
pub const DEAD: u32 = 0;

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

impl Ints<'_> {
    /// The number at `index`, or 0 past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> u32 {
        match self.width {
            1 if index < self.bytes.len() => self.bytes[index] as u32,
            2 if index < self.bytes.len() / 2 => {
                u16::from_le_bytes(self.bytes.as_chunks().0[index]) as u32
            }
            4 if index < self.bytes.len() / 4 => {
                u32::from_le_bytes(self.bytes.as_chunks().0[index])
            }
            _ => 0,
        }
    }
}

impl<'a> Table<'a> {
    /// A table in the current layout, from one in layout 1.
    pub const fn from_v1(table: v1::Table<'a>) -> Self {
        table
    }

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
    pub(crate) fn read_wide(&self, input: &[u8], at: usize) -> Option<(u32, usize)> {
        // UTF-8 spells a character in groups of six bits, which are the indices of the map.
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
        self.byte_classes[byte as usize] as u32
    }

    /// The class of a character of a `str`.
    pub fn char_class(&self, c: char) -> u32 {
        let c = c as usize;
        self.mapped_class(c >> 12, (c >> 6) % 64, c % 64)
    }

    #[inline(always)]
    pub(crate) fn mapped_class(&self, page: usize, leaf: usize, last: usize) -> u32 {
        let leaf = self.leaves.get(self.pages.get(page) as usize * 64 + leaf);
        self.char_classes.get(leaf as usize * 64 + last)
    }

    /// Where `state` goes on `class`.
    #[inline(always)]
    pub fn next(&self, state: u32, class: u32) -> u32 {
        self.transitions.get(class as usize * self.states as usize + state as usize)
    }

    /// Whether `state` has any transition.
    pub fn can_continue(&self, state: u32) -> bool {
        (0..self.classes).any(|class| self.next(state, class) != DEAD)
    }

    /// What `state` accepts.
    #[inline(always)]
    pub fn accept(&self, state: u32) -> Accept {
        let cell = self.accepts.get(state as usize);
        match cell & 3 {
            0 => Accept::No,
            1 => Accept::Action(cell >> 2),
            2 => Accept::Ahead(cell >> 2),
            _ => Accept::Decided(cell >> 2),
        }
    }

    /// [`accept`](Self::accept), if it is an action. One test is cheaper than a jump on the tag.
    #[inline(always)]
    pub(crate) fn certain_action(&self, state: u32) -> Option<u32> {
        let cell = self.accepts.get(state as usize);
        if cell & 3 == 1 { Some(cell >> 2) } else { None }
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
    fn context(&self, input: &[u8], at: usize) -> u32 {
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
        const PLAIN: Action = Action { effect: Effect::Token, then: Then::Stay, callback: false };
        *self.actions.get(action.wrapping_sub(self.plain_actions) as usize).unwrap_or(&PLAIN)
    }
}
