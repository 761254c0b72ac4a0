//! Random grammars through the real derive and rustc, as a `Lexer`, a `Stream`, a `Relexer` and `Tokens`.
//! This covers what a table built at run time cannot: all that the derive emits.

#![cfg(test)]
#![allow(clippy::duplicated_attributes, reason = "it takes two skips with a priority for one")]

mod sample;

use lexgen_differential::scripted::{self, Scripted};
use lexgen_differential::{Arrays, Check, Edits, compare_scripted};
use lexgen_oracle::random::Inputs;
use lexgen_oracle::{Extras, Oracle, Script};
use lexgen_runtime::Lex;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

fn compare<T: Scripted>(number: u64) {
    let grammar = sample::grammar(number);
    let (oracle, inputs) = (Oracle::new(&grammar), Inputs::new(&grammar));
    let rng = &mut fastrand::Rng::with_seed(number);
    for len in (0..300).step_by(13) {
        let text = inputs.generate(rng, len);
        let edits = Edits { text: &text, count: 3, seed: rng.u64(..) };
        let compared = compare_scripted::<T>(&oracle, &text, rng.u64(..));
        if let Err(mismatch) = compared.and(edits.run::<T>(&oracle)) {
            panic!("{mismatch}\non b\"{}\" with\n{grammar}", text.escape_ascii());
        }
    }
    // Only longer texts go through the SIMD passes.
    for (pieces, len) in (2..).zip([300, 500, 1000, 3000]) {
        let text = inputs.generate(rng, len);
        if let Err(mismatch) = (Arrays { text: &text, pieces }).run::<T>(&oracle) {
            panic!("{mismatch}\non b\"{}\" with\n{grammar}", text.escape_ascii());
        }
    }
}
