//! Any text gives the reference lexer's tokens, on every path of the scanner.
//!
//! The first byte of the input chooses one of 256 random grammars, and the second the breaks.

#![no_main]

use std::cell::OnceCell;

use lexgen_differential::{Subject, compare, shrink};
use lexgen_oracle::random::{realistic_grammar, tangled_grammar};
use lexgen_oracle::{Grammar, Oracle};

struct Case {
    grammar: &'static Grammar,
    oracle: Oracle<'static>,
    subject: Subject,
}

impl Case {
    fn new(number: u8) -> Self {
        let rng = &mut fastrand::Rng::with_seed(number.into());
        let generate = if number % 4 == 3 { tangled_grammar } else { realistic_grammar };
        loop {
            let grammar = generate(rng);
            if let Ok(subject) = Subject::of(&grammar) {
                let grammar = Box::leak(Box::new(grammar));
                return Self { grammar, oracle: Oracle::new(grammar), subject };
            }
        }
    }
}

thread_local!(static CASES: [OnceCell<Case>; 256] = const { [const { OnceCell::new() }; 256] });

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let &[number, breaks, ref text @ ..] = input else { return };
    CASES.with(|cases| {
        let case = cases[usize::from(number)].get_or_init(|| Case::new(number));
        let lossy = String::from_utf8_lossy(text);
        let text = if case.grammar.bytes { text } else { lossy.as_bytes() };
        if compare(&case.subject, &case.oracle, text, breaks.into()).is_err() {
            panic!("{}", shrink(case.grammar, text, breaks.into()));
        }
    });
});
