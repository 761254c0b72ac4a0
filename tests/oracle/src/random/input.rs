//! Inputs made of a grammar's own matches, some of them damaged.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::{one_in, pick};
use crate::Grammar;
use crate::pattern::parse;

/// Includes characters that fold to ASCII letters, and neighbours of the usual ASCII ranges.
const NOISE: &[char] = &[
    'a',
    'a',
    'b',
    'b',
    'c',
    'A',
    'z',
    '0',
    '_',
    ' ',
    ' ',
    '\n',
    '\r',
    '\t',
    '\0',
    '"',
    '\\',
    '*',
    '/',
    ':',
    '@',
    '[',
    '`',
    '{',
    '\x7F',
    '\u{80}',
    '\u{A0}',
    'é',
    'è',
    'ſ',
    '\u{212A}',
    '\u{2028}',
    '中',
    '\u{FEFF}',
    '😀',
    char::MAX,
];

/// Generates inputs for one grammar. They are UTF-8 unless it lexes bytes.
pub struct Inputs {
    patterns: Vec<Hir>,
    bytes: bool,
    bom: bool,
}

impl Inputs {
    pub fn new(grammar: &Grammar) -> Self {
        let mut patterns = Vec::new();
        for rule in &grammar.rules {
            let hir = parse(&rule.full_pattern());
            if let Some(until) = &rule.until {
                let closer =
                    Vec::from_iter(until.split("{g}").map(regex_syntax::escape)).join("a{0,2}");
                let token = format!("(?:{})[ab ]*{closer}", rule.full_pattern());
                patterns.extend([&token, &token, &closer].map(|pattern| parse(pattern)));
            }
            // Keywords and operators are many, and must not crowd out the rest.
            patterns.extend(std::iter::repeat_n(hir, if rule.verbatim { 1 } else { 3 }));
            let filters = [&rule.followed_by, &rule.not_followed_by, &rule.except];
            patterns.extend(filters.into_iter().flatten().map(|filter| parse(filter)));
        }
        Self { patterns, bytes: grammar.bytes, bom: grammar.bom }
    }

    pub fn are_utf8(&self) -> bool {
        !self.bytes
    }

    /// A text of about `len` bytes, and no more.
    pub fn generate(&self, rng: &mut Rng, len: usize) -> Vec<u8> {
        let (spacing, damage) = (pick(rng, &[1, 2, 2, 1000]), pick(rng, &[8, 20, 200]));
        let mut text = Vec::new();
        if self.bom && rng.bool() {
            text.extend("\u{FEFF}".bytes());
        }
        while text.len() < len {
            let mut piece = Vec::new();
            sample(&self.patterns[rng.usize(..self.patterns.len())], rng, &mut piece);
            self.damage(&mut piece, rng, damage);
            text.extend(piece.repeat(if one_in(rng, 40) { rng.usize(2..40) } else { 1 }));
            if one_in(rng, spacing) {
                text.push(b' ');
            }
        }
        text.truncate(len);
        if self.bytes {
            return text;
        }
        text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
    }

    fn damage(&self, piece: &mut Vec<u8>, rng: &mut Rng, rarity: usize) {
        let at = rng.usize(..=piece.len());
        match rng.usize(..rarity) {
            0 => piece.truncate(at),
            1 => _ = piece.splice(at..at, pick(rng, NOISE).to_string().bytes()),
            2 => piece.extend(pick(rng, NOISE).to_string().bytes()),
            // A near miss for a keyword; 0x20 changes the case of a letter.
            3 if at < piece.len() => piece[at] ^= pick(rng, &[0x01, 0x20, 0x20, 0x40]),
            4 if self.bytes => piece.insert(at, rng.u8(0x80..)),
            // A name that starts with a keyword.
            5 => *piece = [&piece[..], pick(rng, &[b"_", b"_", b"a", b"0"]), piece].concat(),
            _ => {}
        }
    }
}

/// Appends a match of `hir`, without regard to its assertions.
fn sample(hir: &Hir, rng: &mut Rng, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(class) => sample_class(class, rng, text),
        HirKind::Capture(group) => sample(&group.sub, rng, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, rng, text)),
        HirKind::Alternation(parts) => sample(&parts[rng.usize(..parts.len())], rng, text),
        HirKind::Repetition(repeat) => {
            // Some runs are longer than a vector, or than two blocks.
            let most = if text.len() > 100 { 1 } else { pick(rng, &[1, 2, 3, 3, 8, 8, 20, 150]) };
            let count = (repeat.min + rng.u32(..=most)).min(repeat.max.unwrap_or(u32::MAX));
            (0..count).for_each(|_| sample(&repeat.sub, rng, text));
        }
    }
}

fn sample_class(class: &Class, rng: &mut Rng, text: &mut Vec<u8>) {
    match class {
        Class::Bytes(class) => {
            text.extend(
                rng.choice(class.ranges()).map(|range| rng.u8(range.start()..=range.end())),
            );
        }
        Class::Unicode(class) => {
            let ranges = class.ranges();
            let noise = pick(rng, NOISE);
            let ascii = ranges.partition_point(|range| range.start().is_ascii());
            let only_ascii = ascii > 0 && !one_in(rng, 12);
            let range = pick(rng, if only_ascii { &ranges[..ascii] } else { ranges });
            let end = if only_ascii { range.end().min('\x7F') } else { range.end() };
            let character = match rng.usize(..8) {
                0..=3 if (range.start()..=end).contains(&noise) => noise,
                4 => pick(rng, &[range.start(), end]),
                _ => rng.char(range.start()..=end),
            };
            text.extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
    }
}
