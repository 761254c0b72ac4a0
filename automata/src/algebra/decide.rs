//! Emptiness, inclusion and equivalence, each with a witness. They look at languages alone:
//! one label is as good as another.

use super::product::{Extent, only_left, product};
use crate::{Dfa, Label, LimitError, Limits};

impl Dfa {
    /// Whether no word is accepted.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// assert!(Dfa::from_pattern(r"a\bb", &Limits::default())?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.shortest_word().is_none()
    }

    /// A shortest accepted word, made of printable characters if any of the shortest is.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern(r#"\x00\x01\x02|"[^"]+""#, &Limits::default())?;
    /// assert_eq!(dfa.shortest_word().unwrap(), r#""a""#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shortest_word(&self) -> Option<String> {
        let accepting = self.states().filter(|&state| self.label(state).is_some());
        self.shortest_words(self.start()).to_any(accepting)
    }

    /// Whether `other` accepts every word that this automaton does.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// assert!(dfa("if|else").is_subset(&dfa("[a-z]+"), &limits)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_subset(&self, other: &Dfa, limits: &Limits) -> Result<bool, LimitError> {
        Ok(self.word_not_in(other, limits)?.is_none())
    }

    /// A shortest word that this automaton accepts and `other` does not.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// assert_eq!(dfa("[0-9]+").word_not_in(&dfa("0|[1-9][0-9]*"), &limits)?.unwrap(), "00");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn word_not_in(&self, other: &Dfa, limits: &Limits) -> Result<Option<String>, LimitError> {
        self.witness(other, only_left, limits)
    }

    /// Whether both automata accept the same words.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// assert!(dfa("(a|b)*").is_equivalent(&dfa("(a*b*)*"), &limits)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_equivalent(&self, other: &Dfa, limits: &Limits) -> Result<bool, LimitError> {
        Ok(self.distinguishing_word(other, limits)?.is_none())
    }

    /// A shortest word that just one of the automata accepts.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// assert_eq!(dfa("a*b*").distinguishing_word(&dfa("[ab]*"), &limits)?.unwrap(), "ba");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn distinguishing_word(
        &self,
        other: &Dfa,
        limits: &Limits,
    ) -> Result<Option<String>, LimitError> {
        self.witness(other, Option::xor, limits)
    }

    fn witness(
        &self,
        other: &Dfa,
        combine: fn(Option<Label>, Option<Label>) -> Option<Label>,
        limits: &Limits,
    ) -> Result<Option<String>, LimitError> {
        // Minimal automata of one language have as few reachable pairs as states.
        let (left, right) = (self.minimal_recognizer(), other.minimal_recognizer());
        Ok(product(&left, &right, &combine, Extent::ShortestWords, limits)?.shortest_word())
    }
}
