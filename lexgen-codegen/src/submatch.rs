//! How to find some groups of a rule in its match: at fixed offsets, or else with a tagged DFA.

use lexgen_automata::thompson::Tag;
use lexgen_automata::{LimitError, TaggedDfa, tagged};
use lexgen_table::groups::Offset;
use regex_syntax::hir::{Hir, HirKind};

use crate::capture::GroupId;
use crate::grammar::{Grammar, Rule};

#[derive(Clone, Debug, Default)]
pub struct Submatcher {
    /// The start and the end of each group.
    ends: Vec<(GroupId, [Offset; 2])>,
    /// `None` if every offset is fixed.
    pub tagged: Option<TaggedDfa>,
}

/// A closer is found before the fields are, and also where no Rust code runs, so each has its own.
#[derive(Clone, Debug, Default)]
pub struct Submatchers {
    pub closer: Submatcher,
    pub captures: Submatcher,
}

impl Submatchers {
    pub(crate) fn new(grammar: &Grammar, rule: &Rule) -> Result<Self, LimitError> {
        let Some(pattern) = &rule.grouped else { return Ok(Self::default()) };
        let (mut quoted, mut captured) = (Vec::new(), Vec::new());
        if let Some(until) = &rule.until {
            for quote in &until.quotes {
                quoted.push(quote.1);
            }
        }
        for capture in &rule.captures {
            if let Some(group) = capture.text.group() {
                captured.push(group);
            }
        }
        let closer = Submatcher::new(grammar, pattern, &quoted)?;
        Ok(Self { closer, captures: Submatcher::new(grammar, pattern, &captured)? })
    }
}

impl Submatcher {
    fn new(grammar: &Grammar, pattern: &Hir, groups: &[GroupId]) -> Result<Self, LimitError> {
        let (fixed, mut tags, mut this) = (fixed_offsets(pattern), Vec::new(), Self::default());
        let mut offset = |tag| match fixed.iter().find(|known| known.0 == tag) {
            Some(known) => known.1,
            None => {
                tags.push(tag);
                Offset::Tag(tags.len() as u32 - 1)
            }
        };
        for &group in groups {
            if this.ends(group).is_none() {
                this.ends.push((group, [offset(Tag::Open(group.0)), offset(Tag::Close(group.0))]));
            }
        }
        if !tags.is_empty() {
            this.tagged = Some(tagged::determinize(grammar.unit, pattern, &tags, &grammar.limits)?);
        }
        Ok(this)
    }

    /// The start and the end of `group`, if it is one of those to find.
    pub fn ends(&self, group: GroupId) -> Option<[Offset; 2]> {
        self.ends.iter().find(|known| known.0 == group).map(|known| known.1)
    }

    pub fn registers(&self) -> usize {
        self.tagged.as_ref().map_or(0, |tagged| tagged.registers)
    }

    /// Whether the character after a match can change its groups, as in `(?<a>x\b)|(?<b>x)`.
    pub fn looks_ahead(&self) -> bool {
        for state in self.tagged.as_ref().map_or(&[][..], |tagged| &tagged.states) {
            let mut first = None;
            for values in &state.finals {
                if values.is_some() && *first.get_or_insert(values) != values {
                    return true;
                }
            }
        }
        false
    }
}

/// A piece of the sequence that every match goes through once.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Pattern(&'a Hir),
    Tag(Tag),
}

/// The tags with only text of a fixed length before them, or after them.
fn fixed_offsets(pattern: &Hir) -> Vec<(Tag, Offset)> {
    let (mut pieces, mut stack) = (Vec::new(), vec![Piece::Pattern(pattern)]);
    // This lists them from right to left.
    while let Some(piece) = stack.pop() {
        match if let Piece::Pattern(node) = piece { node.kind() } else { &HirKind::Empty } {
            HirKind::Concat(parts) => {
                for part in parts {
                    stack.push(Piece::Pattern(part));
                }
            }
            HirKind::Capture(group) => {
                stack.push(Piece::Tag(Tag::Open(group.index)));
                stack.push(Piece::Pattern(&group.sub));
                stack.push(Piece::Tag(Tag::Close(group.index)));
            }
            _ => pieces.push(piece),
        }
    }
    let mut fixed = Vec::new();
    for offset in [Offset::FromStart, Offset::FromEnd] {
        pieces.reverse();
        let mut bytes = 0;
        for &piece in &pieces {
            match piece {
                Piece::Tag(tag) => fixed.push((tag, offset(bytes))),
                Piece::Pattern(node) => {
                    match fixed_length(node).and_then(|len| bytes.checked_add(len)) {
                        Some(sum) => bytes = sum,
                        None => break,
                    }
                }
            }
        }
    }
    fixed
}

fn fixed_length(pattern: &Hir) -> Option<u32> {
    let length = pattern.properties().minimum_len()?;
    (pattern.properties().maximum_len()? == length).then_some(length.try_into().ok()?)
}
