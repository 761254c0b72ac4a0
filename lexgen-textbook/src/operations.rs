//! The closure operations, with the states of the result named after those of the operands.

use lexgen_automata::{Dfa, LimitError, Limits, StateId};

use crate::machine::{Machine, Named};
use crate::names::{self, DEAD};

/// An operation on two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boolean {
    /// The words of both.
    Intersection,
    /// The words of either.
    Union,
    /// The words of the first that the second lacks.
    Difference,
}

impl Machine {
    /// The product of the two DFAs, over the characters of both. Its states are pairs: `(p,q)`.
    pub fn combine(
        &self,
        operation: Boolean,
        other: &Machine,
        limits: &Limits,
    ) -> Result<Machine, LimitError> {
        let (left, right) = (self.determinize(limits)?.0, other.determinize(limits)?.0);
        let operate = match operation {
            Boolean::Intersection => Dfa::intersection,
            Boolean::Union => Dfa::union,
            Boolean::Difference => Dfa::difference,
        };
        let product = operate(&left.automaton, &right.automaton, limits)?;
        let pairs = projection(&product, &left).into_iter().zip(projection(&product, &right));
        let names =
            names::derived(pairs.map(|(p, q)| names::joined("()", [p, q].into_iter())), "P");
        Ok(Named { automaton: product, names }.to_machine())
    }

    /// The words over its alphabet that it rejects. A dead state that must be added is `∅`.
    pub fn complement(&self, limits: &Limits) -> Result<Machine, LimitError> {
        let Named { automaton, mut names } = self.determinize(limits)?.0;
        let automaton = automaton.complement();
        names.resize(automaton.state_count(), DEAD.to_owned());
        Ok(Named { automaton, names: names::distinct(names) }.to_machine())
    }

    /// Its words written backwards. The states keep their names.
    pub fn reverse(&self) -> Machine {
        let (mut automaton, mut names) = (self.automaton.reverse(), self.names.clone());
        if automaton.starts().is_empty() {
            let dead = automaton.add_state();
            automaton.add_start(dead);
            names.push(DEAD.to_owned());
        }
        Named { automaton, names: names::distinct(names) }
    }
}

/// For each state of a product, the name of the state that `factor` is in after the same words.
fn projection<'a>(product: &Dfa, factor: &'a Named<Dfa>) -> Vec<&'a str> {
    let (alphabet, dfa) = (product.alphabet(), &factor.automaton);
    let own_class = |class| dfa.alphabet().class_of(alphabet.members(class).example()?);
    let classes: Vec<_> = alphabet.classes().map(own_class).collect();
    let mut states: Vec<Option<Option<StateId>>> = vec![None; product.state_count()];
    let mut todo = vec![(product.start(), Some(dfa.start()))];
    while let Some((pair, own)) = todo.pop() {
        if states[pair.index()].replace(own).is_none() {
            let step = |class: usize| dfa.next(own?, classes[class]?);
            todo.extend(product.edges(pair).map(|(class, to)| (to, step(class.index()))));
        }
    }
    states.into_iter().map(|state| state.flatten().map_or(DEAD, |s| factor.name(s))).collect()
}
