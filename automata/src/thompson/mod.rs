//! From parsed patterns to an NFA. Shared with `lexgen-codegen`; not a stable interface.
//!
//! A lexer's rule is about more than the text it matches. [`Thompson::add_prefix`] therefore
//! builds the language of the words `text · marker · rest`, where `rest` is all the input after
//! the match, with one entry for each kind of character before it. Anchors, word boundaries and
//! lookahead are then plain regular structure, and need nothing special from later passes.

mod fragment;
mod neighbor;
mod resolve;
mod symbols;
mod tagged;
mod utf8;

use regex_syntax::hir::Hir;

use crate::{ClassId, Label, LimitError, Limits, Nfa, StateId};
use fragment::Builder;
pub use fragment::Tag;
pub use neighbor::{Neighbor, Neighbors};
pub use resolve::Preference;
use symbols::Symbols;
pub use symbols::Unit;
pub(crate) use tagged::TaggedNfa;

/// Builds one NFA from several patterns, by Thompson's construction.
pub struct Thompson {
    nfa: Nfa,
    transitions: usize,
    symbols: Symbols,
    neighbors: Neighbors,
    marker: Option<ClassId>,
    limits: Limits,
}

impl Thompson {
    /// Prepares to add any of `patterns` with [`add_word`](Self::add_word).
    pub fn new(unit: Unit, patterns: &[&Hir], limits: &Limits) -> Self {
        let symbols = Symbols::new(unit, patterns);
        let neighbors = Neighbors::new(&symbols.alphabet, symbols.looks);
        let nfa = Nfa::new(symbols.alphabet.clone());
        Self { nfa, transitions: 0, symbols, neighbors, marker: None, limits: *limits }
    }

    /// Prepares to add any of `patterns` with [`add_prefix`](Self::add_prefix). The marker is
    /// the last class.
    pub fn with_marker(unit: Unit, patterns: &[&Hir], limits: &Limits) -> Self {
        let mut thompson = Self::new(unit, patterns, limits);
        let mut alphabet = thompson.symbols.alphabet.clone();
        thompson.marker = Some(alphabet.add_marker());
        thompson.nfa = Nfa::new(alphabet);
        thompson
    }

    /// Adds the words that `pattern` matches from end to end, and returns their entry.
    pub fn add_word(&mut self, pattern: &Hir, label: Label) -> Result<StateId, LimitError> {
        let has_looks = !pattern.properties().look_set().is_empty();
        let entries = self.add(has_looks.then_some(Preference::Any), |builder| {
            let (start, end) = builder.pattern(pattern)?;
            builder.nfa.set_label(end, Some(label));
            Ok(start)
        })?;
        Ok(entries[0])
    }

    /// Adds the words `text · marker · rest` where `rest` starts with a match of `ahead`.
    /// Returns an entry for each of [`Neighbors::kinds`].
    pub fn add_prefix(
        &mut self,
        text: &Hir,
        preference: Preference,
        ahead: Option<&Hir>,
        label: Label,
    ) -> Result<Vec<StateId>, LimitError> {
        let has_looks =
            ahead.into_iter().chain([text]).any(|h| !h.properties().look_set().is_empty());
        let marker = self.marker.expect("built with `with_marker`");
        let resolve = (has_looks || preference == Preference::First).then_some(preference);
        self.add(resolve, |builder| {
            let (start, end) = builder.pattern(text)?;
            let (after, rest) = match ahead {
                Some(ahead) => builder.pattern(ahead)?,
                None => builder.state().map(|state| (state, state))?,
            };
            builder.nfa.add_edge(end, marker, after);
            builder.loop_on_everything(rest);
            builder.nfa.set_label(rest, Some(label));
            Ok(start)
        })
    }

    /// Builds a fragment in place, or aside if it has to be resolved first.
    fn add(
        &mut self,
        resolve: Option<Preference>,
        build: impl FnOnce(&mut Builder) -> Result<StateId, LimitError>,
    ) -> Result<Vec<StateId>, LimitError> {
        let Self { nfa, transitions, symbols, neighbors, marker, limits } = self;
        let Some(preference) = resolve else {
            let start = build(&mut Builder::new(nfa, transitions, symbols, limits))?;
            return Ok(vec![start; neighbors.kinds().len()]);
        };
        let mut aside = Nfa::new(nfa.alphabet().clone());
        let mut builder = Builder::new(&mut aside, transitions, symbols, limits);
        let start = build(&mut builder)?;
        let guards = builder.guards;
        let source = resolve::Source {
            nfa: &aside,
            guards: &guards,
            neighbors,
            marker: *marker,
            preference,
        };
        source.resolve_into(nfa, transitions, start, limits)
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    /// The NFA, which has no start states yet, and the meaning of its entries.
    pub fn finish(self) -> (Nfa, Neighbors) {
        (self.nfa, self.neighbors)
    }
}
