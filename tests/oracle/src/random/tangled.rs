//! Small grammars over a few letters, whose rules overlap in every way.

use fastrand::Rng;

use super::{one_in, pick};
use crate::pattern::parse;
use crate::{Effect, Grammar, Rule, Then};

const ASCII: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "ab", "0", " ", r"\n", r"\r", "[ab]", "[a-c]", "[a0_]", "[^a]",
    r"[^b\n]", ".", "(?s:.)", r"[ \n]", "(?i:a)",
];
const UNICODE: &[&str] =
    &["é", "è", "中", "😀", "[é中]", "[^é]", "[à-ÿ]", "(?i:k)", "(?i:é)", r"\s", r"[^\x00-\x7F]"];
const LARGE_CLASSES: &[&str] = &[r"\w", r"\d", r"\p{Lu}", r"\p{Greek}"];
const BYTES: &[&str] =
    &[r"(?-u:\xFF)", r"(?-u:\xC3)", r"(?-u:[\x80-\xBF])", "(?-u:[^a])", "(?s-u:.)", r"\x00"];
const ANCHORS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const UNICODE_ANCHORS: &[&str] =
    &[r"\b", r"\B", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}"];

/// Each grammar uses only some features, so that one feature does not hide the faults of another.
struct Features {
    atoms: Vec<&'static str>,
    anchors: Vec<&'static str>,
    lazy: bool,
    filters: bool,
    modes: usize,
    more: bool,
}

/// No rule matches the empty string. Rules can tie only if they have no explicit priority.
pub fn tangled_grammar(rng: &mut Rng) -> Grammar {
    let bytes = one_in(rng, 4);
    let features = Features::new(rng, bytes);
    let mut rules: Vec<_> = (0..rng.usize(1..=6)).map(|_| features.rule(rng)).collect();
    if !one_in(rng, 6) {
        for (index, rule) in rules.iter_mut().enumerate() {
            rule.priority = Some(10 * rng.usize(..9) + index);
        }
    }
    let (eof, unknown) = (one_in(rng, 5), one_in(rng, 5));
    Grammar { bytes, modes: features.modes, rules, eof, unknown, ..Grammar::default() }
}

impl Features {
    fn new(rng: &mut Rng, bytes: bool) -> Self {
        let mut atoms = ASCII[..pick(rng, &[5, 7, ASCII.len(), ASCII.len()])].to_vec();
        for (wanted, more) in
            [(rng.bool(), UNICODE), (bytes, BYTES), (!bytes && one_in(rng, 20), LARGE_CLASSES)]
        {
            atoms.extend(more.iter().filter(|_| wanted));
        }
        let mut anchors = if one_in(rng, 3) { ANCHORS.to_vec() } else { Vec::new() };
        if !bytes && one_in(rng, 12) {
            anchors.extend(UNICODE_ANCHORS);
        }
        let modes = pick(rng, &[0, 0, 0, 2, 3]);
        Self {
            atoms,
            anchors,
            lazy: one_in(rng, 3),
            filters: one_in(rng, 3),
            modes,
            more: one_in(rng, 4),
        }
    }

    fn rule(&self, rng: &mut Rng) -> Rule {
        let mut filter = || (self.filters && one_in(rng, 4)).then(|| self.regex(rng, 2));
        let (followed_by, not_followed_by, except) = (filter(), filter(), filter());
        let mut rule = Rule { followed_by, not_followed_by, except, ..Rule::default() };
        while parse(&rule.pattern).properties().minimum_len().is_none_or(|len| len == 0) {
            rule.pattern = self.regex(rng, 3);
        }
        rule.effect = match rng.usize(..6) {
            0 => Effect::Skip,
            1 | 2 if self.more => Effect::More,
            _ => Effect::Token,
        };
        rule.callback = one_in(rng, 8);
        if self.modes > 0 {
            rule.modes = (0..self.modes).filter(|_| !one_in(rng, 3)).collect();
            let target = rng.usize(..self.modes);
            let then = pick(rng, &[Then::Push(target), Then::Pop, Then::Switch(target)]);
            rule.then = rng.bool().then_some(then);
        }
        rule
    }

    fn regex(&self, rng: &mut Rng, depth: usize) -> String {
        match if depth == 0 { 0 } else { rng.usize(..10) } {
            0 | 1 if !self.anchors.is_empty() && one_in(rng, 4) => pick(rng, &self.anchors).into(),
            0 | 1 => pick(rng, &self.atoms).into(),
            2..=5 => (0..rng.usize(2..=3)).map(|_| self.regex(rng, depth - 1)).collect(),
            6 => format!("({}|{})", self.regex(rng, depth - 1), self.regex(rng, depth - 1)),
            _ => {
                let repeat = pick(rng, &["*", "*", "+", "+", "?", "{1,3}", "{2,}", "{0,2}"]);
                let lazy = if self.lazy && rng.bool() { "?" } else { "" };
                format!("(?:{}){repeat}{lazy}", self.regex(rng, depth - 1))
            }
        }
    }
}
