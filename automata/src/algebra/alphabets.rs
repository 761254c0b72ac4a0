//! Moves between alphabets, so that automata over different ones can be combined.

use crate::dfa::NONE;
use crate::{Alphabet, CharSet, ClassId, Dfa, StateId};

impl Alphabet {
    /// The coarsest alphabet that has the characters of both and splits them as both do.
    pub(crate) fn common(&self, other: &Self) -> Self {
        if self == other {
            return self.clone();
        }
        let universe = self.characters().union(&other.characters());
        Self::partition(&universe, self.sets().iter().chain(other.sets()))
    }

    /// The classes of `universe` that this alphabet tells apart.
    pub(crate) fn over(&self, universe: &CharSet) -> Self {
        Self::partition(universe, self.sets())
    }

    /// For each class of `finer`, the class of this alphabet that contains it.
    pub(crate) fn containing(&self, finer: &Self) -> Vec<Option<ClassId>> {
        if self == finer {
            return self.classes().map(Some).collect();
        }
        finer.sets().iter().map(|set| self.class_of(set.ranges.first()?.0)).collect()
    }

    /// Every character of every class.
    fn characters(&self) -> CharSet {
        CharSet::from_ranges(self.sets().iter().flat_map(CharSet::ranges))
    }

    /// The characters of some classes together, such as those that lead to one state.
    ///
    /// ```
    /// let alphabet = lexgen_automata::Alphabet::from_chars("abcd");
    /// assert_eq!(alphabet.union_of(alphabet.classes().skip(1)).to_string(), "[b-d]");
    /// ```
    pub fn union_of(&self, classes: impl IntoIterator<Item = ClassId>) -> CharSet {
        CharSet::from_ranges(classes.into_iter().flat_map(|class| self.members(class).ranges()))
    }
}

impl Dfa {
    /// The same automaton over exactly these characters: it loses its transitions on any
    /// others, and has none on those that are new.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern(".*a", &Limits::default())?.over(&('a'..='b').into());
    /// assert!(dfa.accepts("ba") && !dfa.accepts("ca"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn over(&self, characters: &CharSet) -> Dfa {
        let alphabet = self.alphabet.over(characters);
        let classes = self.alphabet.containing(&alphabet);
        let mut table = Vec::with_capacity(self.state_count() * classes.len());
        for state in self.states() {
            table
                .extend(classes.iter().map(|&class| self.step(Some(state), class).unwrap_or(NONE)));
        }
        Dfa { alphabet, table, labels: self.labels.clone(), entries: self.entries.clone() }
    }

    /// Like [`next`](Self::next), where `None` is the dead state or a foreign character.
    pub(crate) fn step(&self, state: Option<StateId>, class: Option<ClassId>) -> Option<StateId> {
        self.next(state?, class?)
    }
}
