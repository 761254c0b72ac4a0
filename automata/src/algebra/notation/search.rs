//! Finds named classes that come near to a set when added, intersected and subtracted.
//!
//! The shortest formula is a set-cover problem, so the search is greedy. It looks only beyond
//! ASCII.

use std::cell::RefCell;
use std::collections::VecDeque;

use super::bits::{Bits, Pieces};
use super::names::Named;
use super::{FEW_RANGES, beyond_ascii};
use crate::CharSet;

/// About how many characters a range beyond ASCII takes to write.
const RANGE_COST: usize = 8;
const MOST_NAMES: usize = 8;
const SEARCHES_KEPT: usize = 32;
/// How many of the names nearest to a set are tried as the first of its formula.
const NEAREST: usize = 4;
/// Any other name is tried first if it leaves out no more ranges than this.
const NEARLY_COVERS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Add,
    Intersect,
    Subtract,
}

/// Steps that apply from left to right to the empty set. The first adds.
pub(super) type Approximation = Vec<(Operator, &'static Named)>;

struct Candidate {
    named: &'static Named,
    bits: Bits,
}

/// The usual case, which needs no search: a name that is right except in ASCII.
pub(super) fn one_name(target: &CharSet) -> Vec<Approximation> {
    let fits = |named: &&Named| beyond_ascii(&named.set) == beyond_ascii(target);
    Named::all().iter().filter(fits).map(|named| vec![(Operator::Add, named)]).collect()
}

/// The edges of one automaton mostly differ in ASCII alone, so recent searches are kept.
pub(super) fn several_names(target: &CharSet) -> Vec<Approximation> {
    thread_local! {
        static RECENT: RefCell<VecDeque<(CharSet, Vec<Approximation>)>> = RefCell::default();
    }
    let mut target = CharSet { ranges: beyond_ascii(target).to_vec() };
    target.ranges.iter_mut().take(1).for_each(|(first, _)| *first = '\u{80}'.max(*first));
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
fn search(target: &CharSet) -> Vec<Approximation> {
    let pieces = Pieces::new(Named::all().iter().map(|named| &named.set).chain([target]));
    let target = &pieces.bits(target);
    let all = Named::all().iter().map(|named| Candidate { named, bits: pieces.bits(&named.set) });
    let mut useful: Vec<_> = all.filter(|name| shares_edges(&name.bits, target)).collect();
    useful.sort_by_cached_key(|name| name.bits.errors(target));
    let covers =
        |name: &&Candidate| apply(Operator::Subtract, target, &name.bits).ranges() <= NEARLY_COVERS;
    let (nearest, others) = useful.split_at(useful.len().min(NEAREST));
    let mut found = Vec::new();
    for first in nearest.iter().chain(others.iter().filter(covers)) {
        let (steps, errors) = improve(first, target, &useful);
        // One name was not enough, so two that are exact will hardly be bettered.
        if steps.len() <= 2 && errors == 0 {
            return vec![steps];
        }
        found.push(steps);
    }
    found
}

/// Whether ranges of `set` start or stop where those of `target` do. If not, it cannot help.
fn shares_edges(set: &Bits, target: &Bits) -> bool {
    set.errors(target) + FEW_RANGES <= set.ranges() + target.ranges() + 1
}

/// Appends steps for as long as one saves more than it costs to write. Also counts the ranges
/// that are still wrong.
fn improve(first: &Candidate, target: &Bits, names: &[Candidate]) -> (Approximation, usize) {
    let (mut steps, mut current) = (vec![(Operator::Add, first.named)], first.bits.clone());
    while steps.len() < MOST_NAMES
        && let Some((operator, name)) = best_step(&current, target, names)
    {
        steps.push((operator, name.named));
        current = apply(operator, &current, &name.bits);
    }
    (steps, current.errors(target))
}

fn best_step<'a>(
    current: &Bits,
    target: &Bits,
    names: &'a [Candidate],
) -> Option<(Operator, &'a Candidate)> {
    let wrong = current.errors(target);
    let (mut least, mut best) = (wrong * RANGE_COST, None);
    for name in names {
        let length = name.named.pattern().len();
        let cost = |errors| length + errors * RANGE_COST;
        // A name seldom mends more ranges than it has, which spares most of them a trial.
        let at_best = cost(wrong.saturating_sub(2 * name.named.set.ranges.len()));
        for operator in [Operator::Add, Operator::Subtract, Operator::Intersect] {
            if at_best < least {
                let cost = cost(apply(operator, current, &name.bits).errors(target));
                if cost < least {
                    (least, best) = (cost, Some((operator, name)));
                }
            }
        }
    }
    best
}

fn apply(operator: Operator, left: &Bits, right: &Bits) -> Bits {
    match operator {
        Operator::Add => left.combine(right, |left, right| left | right),
        Operator::Intersect => left.combine(right, |left, right| left & right),
        Operator::Subtract => left.combine(right, |left, right| left & !right),
    }
}
