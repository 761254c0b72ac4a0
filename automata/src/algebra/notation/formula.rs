//! Writes a set as named classes that are added, intersected and subtracted.
//!
//! Whatever the names still get wrong is corrected by a list of ranges.

use std::cell::LazyCell;

use super::names::{Named, parse_class};
use super::search::{Approximation, Operator, one_name, several_names};
use super::{FEW_RANGES, beyond_ascii, length, ranges};
use crate::CharSet;
use crate::thompson::Unit;

#[derive(Clone)]
enum Operand {
    Name(&'static Named),
    List(CharSet),
}

impl Operand {
    fn set(&self) -> &CharSet {
        match self {
            Self::Name(named) => &named.set,
            Self::List(set) => set,
        }
    }
}

type Step = (Operator, Operand);

/// Steps that apply from left to right to the empty set. The first adds a name.
pub(super) struct Formula {
    steps: Vec<Step>,
    negated: bool,
}

impl Formula {
    /// A formula for `set`, if there is one that is shorter than its ranges.
    pub(super) fn find(set: &CharSet, unit: Unit) -> Option<Self> {
        if unit == Unit::Byte || beyond_ascii(set).len() < FEW_RANGES {
            return None;
        }
        let complement = CharSet::all().difference(set);
        let candidates = |search: fn(&CharSet) -> Vec<Approximation>| -> Vec<Self> {
            let for_target = |(target, negated)| {
                search(target).into_iter().map(move |names| Self::corrected(names, target, negated))
            };
            [(set, false), (&complement, true)].into_iter().flat_map(for_target).collect()
        };
        let mut formulas = candidates(one_name);
        if formulas.is_empty() {
            formulas = candidates(several_names);
        }
        formulas.sort_by_cached_key(|formula| length(&formula.pattern()));
        let listed = LazyCell::new(|| length(&ranges::class(set, unit, usize::MAX)));
        // A range takes a character at least, so a long list need not be written to be measured.
        let is_shorter = |length| length < set.ranges.len() || length < *listed;
        // Reading it back guards against regex-syntax, whose negation slips at the surrogates.
        formulas.into_iter().find(|formula| {
            let pattern = formula.pattern();
            is_shorter(length(&pattern)) && parse_class(&pattern).as_ref() == Some(set)
        })
    }

    /// Adds the lists that make `names` give exactly `target`.
    fn corrected(names: Approximation, target: &CharSet, negated: bool) -> Self {
        let step = |(operator, named)| (operator, Operand::Name(named));
        let mut steps: Vec<_> = names.into_iter().map(step).collect();
        let found = evaluate(&steps);
        let (lacking, surplus) = (target.difference(&found), found.difference(target));
        if !surplus.is_empty() {
            steps.push((Operator::Subtract, Operand::List(surplus)));
        }
        if !lacking.is_empty() {
            // Among the first terms it needs no brackets, but a later step may take it away.
            let early = steps.iter().take_while(|step| step.0 == Operator::Add).count();
            steps.insert(early, (Operator::Add, Operand::List(lacking)));
            if evaluate(&steps) != *target {
                steps[early..].rotate_left(1);
            }
        }
        Self { steps, negated }
    }

    pub(super) fn pattern(&self) -> String {
        if let [(_, Operand::Name(named))] = self.steps[..] {
            let mut text = named.pattern();
            if self.negated {
                text[..2].make_ascii_uppercase();
            }
            return text;
        }
        let (mut text, mut previous) = (String::new(), Operator::Add);
        for (operator, operand) in &self.steps {
            // Juxtaposition binds tightest: `a--bc` takes away both `b` and `c`.
            match operator {
                Operator::Add if previous != Operator::Add => text = format!("[{text}]"),
                Operator::Subtract if previous != Operator::Subtract => text += "--",
                Operator::Intersect => text += "&&",
                Operator::Add | Operator::Subtract => {}
            }
            text += &match operand {
                Operand::Name(named) => named.pattern(),
                Operand::List(set) => ranges::list(set, Unit::Char, usize::MAX).replace('&', r"\&"),
            };
            previous = *operator;
        }
        format!("[{}{text}]", if self.negated { "^" } else { "" })
    }

    /// The formula in words, with no more than `shown` ranges in each list.
    pub(super) fn describe(&self, shown: usize) -> String {
        let mut text = String::new();
        for (operator, operand) in &self.steps {
            text += match operator {
                _ if text.is_empty() => "",
                Operator::Add => " + ",
                Operator::Intersect => " & ",
                Operator::Subtract => " - ",
            };
            match operand {
                // `\p{L}` says more than `L`.
                Operand::Name(named) if named.name.len() <= 2 => text += &named.pattern(),
                Operand::Name(named) => text += named.name,
                Operand::List(set) => {
                    text += &format!("[{}]", ranges::list(set, Unit::Char, shown))
                }
            }
        }
        match (self.negated, self.steps.len()) {
            (false, _) => text,
            (true, 1) => format!("not {text}"),
            (true, _) => format!("not ({text})"),
        }
    }
}

fn evaluate(steps: &[Step]) -> CharSet {
    let Some(((_, first), rest)) = steps.split_first() else { return CharSet::default() };
    rest.iter().fold(first.set().clone(), |set, (operator, with)| match operator {
        Operator::Add => set.union(with.set()),
        Operator::Intersect => set.intersection(with.set()),
        Operator::Subtract => set.difference(with.set()),
    })
}
