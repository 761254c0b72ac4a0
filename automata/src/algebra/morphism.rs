//! Maps from the states of one DFA to those of another.

use std::fmt;

use crate::{Dfa, StateId};

/// A map `h` between the states of two DFAs that takes start to start, each further entry to
/// its counterpart, and `δ(p, c)` to `δ(h(p), c)`.
///
/// Missing transitions count as leading to one unlisted dead state, which is written `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Morphism {
    images: Vec<Option<StateId>>,
    preserves_acceptance: bool,
    is_homomorphism: bool,
    is_isomorphism: bool,
}

impl Morphism {
    /// The image of each state.
    pub fn images(&self) -> &[Option<StateId>] {
        &self.images
    }

    /// Whether accepting states go to accepting states, so that the first language is included
    /// in the second.
    pub fn preserves_acceptance(&self) -> bool {
        self.preserves_acceptance
    }

    /// Whether each state accepts just if its image does, and with the same label, so that the
    /// languages are equal.
    pub fn is_homomorphism(&self) -> bool {
        self.is_homomorphism
    }

    /// Whether it is a homomorphism with an inverse: the automata differ in numbering alone.
    pub fn is_isomorphism(&self) -> bool {
        self.is_isomorphism
    }
}

/// Why there is no morphism, or why a map is not one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MorphismError {
    /// The map does not have one image for each state.
    Length,
    /// The image of this state is not a state of the target.
    UnknownImage(StateId),
    /// No word reaches this state, so nothing decides its image.
    Unreachable(StateId),
    /// The entry at this position does not go to its counterpart. The start is entry 0.
    Entry(usize),
    /// The transition from this state on this character does not go to its counterpart. `None`
    /// is the unlisted dead state.
    Transition(Option<StateId>, char),
}

impl fmt::Display for MorphismError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length => write!(f, "the map must have one image for each state"),
            Self::UnknownImage(state) => write!(f, "the image of state {state} does not exist"),
            Self::Unreachable(state) => {
                write!(f, "state {state} is unreachable, so nothing decides its image")
            }
            Self::Entry(0) => write!(f, "the start state is not mapped to the start state"),
            Self::Entry(index) => write!(f, "entry {index} is not mapped to entry {index}"),
            Self::Transition(Some(state), c) => {
                write!(f, "the transition from state {state} on {c:?} is not preserved")
            }
            Self::Transition(None, c) => {
                write!(f, "the transition from the dead state on {c:?} is not preserved")
            }
        }
    }
}

impl std::error::Error for MorphismError {}

impl Dfa {
    /// Finds the morphism to `target`. Every state must be [reachable](Self::reachable), and
    /// then there is at most one.
    ///
    /// ```
    /// # use lexgen_automata::{Alphabet, Dfa, StateId};
    /// let four = Dfa::from_table(Alphabet::from_chars("a"), &[[1], [2], [3], [0]], &[0]);
    /// let two = Dfa::from_table(Alphabet::from_chars("a"), &[[1], [0]], &[0]);
    /// let parity = four.morphism_to(&two)?;
    /// assert_eq!(parity.images(), [0, 1, 0, 1].map(|state| Some(StateId::new(state))));
    /// assert!(parity.preserves_acceptance() && !parity.is_homomorphism());
    /// assert!(two.morphism_to(&four).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn morphism_to(&self, target: &Dfa) -> Result<Morphism, MorphismError> {
        PartialMap::new(self, target).extend()
    }

    /// Checks that a map, given as the image of each state, is a morphism to `target`.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let limits = Limits::default();
    /// let dfa = Nfa::from_pattern("ax+|bx+", &limits)?.determinize(&limits)?;
    /// let minimal = dfa.minimize_with_merges();
    /// let morphism = dfa.check_morphism(&minimal.dfa, &minimal.merged_into)?;
    /// assert!(morphism.is_homomorphism() && !morphism.is_isomorphism());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn check_morphism(
        &self,
        target: &Dfa,
        images: &[Option<StateId>],
    ) -> Result<Morphism, MorphismError> {
        if images.len() != self.state_count() {
            return Err(MorphismError::Length);
        }
        let mut map = PartialMap::new(self, target);
        for (state, &image) in self.states().zip(images) {
            if image.is_some_and(|image| image.index() >= target.state_count()) {
                return Err(MorphismError::UnknownImage(state));
            }
            map.assign(Some(state), image);
        }
        map.extend()
    }
}

/// A state, or the unlisted dead one.
type State = Option<StateId>;

struct PartialMap<'a> {
    source: &'a Dfa,
    target: &'a Dfa,
    /// What is decided so far: for each state, and last for the dead one.
    images: Vec<Option<State>>,
    /// The same, in the order of deciding.
    queue: Vec<(State, State)>,
}

impl<'a> PartialMap<'a> {
    fn new(source: &'a Dfa, target: &'a Dfa) -> Self {
        Self { source, target, images: vec![None; source.state_count() + 1], queue: Vec::new() }
    }

    /// Maps `state` to `image`, unless it has another.
    fn assign(&mut self, state: State, image: State) -> bool {
        let known = &mut self.images[state.map_or(self.source.state_count(), StateId::index)];
        if known.is_none() {
            self.queue.push((state, image));
        }
        *known.get_or_insert(image) == image
    }

    /// Adds all that the two laws of a morphism force.
    fn extend(mut self) -> Result<Morphism, MorphismError> {
        let Self { source, target, .. } = self;
        for (index, &entry) in source.entries.iter().enumerate() {
            if !target
                .entries
                .get(index)
                .is_some_and(|&image| self.assign(Some(entry), Some(image)))
            {
                return Err(MorphismError::Entry(index));
            }
        }
        let alphabet = source.alphabet.common(&target.alphabet);
        let [ours, theirs] = [source, target].map(|dfa| dfa.alphabet.containing(&alphabet));
        let mut done = 0;
        while let Some(&(state, image)) = self.queue.get(done) {
            for (class, (&ours, &theirs)) in alphabet.classes().zip(ours.iter().zip(&theirs)) {
                if !self.assign(source.step(state, ours), target.step(image, theirs)) {
                    let c = alphabet.members(class).example().unwrap_or_default();
                    return Err(MorphismError::Transition(state, c));
                }
            }
            done += 1;
        }
        self.finish()
    }

    fn finish(self) -> Result<Morphism, MorphismError> {
        let Self { source, target, images, queue } = self;
        let image = |state: StateId| images[state.index()].ok_or(MorphismError::Unreachable(state));
        let images: Vec<State> = source.states().map(image).collect::<Result<_, _>>()?;
        let label = |dfa: &Dfa, state: State| dfa.label(state?);
        let labels =
            || queue.iter().map(|&(state, image)| (label(source, state), label(target, image)));
        let is_homomorphism = labels().all(|(ours, theirs)| ours == theirs);
        let mut sorted = images.clone();
        sorted.sort_unstable();
        let has_inverse = sorted.into_iter().eq(target.states().map(Some))
            && queue.iter().all(|(state, image)| state.is_some() == image.is_some())
            && source.entries.len() == target.entries.len();
        Ok(Morphism {
            images,
            preserves_acceptance: labels().all(|(ours, theirs)| ours.is_none() || theirs.is_some()),
            is_homomorphism,
            is_isomorphism: is_homomorphism && has_inverse,
        })
    }
}
