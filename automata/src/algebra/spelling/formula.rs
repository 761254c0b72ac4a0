//! Writes a set as named classes that are added, intersected and subtracted.
//!
//! The shortest formula is a set-cover problem, so the search is greedy. It looks only beyond
//! ASCII; whatever a formula still gets wrong is corrected by a list of ranges.

use std::cell::RefCell;
use std::collections::VecDeque;

use super::names::{Named, parse_class};
use super::{length, ranges};
use crate::CharSet;
use crate::thompson::Unit;

/// A set with fewer ranges beyond ASCII is simply listed.
const FEW_RANGES: usize = 3;
/// About how many characters a range beyond ASCII takes to write.
const RANGE_COST: usize = 8;
const MOST_NAMES: usize = 8;
const SEARCHES_KEPT: usize = 32;
/// How many of the names nearest to a set are tried as the first of its formula.
const NEAREST: usize = 4;
/// Any other name is tried first if it leaves out no more ranges than this.
const NEARLY_COVERS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Add,
    Intersect,
    Subtract,
}

impl Operator {
    fn apply(self, left: &CharSet, right: &CharSet) -> CharSet {
        match self {
            Self::Add => left.union(right),
            Self::Intersect => left.intersection(right),
            Self::Subtract => left.difference(right),
        }
    }
}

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
        let candidates = |search: fn(&CharSet) -> Vec<Vec<Step>>| -> Vec<Self> {
            let for_target = |(target, negated)| {
                search(target).into_iter().map(move |steps| Self::corrected(steps, target, negated))
            };
            [(set, false), (&complement, true)].into_iter().flat_map(for_target).collect()
        };
        let mut formulas = candidates(one_name);
        if formulas.is_empty() {
            formulas = candidates(several_names);
        }
        formulas.sort_by_cached_key(|formula| length(&formula.pattern()));
        let listed = length(&ranges::class(set, unit, usize::MAX));
        // Reading it back guards against regex-syntax, whose negation slips at the surrogates.
        formulas.into_iter().find(|formula| {
            let pattern = formula.pattern();
            length(&pattern) < listed && parse_class(&pattern).as_ref() == Some(set)
        })
    }

    /// Adds the lists that make `steps` give exactly `target`.
    fn corrected(mut steps: Vec<Step>, target: &CharSet, negated: bool) -> Self {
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
    steps.iter().fold(CharSet::default(), |set, (operator, with)| operator.apply(&set, with.set()))
}

/// The ranges of `set` that end beyond ASCII.
fn beyond_ascii(set: &CharSet) -> &[(char, char)] {
    &set.ranges[set.ranges.partition_point(|range| range.1.is_ascii())..]
}

/// The usual case, which needs no search: a name that is right except in ASCII.
fn one_name(target: &CharSet) -> Vec<Vec<Step>> {
    let fits = |named: &&Named| beyond_ascii(&named.set) == beyond_ascii(target);
    Named::all().iter().filter(fits).map(|n| vec![(Operator::Add, Operand::Name(n))]).collect()
}

/// The edges of one automaton mostly differ in ASCII alone, so recent searches are kept.
fn several_names(target: &CharSet) -> Vec<Vec<Step>> {
    thread_local! {
        static RECENT: RefCell<VecDeque<(CharSet, Vec<Vec<Step>>)>> = RefCell::default();
    }
    let target = target.difference(&CharSet::from('\0'..='\x7F'));
    RECENT.with_borrow_mut(|recent| {
        let known = recent.iter().position(|(set, _)| *set == target);
        let found = known
            .and_then(|index| recent.remove(index))
            .map_or_else(|| search(&target), |hit| hit.1);
        recent.truncate(SEARCHES_KEPT - 1);
        recent.push_front((target, found.clone()));
        found
    })
}

/// Greedy searches from the names nearest to the target, and from those that nearly cover it.
fn search(target: &CharSet) -> Vec<Vec<Step>> {
    let mut useful: Vec<_> = Named::all().iter().filter(|n| shares_edges(&n.set, target)).collect();
    useful.sort_by_cached_key(|named| errors(&named.set, target));
    let covers = |n: &&Named| beyond_ascii(&target.difference(&n.set)).len() <= NEARLY_COVERS;
    let (nearest, others) = useful.split_at(useful.len().min(NEAREST));
    let mut found = Vec::new();
    for first in nearest.iter().copied().chain(others.iter().copied().filter(covers)) {
        let steps = improve(vec![(Operator::Add, Operand::Name(first))], target, &useful);
        // One name was not enough, so two that are exact will hardly be bettered.
        if steps.len() <= 2 && errors(&evaluate(&steps), target) == 0 {
            return vec![steps];
        }
        found.push(steps);
    }
    found
}

/// Whether ranges of `set` start or stop where those of `target` do. If not, it cannot help.
fn shares_edges(set: &CharSet, target: &CharSet) -> bool {
    let apart = beyond_ascii(set).len() + beyond_ascii(target).len();
    errors(set, target) + FEW_RANGES <= apart + 1
}

/// The number of ranges beyond ASCII in which two sets differ.
fn errors(set: &CharSet, target: &CharSet) -> usize {
    beyond_ascii(&set.combine(target, |left, right| left != right)).len()
}

/// Appends steps for as long as one saves more than it costs to write.
fn improve(mut steps: Vec<Step>, target: &CharSet, names: &[&'static Named]) -> Vec<Step> {
    while steps.len() < MOST_NAMES
        && let Some(step) = best_step(&evaluate(&steps), target, names)
    {
        steps.push(step);
    }
    steps
}

fn best_step(current: &CharSet, target: &CharSet, names: &[&'static Named]) -> Option<Step> {
    let wrong = errors(current, target);
    let (mut least, mut best) = (wrong * RANGE_COST, None);
    for &named in names {
        let cost = |errors| named.pattern().len() + errors * RANGE_COST;
        // A name seldom mends more ranges than it has, which spares most of them a trial.
        let at_best = cost(wrong.saturating_sub(2 * named.set.ranges.len()));
        for operator in [Operator::Add, Operator::Subtract, Operator::Intersect] {
            if at_best < least {
                let cost = cost(errors(&operator.apply(current, &named.set), target));
                if cost < least {
                    (least, best) = (cost, Some((operator, Operand::Name(named))));
                }
            }
        }
    }
    best
}
