//! Writes a set of characters as a person would.

mod bits;
mod formula;
mod names;
mod ranges;
mod search;

use std::fmt;

use crate::CharSet;
use crate::thompson::Unit;
use formula::Formula;

/// A set with fewer ranges beyond ASCII is simply listed.
const FEW_RANGES: usize = 3;

/// A pattern that matches one character of the set, with Unicode names where they make it
/// shorter. It is exact, so it is long for a set that has no short name; see
/// [`describe`](CharSet::describe).
///
/// ```
/// # use lexgen_automata::CharSet;
/// let blanks = (char::MIN..=char::MAX).filter(|c| c.is_whitespace());
/// let blanks = CharSet::from_ranges(blanks.map(|c| c..=c));
/// assert_eq!(blanks.to_string(), r"\s");
/// assert_eq!(blanks.difference(&'\n'.into()).to_string(), r"[\s--\n]");
/// assert_eq!(CharSet::from('+').to_string(), r"\+");
/// assert_eq!(CharSet::from('.'..='=').to_string(), "[./0-9:;<=]");
/// ```
impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&pattern(self, Unit::Char))
    }
}

impl CharSet {
    /// A label for people, of at most `width` characters. It is not always a pattern: it reads
    /// like `[0-9]`, `any`, `XID_Start + [_] - [fl]` or `not (\s + Emoji)`, and `…` marks a cut.
    ///
    /// ```
    /// # use lexgen_automata::{CharSet, Dfa, Limits};
    /// let dfa = Dfa::from_pattern(r"[\p{XID_Start}--fl]", &Limits::default())?;
    /// let first = dfa.alphabet().union_of(dfa.edges(dfa.start()).map(|(class, _)| class));
    /// assert_eq!(first.describe(40), "XID_Start - [fl]");
    ///
    /// let odd = CharSet::from_ranges(('a'..='z').step_by(2).map(|c| c..=c));
    /// assert_eq!(odd.describe(8), "[acegi…]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn describe(&self, width: usize) -> String {
        describe(self, Unit::Char, width)
    }

    /// Like [`describe`](Self::describe), for a set of bytes. The characters up to U+00FF stand
    /// for the bytes of the same number, and any others are left out.
    ///
    /// ```
    /// # use lexgen_automata::CharSet;
    /// assert_eq!(CharSet::from('\u{E9}').describe_bytes(20), r"\xE9");
    /// ```
    pub fn describe_bytes(&self, width: usize) -> String {
        describe(self, Unit::Byte, width)
    }
}

/// A pattern for one member of `set`, which a repeat can follow without brackets.
pub(crate) fn pattern(set: &CharSet, unit: Unit) -> String {
    match Formula::find(set, unit) {
        Some(formula) => formula.pattern(),
        None => ranges::class(set, unit, usize::MAX),
    }
}

fn describe(set: &CharSet, unit: Unit, width: usize) -> String {
    let universe = ranges::universe(unit);
    let formula = Formula::find(set, unit);
    let write = |shown| match &formula {
        Some(formula) => formula.describe(shown),
        None if universe.difference(set).is_empty() => "any".to_owned(),
        None if universe.intersection(set).is_empty() => "none".to_owned(),
        None => ranges::class(set, unit, shown),
    };
    // Each range takes a character at least, and a formula can list a few more than the set has.
    let most = width.min(set.ranges.len() + 128);
    let fitting = (1..=most).rev().map(write).find(|text| length(text) <= width);
    fitting.unwrap_or_else(|| {
        write(1).chars().take(width.saturating_sub(1)).chain(['…']).take(width).collect()
    })
}

/// The ranges of `set` that end beyond ASCII.
fn beyond_ascii(set: &CharSet) -> &[(char, char)] {
    &set.ranges[set.ranges.partition_point(|range| range.1.is_ascii())..]
}

fn length(text: &str) -> usize {
    text.chars().count()
}
