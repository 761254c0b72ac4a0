//! Groups, closers and conditions on the previous token, for a random grammar.

use fastrand::Rng;

use super::{one_in, pick};
use crate::{Effect, Grammar, Rule};

/// Each is a pattern around a rule's own, which stands for `_`. None lets it match the empty string.
const GROUPS: &[&str] = &[
    "(?<g>_)",
    "(?<g>a*)_",
    "_(?<g>[ab]*)",
    "_(?<g>b)?",
    "(?:(?<g>a|ab)b?)*_",
    "(?<g>[ab]?)_[ab]{0,2}",
    r"_(?<g>(?-u:\b)a*)?a*",
    "(?<g>^)?_",
];
const CLOSERS: &[&str] = &["b", "ab", "aba", "aab", " ", "\n", "é", "*/"];
const QUOTING_CLOSERS: &[&str] = &["{g}", "a{g}", "{g}b{g}", " {g} "];

/// Gives some of the rules `until`, `after`, or both. No tie or empty match comes of it.
pub fn add_delimiters(rng: &mut Rng, grammar: &mut Grammar) {
    let is_token = |&index: &usize| grammar.rules[index].effect == Effect::Token;
    let tokens: Vec<_> = (0..grammar.rules.len()).filter(is_token).collect();
    let (has_closers, has_after) = pick(rng, &[(true, false), (false, true), (true, true)]);
    let rarity = grammar.rules.len().div_ceil(2);
    for rule in &mut grammar.rules {
        if !rule.verbatim && rule.priority.is_some() && one_in(rng, rarity) {
            rule.pattern = pick(rng, GROUPS).replace('_', &format!("(?:{})", rule.pattern));
        }
        if has_closers && one_in(rng, rarity) {
            add_closer(rng, rule);
        }
        if has_after && one_in(rng, rarity.min(3)) {
            let named = tokens.iter().copied().filter(|_| rng.bool()).collect();
            *(if rng.bool() { &mut rule.after } else { &mut rule.not_after }) = named;
        }
    }
}

fn add_closer(rng: &mut Rng, rule: &mut Rule) {
    let quotes = rule.pattern.contains("(?<g>") && !one_in(rng, 4);
    rule.until = Some(pick(rng, if quotes { QUOTING_CLOSERS } else { CLOSERS }).to_owned());
    rule.nested = one_in(rng, 3);
}

/// Gives a field to each variant that has a group and no callback.
pub fn add_fields(grammar: &mut Grammar) {
    for rule in &mut grammar.rules {
        let is_bare = rule.effect == Effect::Token && !rule.callback && rule.script.is_none();
        rule.field = is_bare && rule.pattern.contains("(?<g>");
    }
}
