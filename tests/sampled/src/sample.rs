//! The grammars of the sample. The build script and the tests both need them.

use lexgen_oracle::Grammar;
use lexgen_oracle::random::{add_delimiters, add_fields, scripted_grammar, sound_grammar};

/// One grammar in three has no callback that does anything.
pub fn grammar(number: u64) -> Grammar {
    let rng = &mut fastrand::Rng::with_seed(1 << 40 | number);
    let mut grammar =
        if number.is_multiple_of(3) { sound_grammar(rng) } else { scripted_grammar(rng) };
    if number.is_multiple_of(6) && grammar.rules.iter().all(|rule| !rule.pattern.contains("(?<g>"))
    {
        add_delimiters(rng, &mut grammar);
    }
    add_fields(&mut grammar);
    Grammar { modes: grammar.modes.max(1), ..grammar }
}
