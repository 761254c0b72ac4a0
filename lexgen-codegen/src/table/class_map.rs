//! The map from a byte or a character to its class.

use std::collections::HashMap;

use lexgen_automata::Alphabet;
use lexgen_automata::sort::sort;
use lexgen_table::CharRange;

use super::ints::{Ints, pack};
use crate::grammar::{Grammar, Optimize, Unit};

const FAN_OUT: u32 = 64;
const PAGE: u32 = FAN_OUT * FAN_OUT;

/// The fields of a [`Dfa`](lexgen_table::Dfa) that give a class.
#[derive(Default)]
pub(super) struct ClassMap {
    pub(super) bytes: Vec<u8>,
    pub(super) pages: Ints,
    pub(super) leaves: Ints,
    pub(super) chars: Ints,
    pub(super) ranges: Ints,
}

impl ClassMap {
    pub(super) fn new(alphabet: &Alphabet, grammar: &Grammar) -> Self {
        let mut classes = Classes::new(alphabet);
        // Classes are numbered by their least character, so those of bytes fit in a byte.
        let mut bytes = vec![0; 256];
        for byte in 0..256 {
            bytes[byte as usize] = classes.at(byte) as u8;
        }
        if grammar.unit == Unit::Byte {
            return Self { bytes, ..Self::default() };
        }
        let classes = Classes::new(alphabet);
        if grammar.optimize == Optimize::Size && alphabet.len() <= CharRange::MAX_CLASSES {
            bytes.truncate(0x80);
            return Self { bytes, ranges: classes.beyond_ascii(), ..Self::default() };
        }
        Self { bytes, ..Self::trie(classes) }
    }

    fn trie(mut classes: Classes) -> Self {
        let (mut leaves, mut chars) = (Blocks::default(), Blocks::default());
        let mut pages = Vec::new();
        for page in 0..char::MAX as u32 / PAGE + 1 {
            let first = page * PAGE;
            if let Some(class) = classes.throughout(first, PAGE) {
                pages.push(leaves.uniform(chars.uniform(class)));
                continue;
            }
            let mut block = Vec::new();
            for leaf in 0..FAN_OUT {
                block.push(classes.leaf(first + leaf * FAN_OUT, &mut chars));
            }
            pages.push(leaves.number(block));
        }
        let (pages, leaves, chars) = (pack(&pages), pack(&leaves.cells), pack(&chars.cells));
        Self { pages, leaves, chars, ..Self::default() }
    }
}

/// Looks up code points in rising order.
struct Classes {
    /// The last code point of each range, and its class.
    ranges: Vec<(u32, u32)>,
    current: usize,
}

impl Classes {
    fn new(alphabet: &Alphabet) -> Self {
        let mut ranges = Vec::new();
        for class in alphabet.classes() {
            for range in alphabet.members(class).ranges() {
                ranges.push((*range.end() as u32, class.index() as u32));
            }
        }
        sort(&mut ranges);
        Self { ranges, current: 0 }
    }

    fn beyond_ascii(&self) -> Ints {
        let mut cells = Vec::new();
        for &(last, class) in &self.ranges {
            if last >= 0x80 {
                cells.push(CharRange { last, class }.encode());
            }
        }
        pack(&cells)
    }

    fn at(&mut self, c: u32) -> u32 {
        while self.ranges[self.current].0 < c {
            self.current += 1;
        }
        self.ranges[self.current].1
    }

    /// The number in `chars` of the block of classes from the code point `first` on.
    fn leaf(&mut self, first: u32, chars: &mut Blocks) -> u32 {
        if let Some(class) = self.throughout(first, FAN_OUT) {
            return chars.uniform(class);
        }
        let mut block = Vec::new();
        for c in first..first + FAN_OUT {
            block.push(self.at(c));
        }
        chars.number(block)
    }

    /// The class of all `len` code points from `first`, if they share one.
    fn throughout(&mut self, first: u32, len: u32) -> Option<u32> {
        let class = self.at(first);
        (self.ranges[self.current].0 >= first + len - 1).then_some(class)
    }
}

/// Blocks of 64 numbers, each stored once.
#[derive(Default)]
struct Blocks {
    cells: Vec<u32>,
    numbers: HashMap<Vec<u32>, u32>,
    /// Most blocks repeat one value, and this finds them without building them.
    uniform: Vec<Option<u32>>,
}

impl Blocks {
    fn number(&mut self, block: Vec<u32>) -> u32 {
        *self.numbers.entry(block).or_insert_with_key(|block| {
            self.cells.extend_from_slice(block);
            self.cells.len() as u32 / FAN_OUT - 1
        })
    }

    fn uniform(&mut self, value: u32) -> u32 {
        let index = value as usize;
        if self.uniform.len() <= index {
            self.uniform.resize(index + 1, None);
        }
        let number =
            self.uniform[index].unwrap_or_else(|| self.number(vec![value; FAN_OUT as usize]));
        self.uniform[index] = Some(number);
        number
    }
}
