//! Random grammars and inputs, against the oracle.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;
use lexgen_differential::{Path, Subject, compare, shrink};
use lexgen_oracle::random::{Inputs, realistic_grammar, tangled_grammar};
use lexgen_oracle::{Grammar, Oracle};
use lexgen_runtime::__tools::simd::{Native, Simd};

use crate::seeds::{chosen_seeds, seeds};

/// What a run covered, by name.
#[derive(Debug, Default)]
struct Tally(BTreeMap<String, usize>);

impl Tally {
    fn add(&mut self, what: impl Into<String>, count: usize) {
        *self.0.entry(what.into()).or_default() += count;
    }

    /// An item that took one step was found by the masks.
    fn add_shortcuts(&mut self, subject: &Subject, text: &[u8]) {
        let plain = subject.lex(Path::Plain, text);
        self.add("items", plain.items.len());
        for path in Path::FAST {
            let (fast, mut end) = (subject.lex(path, text), 0);
            for (index, item) in fast.items.iter().enumerate() {
                let skipped = &text[std::mem::replace(&mut end, item.span.end)..item.span.start];
                if fast.steps[index] > 1 || plain.steps[index] == 1 {
                    continue;
                } else if skipped.is_empty() {
                    let shortcut = subject.rule_of(item).map(|rule| subject.table.shortcut(rule));
                    shortcut.inspect(|shortcut| self.add(format!("{path:?} {shortcut}"), 1));
                } else if skipped.trim_ascii().is_empty() {
                    self.add(format!("{path:?} blank"), 1);
                }
            }
        }
    }

    fn add_features(&mut self, grammar: &Grammar, subject: &Subject) {
        let source = grammar.to_string();
        for feature in FEATURES {
            self.add(feature, source.contains(feature).into());
        }
        self.add("unbounded backup", subject.table.dfa.unbounded_backup.into());
        self.add("grammars", 1);
    }

    #[track_caller]
    fn require(&self, what: &str, least: usize) {
        let count = self.0.get(what).copied().unwrap_or(0);
        assert!(chosen_seeds().is_some() || count >= least, "too little of {what:?} in {self:?}");
    }
}

const FEATURES: [&str; 11] = [
    "utf8 = false",
    "中",
    "*?",
    " followed_by",
    "not_followed_by",
    "except",
    "^)",
    r"\\b",
    "push(",
    "more(",
    "|_| ()",
];

/// Compares on the texts that `texts` makes for each grammar.
fn run(
    quick_seeds: Range<u64>,
    generate: fn(&mut Rng) -> Grammar,
    texts: impl Fn(&Inputs, &mut Rng) -> Vec<Vec<u8>>,
) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds(quick_seeds) {
        let rng = &mut Rng::with_seed(seed.0);
        let grammar = generate(rng);
        let subject = match Subject::of(&grammar) {
            Ok(subject) => subject,
            Err(errors) => {
                let is_tie = errors.iter().all(|error| error.message.contains("both match"));
                let can_tie = grammar.rules.iter().any(|rule| rule.priority.is_none());
                let is_large = errors.iter().any(|error| error.message.contains("limit"));
                assert!(is_tie && can_tie || is_large, "{errors:#?}\n{grammar}");
                tally.add("refused", 1);
                continue;
            }
        };
        tally.add_features(&grammar, &subject);
        let oracle = Oracle::new(&grammar);
        for text in texts(&Inputs::new(&grammar), rng) {
            let breaks = rng.u64(..);
            if let Err(mismatch) = compare(&subject, &oracle, &text, breaks) {
                panic!("{mismatch}\nshrunk to\n{}", shrink(&grammar, &text, breaks));
            }
            tally.add("texts", 1);
            tally.add_shortcuts(&subject, &text);
        }
    }
    println!("{tally:?}");
    tally
}

/// Texts shorter than a vector, about one or two blocks long, and longer.
fn texts_of_every_size(inputs: &Inputs, rng: &mut Rng) -> Vec<Vec<u8>> {
    let sizes = [0..16, 14..20, 20..78, 78..90, 140..150, 300..600];
    let lengths = sizes.map(|sizes| rng.usize(sizes));
    lengths.map(|len| inputs.generate(rng, len)).into()
}

#[test]
fn tangled_grammars_agree_with_the_oracle() {
    let tally = run(0..300, tangled_grammar, texts_of_every_size);
    tally.require("grammars", 270);
    for feature in FEATURES.into_iter().chain(["unbounded backup"]) {
        tally.require(feature, 10);
    }
}

#[test]
fn realistic_grammars_agree_with_the_oracle() {
    let tally = run(0..120, realistic_grammar, texts_of_every_size);
    tally.require("grammars", 120);
    for shortcut in ["blank", "byte", "word", "keyword"].iter().filter(|_| Native::CLASSIFIES) {
        tally.require(&format!("Native {shortcut}"), 50);
    }
}

#[test]
fn tables_optimized_for_size_agree_with_the_oracle() {
    let mut tally = Tally::default();
    for seed in seeds(300..360) {
        let rng = &mut Rng::with_seed(seed.0);
        let grammar = tangled_grammar(rng);
        let Ok(subject) = Subject::with_options(&grammar, "#[lex(optimize = size)]") else {
            continue;
        };
        tally.add("several ranges", (subject.table.dfa.char_ranges.bytes.len() > 4).into());
        let oracle = Oracle::new(&grammar);
        for text in texts_of_every_size(&Inputs::new(&grammar), rng) {
            if let Err(mismatch) = compare(&subject, &oracle, &text, rng.u64(..)) {
                panic!("{mismatch}\non b\"{}\" with\n{grammar}", text.escape_ascii());
            }
        }
    }
    tally.require("several ranges", 10);
}

/// Each token of a short text comes to lie across the edge of a block, and at the end of input.
#[test]
fn tokens_slide_over_the_edges_of_blocks() {
    let tally = run(200..212, realistic_grammar, |inputs, rng| {
        let (filler, sample) = (inputs.generate(rng, 12), inputs.generate(rng, 24));
        let filler = [filler, b" ".to_vec()].concat();
        let is_boundary = |&cut: &usize| sample.get(cut).is_none_or(|byte| byte & 0xC0 != 0x80);
        let after = |offset: usize, tail: &[&[u8]]| {
            let mut text = b" ".repeat(offset % filler.len());
            text.extend(filler.repeat(offset / filler.len()));
            [text, tail.concat()].concat()
        };
        // The passes leave the last 80 bytes to the walk.
        let tail = filler.repeat(1 + 150 / filler.len());
        let slid = (38..=66).map(|offset| after(offset, &[&sample, b" ", &tail]));
        let cut = (0..=sample.len()).filter(is_boundary).map(|cut| after(52, &[&sample[..cut]]));
        slid.chain(cut).collect()
    });
    tally.require("texts", 500);
}
