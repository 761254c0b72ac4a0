//! The grammars of the sample. The build script and the tests both need them.

use lexgen_oracle::random::{realistic_grammar, tangled_grammar};
use lexgen_oracle::{Effect, Grammar};

/// A grammar that has a token and no tie.
pub fn grammar(number: u64) -> Grammar {
    let rng = &mut fastrand::Rng::with_seed(1 << 40 | number);
    let generate = if number.is_multiple_of(2) { realistic_grammar } else { tangled_grammar };
    loop {
        let grammar = generate(rng);
        let has_token = grammar.rules.iter().any(|rule| rule.effect == Effect::Token);
        if has_token && grammar.rules.iter().all(|rule| rule.priority.is_some()) {
            return grammar;
        }
    }
}
