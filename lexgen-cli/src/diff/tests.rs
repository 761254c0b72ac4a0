//! Random grammars and small changes to them, with each answer put to the oracle.

use fastrand::Rng;
use lexgen_codegen::__private::grammar::Dialect;
use lexgen_oracle::random::{Inputs, tangled_grammar};
use lexgen_oracle::{Effect, Grammar, Kind, Oracle, Rule, Then};

use super::compare::{Difference, compare};
use super::search::{Both, Extent};
use crate::load::{Definition, Draft};
use crate::loaded::Loaded;
use crate::origin::{File, Origin};
use crate::terminal::bytes_of;

/// What a grammar makes of the start of an input.
#[derive(Debug, PartialEq)]
enum First {
    /// `variant` is `None` for `skip` and `more`.
    Match {
        variant: Option<usize>,
        effect: Effect,
        then: Option<Then>,
        end: usize,
    },
    Unmatched {
        has_variant: bool,
    },
    End {
        has_variant: bool,
    },
}

/// The rules of one mode, rewritten so that the oracle shows every match, skipped ones too.
/// If it `has_before`, a rule of its own first passes over one character.
fn observer(grammar: &Grammar, mode: usize, has_before: bool) -> Grammar {
    let observed = |rule: &Rule| {
        let applies = rule.modes.contains(&mode) || rule.modes.is_empty() && mode == 0;
        let modes = vec![if applies { usize::from(has_before) } else { 2 }];
        Rule { modes, effect: Effect::Token, then: None, ..rule.clone() }
    };
    let mut rules: Vec<_> = grammar.rules.iter().map(observed).collect();
    let any = Rule::skip(if grammar.bytes { "(?s-u:.)" } else { "(?s:.)" });
    rules.extend(has_before.then_some(Rule { then: Some(Then::Switch(1)), ..any }));
    Grammar { bytes: grammar.bytes, modes: 3, rules, eof: true, ..Grammar::default() }
}

/// The first match of each text, after its first character if it `has_before`.
fn firsts(grammar: &Grammar, mode: usize, has_before: bool, texts: &[Vec<u8>]) -> Vec<First> {
    let observer = observer(grammar, mode, has_before);
    let oracle = Oracle::new(&observer);
    let first = |text: &Vec<u8>| {
        let item = oracle.lex(text, &[]).swap_remove(0);
        match item.kind {
            Kind::Rule(index) => {
                let Rule { effect, then, .. } = grammar.rules[index];
                let variant = (effect == Effect::Token).then_some(index);
                let then = then.filter(|&then| then != Then::Switch(mode));
                First::Match { variant, effect, then, end: item.span.end }
            }
            Kind::Error | Kind::Unknown => First::Unmatched { has_variant: grammar.unknown },
            Kind::Eof => First::End { has_variant: grammar.eof },
            Kind::Pending | Kind::Call(_) => unreachable!("these grammars have no scripts"),
        }
    };
    texts.iter().map(first).collect()
}

fn agree(grammars: &Both<Grammar>, mode: usize, has_before: bool, texts: &[Vec<u8>]) -> bool {
    let [old, new] = grammars.each_ref().map(|grammar| firsts(grammar, mode, has_before, texts));
    old == new
}

fn mutated(grammar: &Grammar, rng: &mut Rng) -> Grammar {
    let mut new = grammar.clone();
    let rule = &mut new.rules[rng.usize(..grammar.rules.len())];
    let (pattern, atom) = (rule.pattern.clone(), ["a", "b", " ", "$", r"(?-u:\b)"][rng.usize(..5)]);
    match rng.usize(..10) {
        0 => rule.pattern = format!("{pattern}{atom}"),
        1 => rule.pattern = format!("{pattern}(?:{atom})?"),
        2 => rule.pattern = format!("(?m:^){pattern}"),
        3 => rule.pattern = format!("(?:{pattern})+"),
        4 => rule.not_followed_by = Some(format!("a*{atom}")),
        5 => rule.except = Some(format!("..{atom}")),
        6 => rule.priority = Some(100),
        7 => rule.effect = Effect::Skip,
        8 if grammar.modes > 0 => rule.then = Some(Then::Push(rng.usize(..grammar.modes))),
        _ => (new.eof, new.unknown) = (rng.bool(), rng.bool()),
    }
    new
}

