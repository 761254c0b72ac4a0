//! Where the groups of a pattern lie in its match.
//!
//! Checked-in output of `lexgen expand` holds this layout, so it never changes.
//!
//! An end of a group is at a fixed [`Offset`] where it can be. The others are the *tags* of a
//! tagged DFA, which reads the match a second time. It is one array of numbers:
//!
//! | Cells | Hold |
//! |---|---|
//! | 4 | The [`Header`] |
//! | 256 | The class of each byte; if there are `ranges`, of each ASCII byte |
//! | `ranges`, twice | For the other characters of UTF-8: the last of each range, ascending; then its class |
//! | `classes` | The kind of each class, as assertions see it. Kind 0 is either end of the input |
//! | `states * contexts` | By state and the kind of the next character, where the tags' values are |
//! | `states * classes` | By state and class: the next state, or `states` if the tags are certain, or else where an edge is |
//! | The rest | Edges: a state, a count, and so many pairs of a register and its new [`Value`]. And lists of values, by tag |
//!
//! State `k` is the start after a character of kind `k`. There is no dead state, since the text
//! is known to match.

use core::ops::Range;

use crate::Ints;

/// Where one end of a group is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// So many bytes after the start of the match.
    FromStart(u32),
    /// So many bytes before its end.
    FromEnd(u32),
    /// Where the tagged DFA puts this tag.
    Tag(u32),
}

impl Offset {
    /// It as two cells.
    #[inline]
    pub fn encode(self) -> [u32; 2] {
        match self {
            Self::FromStart(bytes) => [0, bytes],
            Self::FromEnd(bytes) => [1, bytes],
            Self::Tag(tag) => [2, tag],
        }
    }

    #[inline]
    pub(crate) fn decode(cells: Ints<&[u8]>, at: usize) -> Self {
        match (cells.get(at), cells.get(at + 1)) {
            (0, bytes) => Self::FromStart(bytes),
            (1, bytes) => Self::FromEnd(bytes),
            (_, tag) => Self::Tag(tag),
        }
    }
}

/// The cells that say where a position is found.
#[derive(Debug)]
pub struct Value;

impl Value {
    /// Nowhere: the group took no part.
    pub const UNSET: u32 = 0;
    /// It is the current position.
    pub const HERE: u32 = 1;
    /// It is in register 0. The other registers follow.
    pub const REGISTER: u32 = 2;
}

/// The sizes of a tagged DFA, in the order of their cells.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    /// The number of states.
    pub states: usize,
    /// The number of classes.
    pub classes: usize,
    /// The number of kinds of character.
    pub contexts: usize,
    /// The number of ranges beyond ASCII.
    pub ranges: usize,
}

const BYTE_CLASSES: usize = 4;
const RANGES: usize = BYTE_CLASSES + 256;

impl Header {
    #[inline(always)]
    fn class_contexts(&self) -> usize {
        RANGES + 2 * self.ranges
    }

    /// Where the cells by state and kind begin.
    #[inline(always)]
    pub fn finals(&self) -> usize {
        self.class_contexts() + self.classes
    }

    /// Where the cells by state and class begin.
    #[inline(always)]
    pub fn transitions(&self) -> usize {
        self.finals() + self.states * self.contexts
    }
}

struct TaggedDfa<'a> {
    cells: Ints<&'a [u8]>,
    header: Header,
}

impl<'a> TaggedDfa<'a> {
    #[inline(always)]
    fn new(cells: Ints<&'a [u8]>) -> Self {
        let cell = |at| cells.get(at) as usize;
        let header =
            Header { states: cell(0), classes: cell(1), contexts: cell(2), ranges: cell(3) };
        Self { cells, header }
    }

    #[inline(always)]
    fn cell(&self, at: usize) -> usize {
        self.cells.get(at) as usize
    }

    /// Reads `input[text]`. Returns where the values of the tags are.
    #[inline(always)]
    fn run(&self, input: &[u8], text: &Range<usize>, registers: &mut [usize]) -> usize {
        let Header { states, classes, contexts, .. } = self.header;
        let mut state = if contexts > 1 { self.context_before(input, text.start) } else { 0 };
        let (matched, mut at) = (input.get(..text.end).unwrap_or_default(), text.start);
        'text: loop {
            let row = self.header.transitions() + state * classes;
            // In this loop no load waits for the one before, as the state is the same throughout.
            let (cell, next) = loop {
                let Some((class, next)) = self.read(matched, at) else { break 'text };
                match self.cell(row + class) {
                    cell if cell == state => at = next,
                    cell => break (cell, next),
                }
            };
            state = match cell {
                _ if cell < states => cell,
                _ if cell == states => break,
                edge => self.follow(edge, at, registers),
            };
            at = next;
        }
        let after = if contexts > 1 { self.context_at(input, text.end) } else { 0 };
        self.cell(self.header.finals() + state * contexts + after)
    }

