//! Sets of characters.

use std::ops::RangeInclusive;

/// A set of characters, kept as sorted ranges.
///
/// ```
/// use lexgen_automata::CharSet;
///
/// let hex = CharSet::from_ranges(['a'..='f', '0'..='9']);
/// assert!(hex.contains('c') && !hex.contains('g'));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet {
    /// Inclusive, sorted, and neither overlapping nor adjacent.
    pub(crate) ranges: Vec<(char, char)>,
}

impl CharSet {
    /// Every character.
    pub fn all() -> Self {
        Self::from('\0'..=char::MAX)
    }

    /// The union of some ranges, in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let mut sorted: Vec<_> =
            ranges.into_iter().filter(|r| !r.is_empty()).map(RangeInclusive::into_inner).collect();
        sorted.sort_unstable();
        let mut set = Self::default();
        for (first, last) in sorted {
            set.push(first, last);
        }
        set
    }

    /// Adds a range that starts no earlier than any present.
    pub(crate) fn push(&mut self, first: char, last: char) {
        match self.ranges.last_mut() {
            Some((_, end)) if rank(first) <= rank(*end) + 1 => *end = last.max(*end),
            _ => self.ranges.push((first, last)),
        }
    }

    /// The longest ranges in the set, in order.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<char>> + '_ {
        self.ranges.iter().map(|&(first, last)| first..=last)
    }

    /// Whether the set has no character.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `c` is in the set.
    pub fn contains(&self, c: char) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(index).is_some_and(|&(first, _)| first <= c)
    }

    /// The member that reads best in an example: a letter or digit if there is one, then
    /// anything else that is printable.
    ///
    /// ```
    /// assert_eq!(lexgen_automata::CharSet::all().example(), Some('a'));
    /// ```
    pub fn example(&self) -> Option<char> {
        const PREFERRED: [(char, char); 5] =
            [('a', 'z'), ('A', 'Z'), ('0', '9'), ('!', '~'), (' ', ' ')];
        let ascii = PREFERRED.iter().find_map(|&(low, high)| {
            let &(first, _) = self.ranges.iter().find(|&&(_, last)| last >= low)?;
            (first <= high).then_some(first.max(low))
        });
        ascii
            .or_else(|| self.ranges().flatten().find(|&c| is_printable(c)))
            .or_else(|| self.ranges.first().map(|&(first, _)| first))
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self { ranges: vec![(c, c)] }
    }
}

impl From<RangeInclusive<char>> for CharSet {
    fn from(range: RangeInclusive<char>) -> Self {
        Self::from_ranges([range])
    }
}

/// Whether `c` shows as itself when printed.
pub(crate) fn is_printable(c: char) -> bool {
    matches!(c, ' '..='~') || c.escape_debug().len() == 1
}

const SURROGATES: u32 = 0x800;

/// Numbers the characters without the gap that the surrogates leave.
pub(crate) fn rank(c: char) -> u32 {
    if c > '\u{D7FF}' { c as u32 - SURROGATES } else { c as u32 }
}

/// The inverse of [`rank`].
pub(crate) fn unrank(rank: u32) -> char {
    char::from_u32(if rank > 0xD7FF { rank + SURROGATES } else { rank }).unwrap_or(char::MAX)
}
