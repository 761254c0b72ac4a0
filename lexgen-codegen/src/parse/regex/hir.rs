//! Facts about a parsed pattern, and changes to it. Nothing here recurses on its depth.

use std::convert::Infallible;

use regex_syntax::hir::{self, Class, ClassBytes, ClassBytesRange, ClassUnicode};
use regex_syntax::hir::{ClassUnicodeRange, Hir, HirKind};

use crate::capture::GroupId;
use crate::grammar::Preference;

pub struct Traits {
    /// Twice the number of characters in a shortest match.
    pub priority: usize,
    pub preference: Preference,
}

pub fn traits(pattern: &Hir) -> Traits {
    let mut preference = Preference::Any;
    let priority = fold(pattern, |kind, parts: Vec<usize>| match kind {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(hir::Literal(bytes)) => {
            2 * str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => {
            if !repetition.greedy {
                preference = Preference::First;
            }
            parts[0].saturating_mul(repetition.min as usize)
        }
        HirKind::Capture(_) | HirKind::Concat(_) => {
            parts.iter().fold(0, |sum, &part| part.saturating_add(sum))
        }
        HirKind::Alternation(_) => *parts.iter().min().unwrap_or(&0),
    });
    Traits { priority, preference }
}

/// Lets each ASCII letter that `pattern` accepts come in either case.
pub fn ignore_ascii_case(pattern: &Hir) -> Hir {
    rewrite(pattern, |kind, mut parts| match kind {
        HirKind::Literal(hir::Literal(bytes)) => {
            for &byte in bytes {
                let class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
                parts.push(with_both_cases(Class::Bytes(class)));
            }
            Hir::concat(parts)
        }
        HirKind::Class(class) => with_both_cases(class.clone()),
        _ => rebuild(kind, parts),
    })
}

/// The pattern as it would be with `(?:…)` for each group.
pub fn without_groups(pattern: &Hir) -> Hir {
    rewrite(pattern, |kind, mut parts| match kind {
        HirKind::Capture(_) => parts.remove(0),
        _ => rebuild(kind, parts),
    })
}

fn rewrite(pattern: &Hir, node: fn(&HirKind, Vec<Hir>) -> Hir) -> Hir {
    fold(pattern, node)
}

/// The same node, over other children.
fn rebuild(kind: &HirKind, mut parts: Vec<Hir>) -> Hir {
    match kind {
        HirKind::Empty => Hir::empty(),
        HirKind::Look(look) => Hir::look(*look),
        HirKind::Literal(literal) => Hir::literal(literal.0.clone()),
        HirKind::Class(class) => Hir::class(class.clone()),
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(parts.remove(0))),
        HirKind::Capture(hir::Capture { index, name, .. }) => {
            let (name, sub) = (name.clone(), Box::new(parts.remove(0)));
            Hir::capture(hir::Capture { index: *index, name, sub })
        }
        HirKind::Concat(_) => Hir::concat(parts),
        HirKind::Alternation(_) => Hir::alternation(parts),
    }
}

pub struct NamedGroup<'a> {
    pub name: &'a str,
    pub id: GroupId,
    pub pattern: &'a Hir,
    /// Whether it lies in a branch, or in a repeat that can be left out.
    pub is_optional: bool,
}

/// From left to right.
pub fn named_groups(pattern: &Hir) -> Vec<NamedGroup<'_>> {
    let (mut groups, mut stack) = (Vec::new(), vec![(pattern, false)]);
    while let Some((node, mut is_optional)) = stack.pop() {
        match node.kind() {
            HirKind::Capture(hir::Capture { index, name: Some(name), sub }) => {
                groups.push(NamedGroup { name, id: GroupId(*index), pattern: sub, is_optional });
            }
            HirKind::Alternation(_) | HirKind::Repetition(hir::Repetition { min: 0, .. }) => {
                is_optional = true;
            }
            _ => {}
        }
        let mut subs = node.kind().subs();
        while let [rest @ .., last] = subs {
            stack.push((last, is_optional));
            subs = rest;
        }
    }
    groups
}

fn with_both_cases(mut class: Class) -> Hir {
    match &mut class {
        Class::Bytes(class) => class.case_fold_simple(),
        Class::Unicode(class) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut letters = ascii.clone();
            letters.intersect(class);
            letters.case_fold_simple();
            letters.intersect(&ascii);
            class.union(&letters);
        }
    }
    Hir::class(class)
}

/// Computes a value for each node from those of its children, and returns the root's.
fn fold<T>(pattern: &Hir, combine: impl FnMut(&HirKind, Vec<T>) -> T) -> T {
    struct Fold<T, F>(Vec<T>, F);

    impl<T, F: FnMut(&HirKind, Vec<T>) -> T> hir::Visitor for Fold<T, F> {
        type Output = T;
        type Err = Infallible;

        fn visit_post(&mut self, node: &Hir) -> Result<(), Infallible> {
            let Self(values, combine) = self;
            let children = values.split_off(values.len() - node.kind().subs().len());
            values.push(combine(node.kind(), children));
            Ok(())
        }

        fn finish(mut self) -> Result<T, Infallible> {
            Ok(self.0.remove(0))
        }
    }

    let Ok(value) = hir::visit(pattern, Fold(Vec::new(), combine));
    value
}
