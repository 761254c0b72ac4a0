//! What an assertion can see of the characters on either side of it.

use regex_syntax::hir::{Class, HirKind, Look, LookSet};

use crate::{Alphabet, CharSet, ClassId};

/// A kind of character, as far as anchors and word boundaries care.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbor {
    /// No character: the start or the end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// Any other character of `\w`.
    UnicodeWord,
    /// Anything that the assertions in use do not single out.
    Other,
}

/// The kinds of neighbor that some patterns tell apart.
#[derive(Clone, Debug)]
pub struct Neighbors {
    kinds: Vec<Neighbor>,
    of_class: Vec<usize>,
}

impl Neighbors {
    pub(super) fn new(alphabet: &Alphabet, looks: LookSet) -> Self {
        let (mut kinds, mut of_class) = (vec![Neighbor::Edge], Vec::new());
        for members in alphabet.sets() {
            let kind = kind_of(members.ranges[0].0, looks);
            let index = kinds.iter().position(|&known| known == kind).unwrap_or(kinds.len());
            if index == kinds.len() {
                kinds.push(kind);
            }
            of_class.push(index);
        }
        Self { kinds, of_class }
    }

    /// The kinds in use. The first is `Edge`, which stands for all if there is no assertion.
    pub fn kinds(&self) -> &[Neighbor] {
        &self.kinds
    }

    /// The kind of a class other than the marker, as an index into [`kinds`](Self::kinds).
    pub fn of(&self, class: ClassId) -> usize {
        self.of_class[class.index()]
    }
}

fn kind_of(c: char, looks: LookSet) -> Neighbor {
    match c {
        _ if looks.is_empty() => Neighbor::Edge,
        '\n' if looks.contains_anchor_line() => Neighbor::LineFeed,
        '\r' if looks.contains_anchor_crlf() => Neighbor::CarriageReturn,
        '0'..='9' | 'A'..='Z' | '_' | 'a'..='z' if looks.contains_word() => Neighbor::AsciiWord,
        _ if looks.contains_word_unicode() && regex_syntax::is_word_character(c) => {
            Neighbor::UnicodeWord
        }
        _ => Neighbor::Other,
    }
}

/// The sets that the alphabet must respect for each class to have one kind.
pub(super) fn sets(looks: LookSet) -> Vec<CharSet> {
    let mut sets = Vec::new();
    if looks.contains_anchor_line() {
        sets.push('\n'.into());
    }
    if looks.contains_anchor_crlf() {
        sets.push('\r'.into());
    }
    if looks.contains_word() {
        sets.push(CharSet { ranges: vec![('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')] });
    }
    if looks.contains_word_unicode()
        && let Ok(word) = regex_syntax::parse(r"\w")
        && let HirKind::Class(Class::Unicode(class)) = word.kind()
    {
        let mut word = CharSet::default();
        for range in class.ranges() {
            word.push(range.start(), range.end());
        }
        sets.push(word);
    }
    sets
}

/// Whether `look` holds between two characters.
pub(super) fn holds(look: Look, before: Neighbor, after: Neighbor) -> bool {
    use Neighbor::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |kind| kind == AsciiWord || unicode && kind == UnicodeWord;
    let (left, right) = (is_word(before), is_word(after));
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => left != right,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => left == right,
        Look::WordStartAscii | Look::WordStartUnicode => !left && right,
        Look::WordEndAscii | Look::WordEndUnicode => left && !right,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !left,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !right,
    }
}
