//! Right-linear grammars, which generate just the languages that automata accept.

use std::collections::{HashMap, HashSet};
use std::fmt;

use super::elimination::sets_by_target;
use crate::{Alphabet, CharSet, Dfa, Label, Nfa, StateId};

/// A grammar in which a production has at most one nonterminal, at its right end.
///
/// ```
/// use lexgen_automata::RightLinearGrammar;
///
/// let mut grammar = RightLinearGrammar::new("S");
/// grammar.add("S", "0x".chars(), Some("Digits"));
/// grammar.add("Digits", ['0'..='9'], Some("Digits"));
/// grammar.add("Digits", ['0'..='9'], None);
/// assert_eq!(grammar.to_string(), "S → 0 x Digits\nDigits → [0-9] Digits | [0-9]\n");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RightLinearGrammar {
    start: String,
    productions: Vec<Production>,
}

/// `head → terminals tail`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Production {
    /// The nonterminal that is replaced.
    pub head: String,
    /// One character of each set, in turn.
    pub terminals: Vec<CharSet>,
    /// The nonterminal that follows them, if any.
    pub tail: Option<String>,
}

impl RightLinearGrammar {
    /// A grammar with this start symbol and no productions.
    pub fn new(start: &str) -> Self {
        Self { start: start.to_owned(), productions: Vec::new() }
    }

    /// Adds `head → terminals tail`. A terminal is a character, a range or a [`CharSet`].
    pub fn add(
        &mut self,
        head: &str,
        terminals: impl IntoIterator<Item = impl Into<CharSet>>,
        tail: Option<&str>,
    ) {
        let terminals = terminals.into_iter().map(Into::into).collect();
        self.productions.push(Production {
            head: head.into(),
            terminals,
            tail: tail.map(Into::into),
        });
    }

    /// The start symbol.
    pub fn start(&self) -> &str {
        &self.start
    }

    /// The productions, in the order they were added.
    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    /// The automaton for the language, over the characters that the grammar mentions.
    ///
    /// ```
    /// let mut grammar = lexgen_automata::RightLinearGrammar::new("S");
    /// grammar.add("S", "ab".chars(), Some("S"));
    /// grammar.add("S", "".chars(), None);
    /// assert!(grammar.to_nfa().accepts("abab"));
    /// ```
    pub fn to_nfa(&self) -> Nfa {
        let alphabet = self.alphabet();
        let mut nfa = Nfa::new(alphabet.clone());
        let (start, end) = (nfa.add_state(), nfa.add_state());
        nfa.add_start(start);
        nfa.set_label(end, Some(Label::default()));
        let mut states = HashMap::from([(&self.start, start)]);
        for Production { head, terminals, tail } in &self.productions {
            let mut state_of = |name| *states.entry(name).or_insert_with(|| nfa.add_state());
            let (mut from, last) = (state_of(head), tail.as_ref().map_or(end, state_of));
            if terminals.is_empty() {
                nfa.add_epsilon(from, last);
            }
            for (index, set) in terminals.iter().enumerate() {
                let to = if index + 1 == terminals.len() { last } else { nfa.add_state() };
                alphabet
                    .classes_in(set)
                    .into_iter()
                    .for_each(|class| nfa.add_edge(from, class, to));
                from = to;
            }
        }
        nfa
    }

    fn alphabet(&self) -> Alphabet {
        let sets: HashSet<&CharSet> = self.productions.iter().flat_map(|p| &p.terminals).collect();
        Alphabet::partition(&CharSet::from_ranges(sets.iter().flat_map(|set| set.ranges())), sets)
    }
}

/// A line for each run of productions with one head. Those of the start symbol come first.
impl fmt::Display for RightLinearGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut productions: Vec<&Production> = self.productions.iter().collect();
        productions.sort_by_key(|production| production.head != self.start);
        if productions.first().is_none_or(|first| first.head != self.start) {
            writeln!(f, "{} → ∅", self.start)?;
        }
        for line in productions.chunk_by(|a, b| a.head == b.head) {
            let bodies: Vec<String> = line.iter().map(|production| production.body()).collect();
            writeln!(f, "{} → {}", line[0].head, bodies.join(" | "))?;
        }
        Ok(())
    }
}

impl Production {
    fn body(&self) -> String {
        let terminals = self.terminals.iter().map(CharSet::to_string);
        let symbols: Vec<String> = terminals.chain(self.tail.clone()).collect();
        if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") }
    }
}

impl Nfa {
    /// The grammar with a nonterminal `Qn` for each state `n`, and a production for each edge and
    /// each accepting state. Unless there is just one start state, the start symbol is a new `S`.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let grammar = Nfa::from_pattern("ab", &Limits::default())?.reverse().to_grammar();
    /// assert!(grammar.to_nfa().accepts("ba"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_grammar(&self) -> RightLinearGrammar {
        const NOTHING: [CharSet; 0] = [];
        let name = |state: StateId| format!("Q{state}");
        let mut grammar = RightLinearGrammar::new("S");
        match *self.starts() {
            [only] => grammar.start = name(only),
            ref starts => starts.iter().for_each(|&s| grammar.add("S", NOTHING, Some(&name(s)))),
        }
        for state in self.states() {
            let head = name(state);
            for (to, set) in sets_by_target(self, state) {
                grammar.add(&head, [set], Some(&name(to)));
            }
            self.epsilons(state)
                .iter()
                .for_each(|&to| grammar.add(&head, NOTHING, Some(&name(to))));
            if self.label(state).is_some() {
                grammar.add(&head, NOTHING, None);
            }
        }
        grammar
    }
}

impl Dfa {
    /// Like [`Nfa::to_grammar`].
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// let grammar = Dfa::from_pattern("a[0-9]*", &Limits::default())?.to_grammar();
    /// assert_eq!(grammar.to_string(), "Q0 → a Q1\nQ1 → [0-9] Q1 | ε\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_grammar(&self) -> RightLinearGrammar {
        self.to_nfa().to_grammar()
    }
}