/// `None` if it has a tie, or is too large.
fn loaded(grammar: &Grammar) -> Option<Loaded> {
    let text = grammar.to_string();
    let input = syn::parse_str(&text).unwrap();
    let origin = Origin::Rust(File { name: String::new(), text });
    let draft = Definition { origin, input, dialect: Dialect::Lex }.build();
    let is_sound = draft.diagnostics.iter().all(|diagnostic| !diagnostic.is_error());
    is_sound.then(|| draft.accept().unwrap())
}

/// Every text of fewer than `length` characters, over those that the grammars use most.
fn texts_shorter_than(length: usize) -> Vec<Vec<u8>> {
    let longer = |texts: &Vec<Vec<u8>>| {
        Some(texts.iter().flat_map(|t| b"abc0 \n".map(|byte| [&t[..], &[byte]].concat())).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(length.min(4)).flatten().collect()
}

#[test]
fn witnesses_are_real_and_shortest_and_equivalent_grammars_agree() {
    let (mut different, mut in_context, mut in_other_mode, mut equivalent) = (0, 0, 0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let old = tangled_grammar(rng);
        let grammars = [mutated(&old, rng), old];
        let [Some(old), Some(new)] = grammars.each_ref().map(loaded) else { continue };
        let case = format!("seed {seed}:\n{}\n{}", grammars[0], grammars[1]);
        match compare([&old, &new], Extent::InContext).expect(&case) {
            Some(Difference { modes, witness, .. }) => {
                assert_eq!(modes[0], modes[1], "{case}");
                let (mode, has_before) =
                    (usize::from(modes[0].unwrap().0), witness.before.is_some());
                let text = [witness.before.as_slice(), &witness.input].concat();
                let text = bytes_of(&text, old.grammar.unit);
                assert!(!agree(&grammars, mode, has_before, &[text]), "{witness:?}, {case}");
                let shorter = texts_shorter_than(witness.len());
                assert!(agree(&grammars, mode, false, &shorter), "{witness:?}, {case}");
                different += 1;
                in_context += usize::from(has_before);
                in_other_mode += usize::from(mode > 0);
            }
            None => {
                let inputs = Inputs::new(&grammars[1]);
                let mut texts = texts_shorter_than(3);
                texts.extend((0..10).map(|_| inputs.generate(rng, 8)));
                for mode in 0..grammars[0].modes.max(1) {
                    assert!(agree(&grammars, mode, false, &texts), "{case}");
                    assert!(agree(&grammars, mode, true, &texts), "{case}");
                }
                equivalent += 1;
            }
        }
    }
    let counts = [different, in_context, in_other_mode, equivalent];
    assert!(counts.iter().all(|&count| count >= 5), "too few of some kind: {counts:?}");
}

#[test]
fn a_witness_of_two_patterns_matches_exactly_one() {
    let mut different = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let old = Grammar { bytes: false, modes: 0, ..tangled_grammar(rng) };
        let old = Grammar { rules: vec![Rule::regex(&old.rules[0].pattern)], ..old };
        let patterns = [mutated(&old, rng), old].map(|grammar| grammar.rules[0].pattern.clone());
        let drafts =
            patterns.each_ref().map(|pattern| Draft::of_regex(pattern, Default::default()));
        if drafts.iter().any(|draft| draft.compiled.is_none()) {
            continue;
        }
        let [old, new] = drafts.map(|draft| draft.accept().unwrap());
        let Some(found) = compare([&old, &new], Extent::WholeInput).unwrap() else { continue };
        let text = bytes_of(&found.witness.input, old.grammar.unit);
        let [old, new] = patterns.each_ref().map(|pattern| {
            let grammar = Grammar { rules: vec![Rule::regex(pattern)], ..Grammar::default() };
            let item = Oracle::new(&grammar).lex(&text, &[]).swap_remove(0);
            (item.kind, item.span.end) == (Kind::Rule(0), text.len())
        });
        assert_ne!(old, new, "seed {seed}: {patterns:?} on {:?}", found.witness);
        different += 1;
    }
    assert!(different >= 20, "only {different} pairs differ");
}
