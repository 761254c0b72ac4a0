//! Character classes as a person would write them.

use lexgen_automata::CharSet;
use lexgen_codegen::grammar::Unit;

/// Leaves room for a state and a target on a line of 100 columns.
const LONGEST: usize = 56;

/// A short name for `set`, without control characters.
pub fn label(set: &CharSet, unit: Unit) -> String {
    match unit {
        Unit::Char => set.describe(LONGEST),
        Unit::Byte => set.describe_bytes(LONGEST),
    }
}
