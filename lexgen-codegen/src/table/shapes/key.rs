//! The keys under which words are hashed, as the runtime's `Keywords` defines them.

use lexgen_automata::StateId;

use crate::table::byte_view::ByteView;

pub(super) const HALF: usize = 8;
const LONG: u64 = 1 << 63;
const CASE_BIT: u8 = 0x20;

#[derive(Clone, Copy)]
pub(super) struct Key {
    pub(super) head: u64,
    pub(super) tail: u64,
}

impl Key {
    pub(super) const EMPTY: Self = Self { head: 0, tail: 0 };

    /// This key of `len` bytes, with one more.
    pub(super) fn then(self, len: usize, byte: u8) -> Self {
        match len.checked_sub(HALF) {
            None => Self { head: self.head | u64::from(byte) << (8 * len), tail: 0 },
            Some(len) => {
                Self { head: self.head | LONG, tail: self.tail | u64::from(byte) << (8 * len) }
            }
        }
    }

    /// The key of all the words that start with this full one and go on.
    pub(super) fn beyond(self) -> Self {
        Self { head: self.head | LONG, tail: if self.tail == 0 { 0 } else { self.tail | LONG } }
    }

    /// Whether the word is too long for a head alone.
    pub(super) fn is_long(self) -> bool {
        self.head & LONG != 0
    }
}

/// How one mode makes its keys.
#[derive(Clone, Copy)]
pub(super) struct Form {
    /// ORed into each byte from `@` up.
    pub(super) fold: u8,
    pub(super) has_tail: bool,
}

impl Form {
    pub(super) const EXACT: Self = Self { fold: 0, has_tail: false };

    /// Without a tail, and folded if that suits the keywords.
    pub(super) fn short(view: &ByteView, starts: &[StateId]) -> Self {
        Self { fold: if ignores_case(view, starts) { CASE_BIT } else { 0 }, has_tail: false }
    }

    /// The byte of key for `byte`.
    pub(super) fn key_byte(self, byte: u8) -> u8 {
        byte | byte >> 1 & self.fold
    }

    /// The bytes that a byte of key stands for; they may be the same.
    pub(super) fn spellings(self, key_byte: u8) -> [u8; 2] {
        [key_byte, key_byte & !(key_byte >> 1 & self.fold)]
    }

    /// The most bytes in a key.
    pub(super) fn len(self) -> usize {
        if self.has_tail { 2 * HALF } else { HALF }
    }
}

/// Whether enough keywords ignore case that keys should too. The others are then walked.
fn ignores_case(view: &ByteView, starts: &[StateId]) -> bool {
    const SAMPLE: usize = 200;
    let is_inside_keyword = |state: &StateId| view.looping(*state).is_empty();
    let mut states = starts.to_vec();
    let (mut folded, mut exact) = (0, 0);
    for index in 0..SAMPLE {
        let Some(&state) = states.get(index) else { break };
        for lower in b'a'..=b'z' {
            let step = |byte| view.step(state, byte).filter(is_inside_keyword);
            let (a, b) = (step(lower), step(lower & !CASE_BIT));
            for next in &[a, b] {
                let Some(next) = *next else { continue };
                if !states.contains(&next) {
                    states.push(next);
                    *(if a == b { &mut folded } else { &mut exact }) += 1;
                }
            }
        }
    }
    folded * 3 > exact
}
