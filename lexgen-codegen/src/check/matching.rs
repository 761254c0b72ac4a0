//! Sets of rules that match at once.

use crate::grammar::{Grammar, RuleId};

/// Where each of `items` is in `sorted`, if it is.
pub fn positions<T: Ord>(sorted: &[T], items: &[T]) -> Vec<usize> {
    let mut positions = Vec::new();
    for item in items {
        if let Ok(position) = sorted.binary_search(item) {
            positions.push(position);
        }
    }
    positions
}

/// Of some rules that match at once, those with the highest priority.
pub fn leaders<'a>(grammar: &Grammar, rules: &'a [RuleId]) -> &'a [RuleId] {
    let priority = |index: usize| grammar.rule(rules[index]).priority;
    let mut count = 1;
    while count < rules.len() && priority(count) == priority(0) {
        count += 1;
    }
    &rules[..count.min(rules.len())]
}
