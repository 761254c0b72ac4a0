//! The Boolean operations, by running two DFAs in step.

use std::collections::HashMap;

use crate::dfa::NONE;
use crate::{Dfa, Label, LimitError, Limits, StateId};

/// Gives a pair of states its label from theirs.
type Combine<'a> = &'a dyn Fn(Option<Label>, Option<Label>) -> Option<Label>;

/// A state of each automaton, or `None` for one that has met a missing transition.
type Pair = (Option<StateId>, Option<StateId>);

/// How much of a product to build.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    /// Enough to hold every shortest accepted word.
    ShortestWords,
}

impl Dfa {
    /// The automaton whose states are the reachable pairs of states, each labelled by `combine`
    /// from the two labels. It reads the characters of both alphabets.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// let just_one = dfa("a*").product(&dfa("(aa|b)*"), |left, right| left.xor(right), &limits)?;
    /// assert!(just_one.accepts("a") && just_one.accepts("b") && !just_one.accepts("aa"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn product(
        &self,
        other: &Dfa,
        combine: impl Fn(Option<Label>, Option<Label>) -> Option<Label>,
        limits: &Limits,
    ) -> Result<Dfa, LimitError> {
        product(self, other, &combine, Extent::Whole, limits)
    }

    /// The words of either language. A word of both keeps its label from this one.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// assert_eq!(dfa("a(aa)*").union(&dfa("(aa)*"), &limits)?.to_pattern(&limits)?, "a*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn union(&self, other: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
        self.product(other, Option::or, limits)
    }

    /// The words of both languages, with their labels from this one.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// let both = dfa("[a-m]+").intersection(&dfa("[h-z]{3}"), &limits)?;
    /// assert_eq!(both.to_pattern(&limits)?, "[h-m]{3}");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn intersection(&self, other: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
        self.product(other, |left, right| right.and(left), limits)
    }

    /// The words of this language that are not in `other`.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// # let limits = Limits::default();
    /// # let dfa = |pattern| Dfa::from_pattern(pattern, &limits).unwrap();
    /// let names = dfa("[a-z]+").difference(&dfa("if|else"), &limits)?;
    /// assert!(names.accepts("iffy") && !names.accepts("if"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn difference(&self, other: &Dfa, limits: &Limits) -> Result<Dfa, LimitError> {
        self.product(other, only_left, limits)
    }

    /// The words over this automaton's alphabet that it rejects. To take the complement among
    /// other characters, call [`over`](Self::over) first.
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern("a*", &Limits::default())?;
    /// assert!(dfa.complement().accepts("az"));
    /// assert!(dfa.over(&'a'.into()).complement().is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn complement(&self) -> Dfa {
        let mut dfa = self.complete();
        for label in &mut dfa.labels {
            *label = only_left(Some(Label::default()), *label);
        }
        dfa
    }
}

pub(crate) fn only_left(left: Option<Label>, right: Option<Label>) -> Option<Label> {
    left.filter(|_| right.is_none())
}

pub(crate) fn product(
    left: &Dfa,
    right: &Dfa,
    combine: Combine,
    extent: Extent,
    limits: &Limits,
) -> Result<Dfa, LimitError> {
    let alphabet = left.alphabet.common(&right.alphabet);
    let classes = [left, right].map(|dfa| dfa.alphabet.containing(&alphabet));
    let label =
        |(p, q): Pair| combine(p.and_then(|p| left.label(p)), q.and_then(|q| right.label(q)));
    let is_dead = dead_pairs(left, right, combine);
    let mut pairs = vec![(Some(left.start()), Some(right.start()))];
    let mut numbers = HashMap::from([(pairs[0], StateId(0))]);
    let (mut table, mut done) = (Vec::new(), 0);
    while let Some(&(p, q)) = pairs.get(done) {
        // The search is breadth first, so every shorter word has been followed by now.
        if extent == Extent::ShortestWords && label((p, q)).is_some() {
            break;
        }
        for (&on_left, &on_right) in classes[0].iter().zip(&classes[1]) {
            let pair = (left.step(p, on_left), right.step(q, on_right));
            table.push(if is_dead(pair) {
                NONE
            } else {
                *numbers.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    StateId::new(pairs.len() - 1)
                })
            });
        }
        limits.check_dfa(pairs.len(), pairs.len().saturating_mul(alphabet.len()))?;
        done += 1;
    }
    table.resize(pairs.len() * alphabet.len(), NONE);
    let labels = pairs.into_iter().map(label).collect();
    Ok(Dfa { alphabet, table, labels, entries: vec![StateId(0)] })
}

/// Tells the pairs that can never accept because one side, or both, has stopped.
fn dead_pairs(left: &Dfa, right: &Dfa, combine: Combine) -> impl Fn(Pair) -> bool + use<> {
    let neither = combine(None, None).is_some();
    let left_alone = neither || left.labels.iter().any(|&label| combine(label, None).is_some());
    let right_alone = neither || right.labels.iter().any(|&label| combine(None, label).is_some());
    move |pair| match pair {
        (Some(_), Some(_)) => false,
        (Some(_), None) => !left_alone,
        (None, Some(_)) => !right_alone,
        (None, None) => !neither,
    }
}
