//! Regular expressions, and their text.
//!
//! Terms live in one arena and refer to each other by index. Equal terms have equal ids, and
//! nothing recurses to compare, write or drop one.

use std::collections::HashMap;
use std::rc::Rc;

use crate::algebra::notation;
use crate::thompson::Unit;
use crate::{CharSet, LimitError, Resource};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TermId(u32);

/// The empty word, which is the sequence of nothing.
pub(super) const EPSILON: TermId = TermId(0);

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Term {
    Set(CharSet),
    /// Never of one term, and never of sequences.
    Sequence(Vec<TermId>),
    /// Of two or more terms, none of them a choice or ε.
    Choice(Vec<TermId>),
    Repeat(Repeat),
}

/// `body{min,max}`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Repeat {
    pub(super) body: TermId,
    pub(super) min: usize,
    pub(super) max: Option<usize>,
}

struct Entry {
    term: Rc<Term>,
    size: usize,
    nullable: bool,
}

pub(super) struct Terms {
    entries: Vec<Entry>,
    ids: HashMap<Rc<Term>, TermId>,
    work: usize,
}

/// What is still to be written.
enum Piece {
    Term(TermId),
    Text(&'static str),
    Count(Repeat),
}

impl Terms {
    pub(super) fn new() -> Self {
        let mut terms = Self { entries: Vec::new(), ids: HashMap::new(), work: 0 };
        terms.intern(Term::Sequence(Vec::new()));
        terms
    }

    pub(super) fn set(&mut self, set: CharSet) -> TermId {
        self.intern(Term::Set(set))
    }

    pub(super) fn intern(&mut self, term: Term) -> TermId {
        let total =
            |parts: &[TermId]| parts.iter().map(|&p| self.size(p)).fold(0, usize::saturating_add);
        let (size, nullable, work) = match &term {
            Term::Set(_) => (1, false, 1),
            Term::Sequence(parts) => {
                (total(parts), parts.iter().all(|&p| self.is_nullable(p)), parts.len())
            }
            Term::Choice(parts) => {
                (total(parts), parts.iter().any(|&p| self.is_nullable(p)), parts.len())
            }
            &Term::Repeat(Repeat { body, min, .. }) => {
                (self.size(body).saturating_add(1), min == 0 || self.is_nullable(body), 1)
            }
        };
        self.work += work;
        *self.ids.entry(Rc::new(term)).or_insert_with_key(|term| {
            self.entries.push(Entry { term: Rc::clone(term), size, nullable });
            TermId(self.entries.len() as u32 - 1)
        })
    }

    pub(super) fn get(&self, id: TermId) -> &Term {
        &self.entries[id.0 as usize].term
    }

    /// The least number of characters that the term takes to write.
    pub(super) fn size(&self, id: TermId) -> usize {
        self.entries[id.0 as usize].size
    }

    /// Whether the term matches the empty word.
    pub(super) fn is_nullable(&self, id: TermId) -> bool {
        self.entries[id.0 as usize].nullable
    }

    /// A measure of the time and memory spent on terms so far.
    pub(super) fn work(&self) -> usize {
        self.work
    }

    /// The pattern for `root`, unless it has more than `limit` characters.
    pub(super) fn write(
        &self,
        root: TermId,
        unit: Unit,
        limit: usize,
    ) -> Result<String, LimitError> {
        let mut written = HashMap::new();
        let (mut text, mut length, mut needs_flag) = (String::new(), 0, false);
        let mut stack = vec![if root == EPSILON { Piece::Text("()") } else { Piece::Term(root) }];
        while let Some(piece) = stack.pop() {
            let before = text.len();
            match piece {
                Piece::Text(piece) => text += piece,
                Piece::Count(repeat) => text += &count(repeat),
                Piece::Term(id) => match self.get(id) {
                    Term::Set(set) => {
                        text += written.entry(id).or_insert_with(|| notation::pattern(set, unit));
                        needs_flag |= set.ranges.last().is_none_or(|range| !range.1.is_ascii());
                    }
                    term => stack.extend(self.pieces(term).into_iter().rev()),
                },
            }
            length += text[before..].chars().count();
            LimitError::check(Resource::PatternLength, length, limit)?;
        }
        let flag = if needs_flag && unit == Unit::Byte { "(?-u)" } else { "" };
        LimitError::check(Resource::PatternLength, length + flag.len(), limit)?;
        Ok(format!("{flag}{text}"))
    }

    /// How a term is written in terms of its parts.
    fn pieces(&self, term: &Term) -> Vec<Piece> {
        let part = |id, bracket: bool| match bracket {
            true => vec![Piece::Text("("), Piece::Term(id), Piece::Text(")")],
            false => vec![Piece::Term(id)],
        };
        match *term {
            Term::Set(_) => Vec::new(),
            Term::Sequence(ref parts) => parts
                .iter()
                .flat_map(|&id| part(id, matches!(self.get(id), Term::Choice(_))))
                .collect(),
            Term::Choice(ref parts) => {
                parts.iter().flat_map(|&id| [Piece::Text("|"), Piece::Term(id)]).skip(1).collect()
            }
            // `www` reads better than `w{3}`.
            Term::Repeat(Repeat { body, min: times @ ..=3, max })
                if max == Some(times)
                    && matches!(self.get(body), Term::Set(set) if set.len() == 1) =>
            {
                (0..times).map(|_| Piece::Term(body)).collect()
            }
            Term::Repeat(repeat) => {
                let mut pieces = part(repeat.body, !matches!(self.get(repeat.body), Term::Set(_)));
                pieces.push(Piece::Count(repeat));
                pieces
            }
        }
    }
}

fn count(Repeat { min, max, .. }: Repeat) -> String {
    match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}
