//! The Myhill–Nerode classes of a language.

use super::shortest::ShortestWords;
use crate::{Dfa, Label, StateId};

/// The words over an alphabet, grouped so that two are together when no continuation puts just
/// one of them in the language. See [`Dfa::nerode_classes`].
#[derive(Clone, Debug)]
pub struct NerodeClasses {
    dfa: Dfa,
    words: ShortestWords,
}

impl NerodeClasses {
    /// The complete minimal DFA, whose states are the classes.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The class of `word`, if all its characters are in the alphabet.
    pub fn class_of(&self, word: &str) -> Option<StateId> {
        self.dfa.walk(word, |_| {})
    }

    /// Each class with a shortest member.
    pub fn iter(&self) -> impl Iterator<Item = (StateId, String)> + '_ {
        self.dfa.states().filter_map(|class| Some((class, self.words.to(class)?)))
    }
}

impl Dfa {
    /// The minimal DFA of the language alone: one entry, one label.
    pub(crate) fn minimal_recognizer(&self) -> Dfa {
        let mut dfa = self.clone();
        dfa.entries.truncate(1);
        dfa.labels.iter_mut().flatten().for_each(|label| *label = Label::default());
        dfa.minimize()
    }

    /// The Myhill–Nerode classes of the language. The words that nothing can complete are one
    /// of them.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let classes = Dfa::from_pattern("(ab)+", &Limits::default())?.nerode_classes();
    /// let members: Vec<String> = classes.iter().map(|(_, member)| member).collect();
    /// assert_eq!(members, ["", "a", "ab", "b"]);
    /// assert_eq!(classes.class_of("aba"), classes.class_of("a"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nerode_classes(&self) -> NerodeClasses {
        let dfa = self.minimal_recognizer().complete();
        NerodeClasses { words: dfa.shortest_words(dfa.start()), dfa }
    }
}
