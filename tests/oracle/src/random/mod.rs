//! Seeded random grammars, and inputs for them.

mod delimiters;
mod input;
mod realistic;
mod scripts;
mod tangled;

pub use delimiters::{add_delimiters, add_fields};
use fastrand::Rng;
pub use input::Inputs;
pub use realistic::{data_grammar, realistic_grammar};
pub use scripts::scripted_grammar;
pub use tangled::tangled_grammar;

use crate::{Effect, Grammar};

/// A realistic or a tangled grammar that has a token and no tie.
pub fn sound_grammar(rng: &mut Rng) -> Grammar {
    let generate = if rng.bool() { realistic_grammar } else { tangled_grammar };
    loop {
        let mut grammar = generate(rng);
        let has_token = grammar.rules.iter().any(|rule| rule.effect == Effect::Token);
        if has_token && grammar.rules.iter().all(|rule| rule.priority.is_some()) {
            if one_in(rng, 3) {
                add_delimiters(rng, &mut grammar);
            }
            return grammar;
        }
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn one_in(rng: &mut Rng, n: usize) -> bool {
    rng.usize(..n) == 0
}
