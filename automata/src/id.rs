//! Dense indices, each with a type of its own.

use std::fmt;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id with this index.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position of this id among its kind, from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

id! {
    /// A state of an [`Nfa`](crate::Nfa) or a [`Dfa`](crate::Dfa).
    StateId
}

impl StateId {
    /// Stops a foreign state from entering an automaton of `count` states.
    pub(crate) fn assert_below(self, count: usize) {
        assert!(self.index() < count, "there is no state {self}");
    }
}

id! {
    /// A class of an [`Alphabet`](crate::Alphabet).
    ClassId
}

id! {
    /// What an accepting state accepts a word as. Minimization keeps different labels apart;
    /// an automaton that only says yes or no uses `Label::default()`.
    Label
}
