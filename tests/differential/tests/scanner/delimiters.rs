//! Closers, the previous token and groups, against the oracle and the linear bound.

use fastrand::Rng;
use lexgen_codegen::__private::captures::GroupFinder;
use lexgen_codegen::Dialect;
use lexgen_differential::{Path, Pieces, Subject, compare, shrink};
use lexgen_oracle::random::{
    Inputs, add_delimiters, add_fields, realistic_grammar, tangled_grammar,
};
use lexgen_oracle::{Grammar, Group, Kind, Oracle, Rule};

use crate::seeds::{chosen_seeds, seeds};

#[test]
fn every_path_agrees_with_the_oracle() {
    let (mut closed, mut conditional) = (0, 0);
    for seed in seeds(0..300) {
        let rng = &mut Rng::with_seed(seed.0);
        let mut grammar =
            if seed.0 % 6 == 0 { realistic_grammar(rng) } else { tangled_grammar(rng) };
        add_delimiters(rng, &mut grammar);
        let Ok(subject) = Subject::of(&grammar) else { continue };
        let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
        for len in [5, 20, 60, 400] {
            let text = inputs.generate(rng, len);
            if compare(&subject, &oracle, &text, seed.0).is_err() {
                panic!("{}", shrink(&grammar, &text, seed.0));
            }
            for item in subject.lex(Path::Plain, &text).items {
                let Kind::Rule(number) = item.kind else { continue };
                closed += usize::from(grammar.rules[number].until.is_some());
                conditional += usize::from(!grammar.rules[number].after.is_empty());
            }
        }
    }
    assert!(
        chosen_seeds().is_some() || closed > 500 && conditional > 100,
        "{closed}, {conditional}"
    );
}

/// The encoded tagged DFA, on tokens in their context, of `str` and of `[u8]`.
#[test]
fn groups_are_those_of_the_regex_crate() {
    let mut compared = 0;
    for seed in seeds(0..400) {
        let rng = &mut Rng::with_seed(seed.0);
        let Grammar { bytes, rules, .. } = tangled_grammar(rng);
        let [before, inside, after] = [0; 3].map(|_| &rng.choice(&rules).unwrap().pattern);
        let repeat = rng.choice(["", "", "?", "+", "*?", "{2}"]).unwrap();
        let pattern = format!("(?:{before})?(?<g>{inside}){repeat}(?:{after})");
        let mut grammar =
            Grammar { bytes, rules: vec![Rule::regex(&pattern)], ..Grammar::default() };
        add_fields(&mut grammar);
        let built = lexgen_codegen::__private::build(
            &syn::parse_str(&grammar.to_string()).unwrap(),
            Dialect::Lex,
        );
        let (Some(stages), Ok(subject)) = (&built.stages, Subject::of(&grammar)) else { continue };
        let finder =
            GroupFinder::new(&stages.automaton.submatchers[0].captures, built.grammar.unit);
        let (id, group) = (built.grammar.rules[0].captures[0].text.group(), Group::new(&pattern));
        let text = Inputs::new(&grammar).generate(rng, 300);
        for item in subject
            .lex(Path::Plain, &text)
            .items
            .into_iter()
            .filter(|item| item.kind == Kind::Rule(0))
        {
            let found = finder.find(&text, item.span.clone(), [id].into_iter());
            assert_eq!(
                found,
                [group.find(&text, item.span.clone())],
                "{pattern} at {:?} of {}",
                item.span,
                text.escape_ascii()
            );
            compared += 1;
        }
    }
    assert!(chosen_seeds().is_some() || compared > 3000, "only {compared} tokens");
}

/// Every opener and body over two letters, up to a length: each period and overlap of a closer.
#[test]
fn the_search_agrees_with_the_naive_one_on_all_short_texts() {
    let words = |len: usize| {
        (0..1 << len)
            .map(move |bits: usize| Vec::from_iter((0..len).map(|at| b"ab"[bits >> at & 1])))
    };
    for (pattern, until, nested) in
        [("(?<g>[ab]+) ", "{g}", false), ("a(?<g>[ab]{2})", "{g}b", true), ("[ab]{4}", "ab", true)]
    {
        let rule = Rule { until: Some(until.into()), nested, ..Rule::regex(pattern) };
        let grammar = Grammar { rules: vec![rule], ..Grammar::default() };
        let (subject, oracle) = (Subject::of(&grammar).unwrap(), Oracle::new(&grammar));
        for (split, mut text) in (1..=5).flat_map(|split| {
            words(if nested { split + 7 } else { 12 }).map(move |text| (split, text))
        }) {
            if !nested {
                text.insert(split, b' ');
            }
            let items = subject.lex(Path::Plain, &text).items;
            assert_eq!(items, oracle.lex(&text, &items), "{}", text.escape_ascii());
            assert_eq!(subject.lex_stream(Path::Plain, Pieces::of(&text, 1), 0).items, items);
        }
    }
}

#[test]
fn a_long_closer_costs_a_few_steps_for_each_byte() {
    let n = 2000;
    let (run, short) = ("a".repeat(n), "a".repeat(n - 1));
    let cases = [
        ("<(?<g>a*)>", "{g}b", false, format!("<{run}>{}b", run.repeat(5))),
        ("<(?<g>a*)>", "b{g}", false, format!("<{run}>{}b{run}", format!("b{short}").repeat(5))),
        ("<(?<g>a*)>", "{g}", false, format!("<{run}>{}{run}", format!("{short}b").repeat(5))),
        ("a*b", "c", true, format!("{run}b{}c", run.repeat(5))),
        ("a", "b", true, format!("{run}{}", "b".repeat(n))),
        ("ab", "c", true, "abxc".repeat(n)),
    ];
    for (pattern, until, nested, text) in cases {
        let rule = Rule { until: Some(until.into()), nested, ..Rule::regex(pattern) };
        let subject = Subject::of(&Grammar { rules: vec![rule], ..Grammar::default() }).unwrap();
        let text = text.as_bytes();
        for trace in [
            subject.lex(Path::Plain, text),
            subject.lex_stream(Path::Plain, Pieces::of(text, 1), 0),
        ] {
            assert!(
                trace.items.iter().all(|item| item.kind == Kind::Rule(0)),
                "{pattern} until {until}"
            );
            assert!(
                trace.total_steps < 12 * text.len(),
                "{pattern} until {until}: {} steps",
                trace.total_steps
            );
        }
    }
}
