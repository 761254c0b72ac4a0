//! Any text gives the oracle's tokens, on every path of the scanner.
//!
//! The first byte of the input chooses one of 256 random grammars, and the second the breaks and the
//! edits. The upper half of the grammars have callbacks, and also go through `Tokens`.

#![no_main]

use std::cell::OnceCell;

use lexgen_differential::{Arrays, Edits, Program, Subject, compare, shrink};
use lexgen_oracle::random::{data_grammar, realistic_grammar, scripted_grammar, tangled_grammar};
use lexgen_oracle::{Grammar, Oracle};

enum Case {
    Table(Box<Subject>, Oracle<'static>),
    Scripted(&'static Program),
}

impl Case {
    fn new(number: u8) -> Self {
        let rng = &mut fastrand::Rng::with_seed(number.into());
        let generate = if number % 4 == 3 { tangled_grammar } else { realistic_grammar };
        loop {
            if number >= 128 {
                let generate =
                    if number.is_multiple_of(8) { data_grammar } else { scripted_grammar };
                let Some(program) = Program::new(generate(rng)) else { continue };
                return Self::Scripted(program);
            }
            let grammar = generate(rng);
            if let Ok(subject) = Subject::of(&grammar) {
                return Self::Table(Box::new(subject), Oracle::new(Box::leak(Box::new(grammar))));
            }
        }
    }

    fn grammar(&self) -> &Grammar {
        match self {
            Self::Table(_, oracle) => oracle.grammar,
            Self::Scripted(program) => program.grammar,
        }
    }

    fn check(&self, text: &[u8], seed: u64) {
        match self {
            Self::Table(subject, oracle) => {
                if compare(subject, oracle, text, seed).is_err() {
                    panic!("{}", shrink(oracle.grammar, text, seed));
                }
            }
            Self::Scripted(program) => {
                let edits = Edits { text, count: 3, seed };
                // A short text gets no passes.
                let long = text.repeat(1 + 600 / (text.len() + 1));
                let arrays = program.check_on_every_cpu(&Arrays { text: &long, pieces: 2 });
                if let Err(mismatch) =
                    program.compare(text, seed).and(program.check(&edits)).and(arrays)
                {
                    panic!("{mismatch}\non b\"{}\" with\n{}", text.escape_ascii(), program.grammar);
                }
            }
        }
    }
}

thread_local!(static CASES: [OnceCell<Case>; 256] = const { [const { OnceCell::new() }; 256] });

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let &[number, seed, ref text @ ..] = input else { return };
    CASES.with(|cases| {
        let case = cases[usize::from(number)].get_or_init(|| Case::new(number));
        let lossy = String::from_utf8_lossy(text);
        case.check(if case.grammar().bytes { text } else { lossy.as_bytes() }, seed.into());
    });
});
