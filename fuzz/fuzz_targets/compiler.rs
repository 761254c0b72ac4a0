//! Any patterns get errors, or a table that agrees with the oracle.
//!
//! Each line of the input is a rule: letters that choose its options, and then, after tabs, its
//! pattern and those of `followed_by`, `not_followed_by` and `except`.

#![no_main]

use lexgen_codegen::Dialect;
use lexgen_differential::{Subject, compare, shrink};
use lexgen_oracle::random::Inputs;
use lexgen_oracle::{Effect, Grammar, Oracle, Rule, Then};

/// They keep each run short.
const LIMITS: &str = "#[lex(limits(nfa_states = 400, dfa_states = 200))]";

libfuzzer_sys::fuzz_target!(|source: &str| {
    let grammar = grammar(source);
    let limited = syn::parse_str(&format!("{LIMITS}{grammar}")).expect("an enum");
    if grammar.rules.is_empty()
        || lexgen_codegen::__private::build(&limited, Dialect::Lex).has_errors()
    {
        return;
    }
    let subject = Subject::of(&grammar).expect("it compiled within smaller limits");
    let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
    let text = inputs.generate(&mut fastrand::Rng::with_seed(0), 70);
    if compare(&subject, &oracle, &text, 0).is_err() {
        panic!("{}", shrink(&grammar, &text, 0));
    }
});

fn grammar(source: &str) -> Grammar {
    let rules: Vec<_> = source.lines().enumerate().filter_map(rule).take(8).collect();
    let has_modes = rules.iter().any(|rule| rule.then.is_some() || !rule.modes.is_empty());
    let modes = if has_modes { 2 } else { 0 };
    Grammar { bytes: source.starts_with('b'), modes, rules, ..Grammar::default() }
}

fn rule((index, line): (usize, &str)) -> Option<Rule> {
    let mut fields = line.split('\t');
    let (letters, mut rule) = (fields.next()?, Rule::regex(fields.next()?));
    let mut filter = || fields.next().filter(|field| !field.is_empty()).map(str::to_owned);
    (rule.followed_by, rule.not_followed_by, rule.except) = (filter(), filter(), filter());
    for letter in letters.chars() {
        match letter {
            'c' => rule.callback = true,
            'i' => rule.ignore_case = true,
            'p' => rule.priority = Some(index),
            't' => rule.verbatim = true,
            's' => rule.effect = Effect::Skip,
            'm' => rule.effect = Effect::More,
            '1' => rule.modes = vec![1],
            '2' => rule.modes = vec![0, 1],
            '>' => rule.then = Some(Then::Push(1)),
            '<' => rule.then = Some(Then::Pop),
            _ => {}
        }
    }
    rule.verbatim &= rule.effect == Effect::Token;
    Some(rule)
}
