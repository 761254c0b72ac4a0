//! Splits the characters into the classes that an automaton can tell apart.

use std::sync::Arc;

use crate::charset::{rank, unrank};
use crate::sort::sort;
use crate::{CharSet, ClassId};

/// Disjoint classes of characters: the symbols that an automaton reads.
///
/// An automaton rejects any word with a character outside its alphabet. Cloning is cheap.
///
/// ```
/// use lexgen_automata::{Alphabet, CharSet};
///
/// let sets = [CharSet::from('a'..='z'), CharSet::from('x')];
/// let alphabet = Alphabet::partition(&CharSet::all(), &sets);
/// assert_eq!(alphabet.len(), 3);
/// assert_eq!(alphabet.class_of('a'), alphabet.class_of('z'));
/// assert_ne!(alphabet.class_of('a'), alphabet.class_of('x'));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet(Arc<Classes>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Classes {
    members: Vec<CharSet>,
    /// Every range of every class, sorted.
    ranges: Vec<(char, char, ClassId)>,
}

impl Alphabet {
    /// The coarsest classes of `universe` such that each lies wholly inside or wholly outside
    /// each of `sets`. They are numbered in the order of their least characters.
    pub fn partition<'a>(universe: &CharSet, sets: impl IntoIterator<Item = &'a CharSet>) -> Self {
        let sets: Vec<&CharSet> = sets.into_iter().collect();
        let cuts = cuts(universe, &sets);
        let blocks = refine(&cuts, &sets);
        let mut class_of_block = vec![None; blocks.iter().max().map_or(0, |last| last + 1)];
        let mut classes = Classes::default();
        for piece in pieces(&cuts, universe) {
            let class = *class_of_block[blocks[piece]].get_or_insert_with(|| {
                classes.members.push(CharSet::default());
                ClassId::new(classes.members.len() - 1)
            });
            let (first, last) = (unrank(cuts[piece]), unrank(cuts[piece + 1] - 1));
            classes.members[class.index()].push(first, last);
            classes.ranges.push((first, last, class));
        }
        Self(Arc::new(classes))
    }

    /// An alphabet of just these characters, each a class of its own, in ascending order.
    ///
    /// ```
    /// let binary = lexgen_automata::Alphabet::from_chars("01");
    /// assert_eq!((binary.len(), binary.class_of('2')), (2, None));
    /// ```
    #[inline]
    pub fn from_chars(chars: &str) -> Self {
        let sets: Vec<CharSet> = chars.chars().map(CharSet::from).collect();
        Self::partition(&CharSet::from_ranges(chars.chars().map(|c| c..=c)), &sets)
    }

    /// Adds a class without characters: a symbol that no text contains.
    pub(crate) fn add_marker(&mut self) -> ClassId {
        Arc::make_mut(&mut self.0).members.push(CharSet::default());
        ClassId::new(self.len() - 1)
    }

    /// The number of classes.
    pub fn len(&self) -> usize {
        self.0.members.len()
    }

    /// Whether there are no classes.
    pub fn is_empty(&self) -> bool {
        self.0.members.is_empty()
    }

    /// Every class, in order.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = ClassId> + Clone + use<> {
        (0..self.len()).map(ClassId::new)
    }

    /// The characters of each class.
    pub(crate) fn sets(&self) -> &[CharSet] {
        &self.0.members
    }

    /// The characters of a class.
    pub fn members(&self, class: ClassId) -> &CharSet {
        &self.sets()[class.index()]
    }

    /// The class of `c`, if it is in the alphabet.
    pub fn class_of(&self, c: char) -> Option<ClassId> {
        let &(first, _, class) = self.0.ranges.get(self.first_range_reaching(c))?;
        (first <= c).then_some(class)
    }

    /// The classes that share a character with `set`, in order.
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &(first, last) in &set.ranges {
            let onwards = &self.0.ranges[self.first_range_reaching(first)..];
            for &(start, _, class) in onwards {
                if start > last {
                    break;
                }
                classes.push(class);
            }
        }
        sort(&mut classes);
        classes.dedup();
        classes
    }

    fn first_range_reaching(&self, c: char) -> usize {
        self.0.ranges.partition_point(|&(_, last, _)| last < c)
    }
}

/// The ranks at which some set starts or stops. Piece `i` is `cuts[i]..cuts[i + 1]`.
fn cuts(universe: &CharSet, sets: &[&CharSet]) -> Vec<u32> {
    let mut cuts = Vec::new();
    let mut add = |set: &CharSet| {
        for &(first, last) in &set.ranges {
            cuts.push(rank(first));
            cuts.push(rank(last) + 1);
        }
    };
    for set in sets {
        add(set);
    }
    add(universe);
    // The stable sort merges the sorted runs that the sets already are.
    sort(&mut cuts);
    cuts.dedup();
    cuts
}

/// The pieces that make up `set`.
fn pieces(cuts: &[u32], set: &CharSet) -> Vec<usize> {
    let mut pieces = Vec::new();
    for &(first, last) in &set.ranges {
        let (first, last) = (rank(first), rank(last));
        let mut piece = cuts.partition_point(|&cut| cut < first);
        while cuts[piece] <= last {
            pieces.push(piece);
            piece += 1;
        }
    }
    pieces
}

/// A number for each piece, equal for pieces that lie in the same sets.
fn refine(cuts: &[u32], sets: &[&CharSet]) -> Vec<usize> {
    let mut blocks = vec![0; cuts.len()];
    // For each block: the last set that split it, and the block that took the part inside.
    let mut splits = vec![(usize::MAX, 0)];
    for (index, set) in sets.iter().enumerate() {
        for piece in pieces(cuts, set) {
            let block = blocks[piece];
            if splits[block].0 != index {
                splits[block] = (index, splits.len());
                splits.push((usize::MAX, 0));
            }
            blocks[piece] = splits[block].1;
        }
        // A block that lies wholly in a set leaves its number behind. Those must not pile up.
        if splits.len() > 8 * blocks.len() {
            renumber(&mut blocks, splits.len());
            splits.truncate(blocks.len());
        }
    }
    blocks
}

/// Replaces each number, all below `bound`, with the position at which it first occurs.
fn renumber(numbers: &mut [usize], bound: usize) {
    let mut firsts = vec![usize::MAX; bound];
    for (position, number) in numbers.iter_mut().enumerate() {
        if firsts[*number] == usize::MAX {
            firsts[*number] = position;
        }
        *number = firsts[*number];
    }
}