    /// Makes the assignments of an edge, and returns its state.
    #[inline(always)]
    fn follow(&self, edge: usize, here: usize, registers: &mut [usize]) -> usize {
        for pair in 0..self.cell(edge + 1) {
            let at = edge + 2 + 2 * pair;
            let position = value(self.cells.get(at + 1), here, registers);
            if let Some(register) = registers.get_mut(self.cell(at)) {
                *register = position.unwrap_or(here);
            }
        }
        self.cell(edge)
    }

    /// The class of the character or byte at `at`, and the offset after it.
    #[inline(always)]
    fn read(&self, input: &[u8], at: usize) -> Option<(usize, usize)> {
        match *input.get(at)? {
            lead @ 0x80.. if self.header.ranges != 0 => Some(self.read_wide(input, at, lead)),
            byte => Some((self.cell(BYTE_CLASSES + usize::from(byte)), at + 1)),
        }
    }

    #[inline]
    fn read_wide(&self, input: &[u8], at: usize, lead: u8) -> (usize, usize) {
        let len = lead.leading_ones().min(4) as usize;
        let mut c = u32::from(lead & 0x7F >> len);
        for &byte in input.get(at + 1..at + len).unwrap_or_default() {
            c = c << 6 | u32::from(byte & 0x3F);
        }
        let (mut low, mut high) = (0, self.header.ranges);
        while low < high {
            let middle = (low + high) / 2;
            if self.cells.get(RANGES + middle) < c { low = middle + 1 } else { high = middle }
        }
        (self.cell(RANGES + self.header.ranges + low), at + len)
    }

    #[inline]
    fn context_at(&self, input: &[u8], at: usize) -> usize {
        self.read(input, at).map_or(0, |(class, _)| self.cell(self.header.class_contexts() + class))
    }

    #[inline]
    fn context_before(&self, input: &[u8], at: usize) -> usize {
        let starts_a_symbol = |&byte: &u8| self.header.ranges == 0 || byte & 0xC0 != 0x80;
        let before = input.get(..at).and_then(|before| before.iter().rposition(starts_a_symbol));
        before.map_or(0, |before| self.context_at(input, before))
    }
}

#[inline(always)]
fn value(cell: u32, here: usize, registers: &[usize]) -> Option<usize> {
    match cell {
        Value::UNSET => None,
        Value::HERE => Some(here),
        _ => registers.get((cell - Value::REGISTER) as usize).copied(),
    }
}

/// The groups of one match.
#[derive(Debug)]
pub struct Groups<'a> {
    tagged: Ints<&'a [u8]>,
    /// Where the values of the tags are in `tagged`.
    values: usize,
    registers: &'a [usize],
    text: Range<usize>,
}

impl<'a> Groups<'a> {
    /// Finds them in the match `input[text]`. `tagged` is empty if every offset is fixed.
    #[inline(always)]
    pub fn find(
        tagged: Ints<&'a [u8]>,
        input: &[u8],
        text: Range<usize>,
        registers: &'a mut [usize],
    ) -> Self {
        let is_fixed = tagged.bytes.is_empty();
        let values = if is_fixed { 0 } else { TaggedDfa::new(tagged).run(input, &text, registers) };
        Self { tagged, values, registers, text }
    }

    /// Where the group with these ends lies in the input, if it took part.
    #[inline(always)]
    pub fn get(&self, [start, end]: [Offset; 2]) -> Option<Range<usize>> {
        Some(self.position(start)?..self.position(end)?)
    }

    #[inline(always)]
    fn position(&self, offset: Offset) -> Option<usize> {
        match offset {
            Offset::FromStart(bytes) => Some(self.text.start.wrapping_add(bytes as usize)),
            Offset::FromEnd(bytes) => Some(self.text.end.wrapping_sub(bytes as usize)),
            Offset::Tag(tag) => {
                value(self.tagged.get(self.values + tag as usize), self.text.end, self.registers)
            }
        }
    }
}
