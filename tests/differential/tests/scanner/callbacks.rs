//! Random grammars with callbacks, against the oracle and the linear bound.

use std::io::ErrorKind::Other;
use std::io::Read;

use fastrand::Rng;
use lexgen_differential::scripted::{Scripted, Text};
use lexgen_differential::{Check, Failing, Mismatch, Pieces, Program, count_steps};
use lexgen_oracle::random::{Inputs, scripted_grammar};
use lexgen_oracle::{Grammar, Oracle, Rule, Script};
use lexgen_runtime::{Lexer, Stream, Tokens};

use crate::seeds::{Seed, seeds};

#[test]
fn lexers_and_streams_agree_with_the_oracle() {
    let mut texts = 0;
    for seed in seeds(0..150) {
        let rng = &mut Rng::with_seed(seed.0);
        let Some(program) = Program::new(scripted_grammar(rng)) else { continue };
        let (grammar, inputs) = (program.grammar, Inputs::new(program.grammar));
        for sizes in [0..8, 8..30, 30..100, 100..300] {
            let (len, breaks) = (rng.usize(sizes), rng.u64(..));
            let text = inputs.generate(rng, len);
            if let Err(mismatch) = program.compare(&text, breaks) {
                panic!("{mismatch}\non b\"{}\" with\n{grammar}", text.escape_ascii());
            }
            texts += 1;
        }
    }
    assert!(texts > 0);
}

/// Fails if five times the text costs a lexer, a stream or `Tokens` more than eight times the steps.
struct Growth(Vec<u8>);

impl Check for Growth {
    fn run<T: Scripted>(&self, oracle: &Oracle) -> Result<(), Mismatch> {
        let steps = |text: &[u8]| {
            let stream = |size| Stream::<T, _>::new(Pieces::of(text, size));
            [
                count_steps(|| _ = Lexer::<T>::new(T::Text::from_bytes(text)).count()),
                count_steps(|| _ = stream(1).with_callback_reserve(0).count()),
                count_steps(|| _ = stream(7).with_callback_reserve(text.len() / 2).count()),
                count_steps(|| _ = Stream::<T, _>::new(text.chain(Failing::new(Other))).count()),
                count_steps(|| _ = Tokens::<T>::new(T::Text::from_bytes(text))),
            ]
        };
        let (short, long) = (steps(&self.0), steps(&self.0.repeat(5)));
        let is_linear = short.iter().zip(long).all(|(short, long)| long <= 8 * short + 500);
        let (text, grammar) = (self.0.escape_ascii(), oracle.grammar);
        assert!(is_linear, "{short:?} steps grow to {long:?} on {text} with\n{grammar}");
        Ok(())
    }
}

/// Leaves out what is not promised to be linear: unbounded lookahead, and callbacks that lex.
fn linear_grammar(rng: &mut Rng) -> Grammar {
    let mut grammar = scripted_grammar(rng);
    let lexes = |script: &mut Script| matches!(script, Script::Peek | Script::SubLexer);
    for rule in &mut grammar.rules {
        let can_loop = |ahead: &mut String| ahead.contains(['*', '+', ',']);
        rule.followed_by.take_if(can_loop);
        rule.not_followed_by.take_if(can_loop);
        rule.script.take_if(lexes);
    }
    grammar.on_error.take_if(lexes);
    grammar
}

#[test]
fn steps_grow_linearly_on_repeated_text() {
    // In the last, callbacks that look ahead are nested in an unfinished token before the fault.
    for seed in seeds(0..60).chain(std::iter::once_with(|| Seed(1052))) {
        let rng = &mut Rng::with_seed(seed.0);
        let Some(program) = Program::new(linear_grammar(rng)) else { continue };
        for len in [1, 4, 9] {
            let unit = Inputs::new(program.grammar).generate(rng, len);
            program.check(&Growth(unit.repeat(600 / unit.len().max(1)))).unwrap();
        }
    }
}

#[test]
fn blanks_before_a_fault_are_not_scanned_again_for_each_call_of_pending() {
    struct Blanks;

    impl Check for Blanks {
        fn run<T: Scripted>(&self, _: &Oracle) -> Result<(), Mismatch> {
            let text = " ".repeat(2000) + "aa";
            let stream = Stream::<T, _>::new(text.as_bytes().chain(Failing::new(Other)));
            let steps = count_steps(|| assert_eq!(stream.filter(Result::is_ok).count(), 2));
            assert!(steps < 20 * text.len(), "{steps} steps");
            Ok(())
        }
    }

    let rules = [Rule::skip(" "), Rule::token("a")].into_iter().zip(1..);
    let rules = rules.map(|(rule, priority)| Rule { priority: Some(priority), ..rule }).collect();
    let grammar = Grammar { rules, pending: Some(Script::Close), ..Grammar::default() };
    Program::new(grammar).unwrap().check(&Blanks).unwrap();
}
