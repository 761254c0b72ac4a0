//! Seeded random grammars, and inputs for them.

mod input;
mod realistic;
mod tangled;

use fastrand::Rng;
pub use input::Inputs;
pub use realistic::realistic_grammar;
pub use tangled::tangled_grammar;

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn one_in(rng: &mut Rng, n: usize) -> bool {
    rng.usize(..n) == 0
}
