//! The grammars of the sample. The build script and the tests both need them.

use lexgen_oracle::Grammar;
use lexgen_oracle::random::{scripted_grammar, sound_grammar};

/// One grammar in three has no callback that does anything.
pub fn grammar(number: u64) -> Grammar {
    let rng = &mut fastrand::Rng::with_seed(1 << 40 | number);
    let grammar = if number.is_multiple_of(3) { sound_grammar(rng) } else { scripted_grammar(rng) };
    Grammar { modes: grammar.modes.max(1), ..grammar }
}
