//! The SIMD passes of `Tokens`, on random grammars and on texts that are long enough for them.

use std::collections::BTreeMap;

use fastrand::Rng;
use lexgen_differential::{Arrays, Program};
use lexgen_oracle::random::{Inputs, realistic_grammar, scripted_grammar};
use lexgen_runtime::__tools::simd::{Native, Simd};

use crate::seeds::{chosen_seeds, seeds};

#[track_caller]
fn check(program: &'static Program, text: &[u8], pieces: usize) {
    if let Err(mismatch) = program.check_on_every_cpu(&Arrays { text, pieces }) {
        panic!("{mismatch}\non b\"{}\" with\n{}", text.escape_ascii(), program.grammar);
    }
}

#[test]
fn tokens_hold_the_items_of_a_lexer() {
    let mut taken = BTreeMap::<String, usize>::new();
    for seed in seeds(0..140) {
        let rng = &mut Rng::with_seed(seed.0);
        let grammar = if seed.0 % 4 == 0 { scripted_grammar(rng) } else { realistic_grammar(rng) };
        let Some(program) = Program::new(grammar) else { continue };
        for sizes in [100..200, 200..600, 2000..3000] {
            let (len, pieces) = (rng.usize(sizes), rng.usize(2..=6));
            check(program, &Inputs::new(program.grammar).generate(rng, len), pieces);
        }
        for (shortcut, count) in program.bulk_tokens() {
            *taken.entry(shortcut).or_default() += count;
        }
    }
    println!("{taken:?}");
    for shortcut in ["byte", "word", "keyword", "quoted"].into_iter().filter(|_| Native::CLASSIFIES)
    {
        let count = taken.get(shortcut).copied().unwrap_or(0);
        assert!(chosen_seeds().is_some() || count >= 200, "too few of {shortcut} in {taken:?}");
    }
}

/// The passes start after the first token, so each blank after that moves the rest by one bit.
#[test]
fn tokens_slide_over_the_edges_of_blocks() {
    for seed in seeds(300..316) {
        let rng = &mut Rng::with_seed(seed.0);
        let Some(program) = Program::new(realistic_grammar(rng)) else { continue };
        let inputs = Inputs::new(program.grammar);
        let (first, rest) = (inputs.generate(rng, 6), inputs.generate(rng, 300));
        for blanks in 1..=64 {
            check(program, &[&first[..], &b" ".repeat(blanks), &rest].concat(), 2);
        }
    }
}
