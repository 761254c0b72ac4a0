//! A pattern as a tree. A byte is the character of the same number, and case is already folded.

use std::rc::Rc;

use lexgen_automata::CharSet;

pub(crate) fn all_bytes() -> CharSet {
    CharSet::from('\0'..='\u{FF}')
}

/// `^head/trail`. `$` is the trail `\n`.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub at_line_start: bool,
    pub head: Regex,
    pub trail: Option<Regex>,
}

/// Shared, since a definition can be used many times.
#[derive(Clone, Debug)]
pub(crate) struct Regex(Rc<Node>);

#[derive(Debug)]
pub(crate) struct Node {
    pub(super) kind: Kind,
    /// The nodes of the tree, with its definitions written out.
    pub(super) size: usize,
    pub(super) depth: usize,
    pub is_nullable: bool,
    /// As flex judges it: by whether it has a `|` or a repeat.
    pub has_variable_length: bool,
}

#[derive(Debug)]
pub(super) enum Kind {
    Set(CharSet),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat {
        part: Regex,
        min: u32,
        max: Option<u32>,
    },
    /// A definition that can stay one, as a subpattern of this name.
    Named(String, Regex),
}

impl std::ops::Deref for Regex {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Kind {
    pub(super) fn parts(&self) -> &[Regex] {
        match self {
            Self::Set(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat { part, .. } | Self::Named(_, part) => std::slice::from_ref(part),
        }
    }
}

impl Regex {
    pub(super) fn new(kind: Kind) -> Self {
        if let Kind::Sequence(parts) | Kind::Choice(parts) = &kind
            && let [only] = &parts[..]
        {
            return only.clone();
        }
        let parts = kind.parts();
        let is_nullable = match &kind {
            Kind::Set(_) => false,
            Kind::Repeat { min: 0, .. } => true,
            Kind::Choice(_) => parts.iter().any(|part| part.is_nullable),
            _ => parts.iter().all(|part| part.is_nullable),
        };
        let has_variable_length = matches!(kind, Kind::Choice(_) | Kind::Repeat { .. })
            || parts.iter().any(|part| part.has_variable_length);
        let size = parts.iter().fold(1_usize, |sum, part| sum.saturating_add(part.size));
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Self(Rc::new(Node { kind, size, depth, is_nullable, has_variable_length }))
    }

    pub(crate) fn set(set: CharSet) -> Self {
        Self::new(Kind::Set(set))
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// The bytes that are a whole match by themselves.
    pub(crate) fn single_bytes(&self) -> CharSet {
        let parts = self.kind.parts();
        let required: Vec<_> = parts.iter().filter(|part| !part.is_nullable).collect();
        match (&self.kind, &required[..]) {
            (Kind::Set(set), _) => set.clone(),
            (Kind::Sequence(_), [only]) => only.single_bytes(),
            (Kind::Sequence(_), [_, _, ..])
            | (Kind::Repeat { min: 2.., .. }, [_])
            | (Kind::Repeat { max: Some(0), .. }, _) => CharSet::default(),
            _ => parts.iter().fold(CharSet::default(), |all, part| all.union(&part.single_bytes())),
        }
    }

    /// The same without the empty match, if that is as easy to write: `x+` for `x*`.
    pub(crate) fn without_empty(&self) -> Option<Self> {
        match &self.kind {
            _ if !self.is_nullable => Some(self.clone()),
            Kind::Named(_, part) => part.without_empty(),
            Kind::Repeat { max: Some(0), .. } => None,
            Kind::Repeat { part, max: Some(1), .. } => part.without_empty(),
            Kind::Repeat { part, max, .. } => {
                Some(Self::new(Kind::Repeat { part: part.without_empty()?, min: 1, max: *max }))
            }
            Kind::Choice(parts) => {
                let parts = parts.iter().map(Self::without_empty).collect::<Option<_>>()?;
                Some(Self::new(Kind::Choice(parts)))
            }
            Kind::Set(_) | Kind::Sequence(_) => None,
        }
    }
}
