//! Sets of characters.

use std::ops::RangeInclusive;

use crate::sort::sort;

/// A set of characters, kept as sorted ranges. It displays as a pattern that matches one of them.
///
/// ```
/// use lexgen_automata::CharSet;
///
/// let hex = CharSet::from_ranges(['a'..='f', '0'..='9']);
/// assert!(hex.contains('c') && !hex.contains('g'));
/// assert_eq!(hex.to_string(), "[0-9a-f]");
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
        sort(&mut sorted);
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

    /// The number of characters.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (rank(last) - rank(first)) as usize + 1).sum()
    }

    /// The characters in either set.
    ///
    /// ```
    /// # use lexgen_automata::CharSet;
    /// assert_eq!(CharSet::from('a'..='y').union(&'z'.into()), CharSet::from('a'..='z'));
    /// ```
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left || right)
    }

    /// The characters in both sets.
    ///
    /// ```
    /// # use lexgen_automata::CharSet;
    /// assert_eq!(CharSet::from('a'..='m').intersection(&('m'..='z').into()), 'm'.into());
    /// ```
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && right)
    }

    /// The characters in this set that are not in `other`.
    ///
    /// ```
    /// # use lexgen_automata::CharSet;
    /// assert_eq!(CharSet::all().difference(&'\n'.into()).to_string(), r"[^\n]");
    /// ```
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && !right)
    }

    /// The characters for which `keep(in self, in other)` holds. It must not hold for neither.
    pub(crate) fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let mut set = Self::default();
        // A position is inside a set when an odd number of its boundaries have been passed.
        let (mut left, mut right, mut from) = (0, 0, 0);
        loop {
            let (next_left, next_right) = (self.boundary(left), other.boundary(right));
            let to = next_left.min(next_right);
            if to == u32::MAX {
                return set;
            }
            if keep(left % 2 == 1, right % 2 == 1) {
                set.push(unrank(from), unrank(to - 1));
            }
            left += usize::from(next_left == to);
            right += usize::from(next_right == to);
            from = to;
        }
    }

    /// The rank at which membership changes for the `index`th time, or `u32::MAX`.
    fn boundary(&self, index: usize) -> u32 {
        match self.ranges.get(index / 2) {
            Some(&(first, _)) if index.is_multiple_of(2) => rank(first),
            Some(&(_, last)) => rank(last) + 1,
            None => u32::MAX,
        }
    }

    /// The member that reads best in an example: a letter or digit if there is one, then
    /// anything else that is printable.
    ///
    /// ```
    /// assert_eq!(lexgen_automata::CharSet::all().example(), Some('a'));
    /// ```
    pub fn example(&self) -> Option<char> {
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
        Self { ranges: if range.is_empty() { Vec::new() } else { vec![range.into_inner()] } }
    }
}

/// The characters that make good examples, best first.
pub(crate) const PREFERRED: [(char, char); 5] =
    [('a', 'z'), ('A', 'Z'), ('0', '9'), ('!', '~'), (' ', ' ')];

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
