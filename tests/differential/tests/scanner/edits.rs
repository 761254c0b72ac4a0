//! Random edits under random grammars, callbacks included.

use fastrand::Rng;
use lexgen_differential::scripted::{Scripted, Text};
use lexgen_differential::{Check, Edits, Mismatch, Program, count_steps};
use lexgen_oracle::random::{Inputs, scripted_grammar, sound_grammar};
use lexgen_oracle::{Grammar, Oracle, Rule, Script};
use lexgen_runtime::Relexer;

use crate::seeds::seeds;

#[test]
fn a_relexer_holds_the_items_of_a_fresh_lexing() {
    for seed in seeds(0..120) {
        let rng = &mut Rng::with_seed(seed.0);
        let grammar = if seed.0 % 3 == 0 { sound_grammar(rng) } else { scripted_grammar(rng) };
        let Some(program) = Program::new(grammar) else { continue };
        for len in [10, 100, 1000] {
            let text = &Inputs::new(program.grammar).generate(rng, len);
            if let Err(mismatch) = program.check(&Edits { text, count: 12, seed: rng.u64(..) }) {
                panic!("{mismatch}\nwith\n{}", program.grammar);
            }
        }
    }
}

/// Types and deletes a letter all over copies of a line, and fails if that takes many steps.
struct Keystrokes(&'static str);

impl Check for Keystrokes {
    fn run<T: Scripted>(&self, _: &Oracle) -> Result<(), Mismatch> {
        let (mut text, rng) = (self.0.repeat(10_000).into_bytes(), &mut Rng::with_seed(1));
        let mut relexer = None;
        let all = count_steps(|| relexer = Some(Relexer::<T>::new(&Whole(&text))));
        let relexer = relexer.as_mut().unwrap();
        for _ in 0..100 {
            let at = rng.usize(..10_000) * self.0.len() + 1;
            text.insert(at, b'x');
            let typing = count_steps(|| _ = relexer.edit(&Whole(&text), at..at, 1));
            text.remove(at);
            let deleting = count_steps(|| _ = relexer.edit(&Whole(&text), at..at + 1, 0));
            assert!(typing.max(deleting) * 1000 < all, "{typing} and {deleting} steps of {all}");
        }
        Ok(())
    }
}

struct Whole<'a>(&'a [u8]);

impl<S: Text + ?Sized> lexgen_runtime::Rope<S> for Whole<'_> {
    fn byte_len(&self) -> usize {
        self.0.len()
    }

    fn chunk_at(&self, _: usize) -> (&S, usize) {
        (S::from_bytes(self.0), 0)
    }
}

#[test]
fn a_keystroke_takes_under_a_thousandth_of_the_steps() {
    let scripted = |pattern, script| Rule { script: Some(script), ..Rule::regex(pattern) };
    let mut rules = vec![
        Rule::skip(r"[ \n]+"),
        Rule::skip(r"/\*([^*]|\*+[^*/])*\*+/"),
        Rule::regex("[/*;]"),
        scripted("[a-z]+", Script::Count),
        scripted(r"\(", Script::Push(1)),
        Rule { modes: vec![1], ..scripted(r"[0-9]*\)", Script::Pop) },
        scripted(r"\?", Script::Owe),
    ];
    rules.iter_mut().zip(1..).for_each(|(rule, priority)| rule.priority = Some(priority));
    let pending = Some(Script::Pay);
    let program =
        Program::new(Grammar { rules, modes: 2, pending, bytes: true, ..Grammar::default() });
    program.unwrap().check(&Keystrokes("let a? /* b */ (12) / c;\n")).unwrap();
}
