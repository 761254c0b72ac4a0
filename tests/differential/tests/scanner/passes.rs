//! The SIMD passes of `Tokens`, on random grammars and on texts that are long enough for them.

use std::collections::BTreeMap;

use fastrand::Rng;
use lexgen_differential::{Arrays, Program};
use lexgen_oracle::random::{Inputs, data_grammar, realistic_grammar, scripted_grammar};
use lexgen_oracle::{Grammar, Rule};
use lexgen_runtime::__tools::simd::{Native, Simd};

use crate::seeds::{chosen_seeds, seeds};

#[track_caller]
fn check(program: &'static Program, text: &[u8], pieces: usize) {
    let arrays = Arrays { text, pieces };
    if let Err(mismatch) = program.check_on_every_cpu(&arrays).and(program.check(&arrays)) {
        panic!("{mismatch}\non b\"{}\" with\n{}", text.escape_ascii(), program.grammar);
    }
}

#[test]
fn tokens_hold_the_items_of_a_lexer() {
    let mut taken = BTreeMap::<String, usize>::new();
    for seed in seeds(0..140) {
        let rng = &mut Rng::with_seed(seed.0);
        let generators = [
            scripted_grammar,
            data_grammar,
            realistic_grammar,
            realistic_grammar,
            realistic_grammar,
        ];
        let grammar = generators[seed.0 as usize % generators.len()](rng);
        let Some(program) = Program::new(grammar) else { continue };
        for sizes in [100..200, 520..900, 2000..5000] {
            let (len, pieces) = (rng.usize(sizes), rng.usize(2..=6));
            check(program, &Inputs::new(program.grammar).generate(rng, len), pieces);
        }
        for (shortcut, count) in program.bulk_tokens() {
            *taken.entry(shortcut).or_default() += count;
        }
    }
    println!("{taken:?}");
    for shortcut in
        ["byte", "word", "keyword", "quoted", "decimal"].into_iter().filter(|_| Native::CLASSIFIES)
    {
        let count = taken.get(shortcut).copied().unwrap_or(0);
        assert!(chosen_seeds().is_some() || count >= 1000, "too few of {shortcut} in {taken:?}");
    }
}

/// The passes start after the first token, so each blank after that moves the rest by one bit.
#[test]
fn tokens_slide_over_the_edges_of_blocks() {
    for seed in seeds(300..316) {
        let rng = &mut Rng::with_seed(seed.0);
        let generate = if seed.0 % 4 == 0 { data_grammar } else { realistic_grammar };
        let Some(program) = Program::new(generate(rng)) else { continue };
        let inputs = Inputs::new(program.grammar);
        let (first, rest) = (inputs.generate(rng, 6), inputs.generate(rng, 600));
        for blanks in 1..=64 {
            check(program, &[&first[..], &b" ".repeat(blanks), &rest].concat(), 2);
        }
    }
}

/// Each text of a few numerals lies across the edge of a block in every way. Good numbers around it
/// keep the passes going.
#[test]
fn decimals_are_cut_as_the_dfa_cuts_them() {
    const NUMERALS: &[u8] = b"01.-";
    for number in [r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", r"[0-9]+(\.[0-9]+)*"] {
        let mut rules = vec![Rule::regex(number), Rule::skip(" +")];
        rules.extend("[ ] , : . -".split(' ').map(Rule::token));
        rules.iter_mut().enumerate().for_each(|(index, rule)| rule.priority = Some(index));
        let program = Program::new(Grammar { rules, ..Grammar::default() }).unwrap();
        for (len, overhang) in
            (1..=5).flat_map(|len| (0..=len).map(move |overhang| (len, overhang)))
        {
            let mut text = b"[".to_vec();
            for choice in 0..NUMERALS.len().pow(len as u32) {
                // Carving starts again after a point that stands alone.
                text.extend(b" . ");
                text.extend(b"1,".repeat(26));
                text.extend(b" ".repeat(10 + overhang - len));
                text.extend((0..len).map(|digit| NUMERALS[choice >> (2 * digit) & 3]));
                text.extend(b",2.5,7,-3,0,1,1,1,1,1,1,1");
            }
            check(program, &text, 2);
        }
        let named: usize =
            program.bulk_tokens().filter(|(way, _)| way == "decimal").map(|way| way.1).sum();
        assert_eq!(named > 100_000, Native::CLASSIFIES, "{named} of {number}");
    }
}
