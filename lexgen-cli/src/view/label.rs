//! Character classes as a person would write them.

use lexgen_automata::CharSet;
use lexgen_codegen::grammar::Unit;

/// A short name for `set`, without control characters.
pub fn label(set: &CharSet, _unit: Unit) -> String {
    let range = |range: std::ops::RangeInclusive<char>| match range.into_inner() {
        (first, last) if first == last => first.escape_debug().to_string(),
        (first, last) => format!("{}-{}", first.escape_debug(), last.escape_debug()),
    };
    format!("[{}]", set.ranges().map(range).collect::<String>())
}
