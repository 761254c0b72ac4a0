//! The map from a byte or a character to its class.

use std::collections::HashMap;

use lexgen_automata::Alphabet;
use lexgen_automata::sort::sort;

use super::Ints;
use crate::grammar::Unit;

const FAN_OUT: u32 = 64;
const PAGE: u32 = FAN_OUT * FAN_OUT;

#[derive(Debug)]
pub struct ClassMap {
    pub bytes: [u8; 256],
    pub pages: Ints,
    pub leaves: Ints,
    pub chars: Ints,
}

impl Default for ClassMap {
    fn default() -> Self {
        Self {
            bytes: [0; 256],
            pages: Ints::default(),
            leaves: Ints::default(),
            chars: Ints::default(),
        }
    }
}

impl ClassMap {
    pub(super) fn new(alphabet: &Alphabet, unit: Unit) -> Self {
        let mut classes = Classes::new(alphabet);
        // Classes are numbered by their least character, so those of bytes fit in a byte.
        let bytes = std::array::from_fn(|byte| classes.at(byte as u32) as u8);
        if unit == Unit::Byte {
            return Self { bytes, ..Self::default() };
        }
        let mut classes = Classes::new(alphabet);
        let (mut leaves, mut chars) = (Blocks::default(), Blocks::default());
        let pages = (0..=char::MAX as u32).step_by(PAGE as usize).map(|page| {
            if let Some(class) = classes.throughout(page, PAGE) {
                return leaves.uniform(chars.uniform(class));
            }
            let leaf = |first| match classes.throughout(first, FAN_OUT) {
                Some(class) => chars.uniform(class),
                None => chars.number((first..first + FAN_OUT).map(|c| classes.at(c)).collect()),
            };
            leaves.number((page..page + PAGE).step_by(FAN_OUT as usize).map(leaf).collect())
        });
        let pages = pages.collect();
        Self {
            bytes,
            pages,
            leaves: leaves.cells.into_iter().collect(),
            chars: chars.cells.into_iter().collect(),
        }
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
            ranges.extend(
                alphabet.members(class).ranges().map(|r| (*r.end() as u32, class.index() as u32)),
            );
        }
        sort(&mut ranges);
        Self { ranges, current: 0 }
    }

    fn at(&mut self, c: u32) -> u32 {
        while self.ranges[self.current].0 < c {
            self.current += 1;
        }
        self.ranges[self.current].1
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
    /// Most blocks repeat one value, and this finds them without spelling them out.
    uniform: HashMap<u32, u32>,
}

impl Blocks {
    fn number(&mut self, block: Vec<u32>) -> u32 {
        *self.numbers.entry(block).or_insert_with_key(|block| {
            self.cells.extend_from_slice(block);
            self.cells.len() as u32 / FAN_OUT - 1
        })
    }

    fn uniform(&mut self, value: u32) -> u32 {
        if let Some(&number) = self.uniform.get(&value) {
            return number;
        }
        let number = self.number(vec![value; FAN_OUT as usize]);
        self.uniform.insert(value, number);
        number
    }
}
