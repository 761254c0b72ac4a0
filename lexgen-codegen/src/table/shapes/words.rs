//! Finds the outcome of most words by their first byte, and lists the exceptions: the keywords.
//!
//! It follows every spelling of a key through the automaton until all have reached the usual
//! state of their first byte, which they can never leave. If that takes too many keys, the first
//! byte goes to the table walk instead.

use lexgen_automata::StateId;

use super::blanks::Blanks;
use super::key::{Form, HALF, Key};
use super::outcome::Outcome;
use super::word_sets::usual_state;
use crate::table::byte_set::ByteSet;
use crate::table::byte_view::ByteView;

/// With fewer keywords that merely save a walk, hashing every token costs more than it saves.
const MIN_OPTIONAL_KEYWORDS: usize = 12;
/// Likewise for hashing a tail.
const MIN_LONG_KEYWORDS: usize = 8;

pub(in crate::table) struct Words {
    /// The outcome for each first byte.
    pub(in crate::table) first: Vec<Option<Outcome>>,
    pub(in crate::table) keywords: Vec<Keyword>,
    pub(super) form: Form,
}

pub(in crate::table) struct Keyword {
    pub(super) key: Key,
    pub(in crate::table) outcome: Option<Outcome>,
    /// Without it, the first byte's outcome would be wrong.
    needed: bool,
}

/// One spelling of a key, from one start state.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Spelling {
    first: u8,
    /// `None` if the word is not one token, or has to be walked anyway.
    state: Option<StateId>,
}

struct Search<'a> {
    view: &'a ByteView<'a>,
    form: Form,
    /// For each first byte: its word set, which is empty if it stands alone.
    sets: Vec<ByteSet>,
    /// For each first byte: its usual state.
    usual: Vec<Option<StateId>>,
    first: Vec<Option<Outcome>>,
}

impl Words {
    pub(super) fn new(
        view: &ByteView,
        starts: &[StateId],
        blanks: &Blanks,
        sets: &[ByteSet],
    ) -> Self {
        let form = if sets.is_empty() { Form::EXACT } else { Form::short(view, starts) };
        // Most grammars with enough long keywords are large, so the search with tails comes first.
        let long = Self::of_form(view, starts, blanks, sets, Form { has_tail: true, ..form });
        match long.keywords.iter().filter(|keyword| keyword.key.is_long()).count() {
            0 => Self { form, ..long },
            MIN_LONG_KEYWORDS.. => long,
            _ => Self::of_form(view, starts, blanks, sets, form),
        }
    }

    fn of_form(
        view: &ByteView,
        starts: &[StateId],
        blanks: &Blanks,
        sets: &[ByteSet],
        form: Form,
    ) -> Self {
        let has_words = !sets.is_empty();
        let mut set_of = vec![ByteSet::EMPTY; 256];
        for &set in sets {
            for byte in set.iter() {
                set_of[usize::from(byte)] = set;
            }
        }
        let mut search =
            Search { view, form, sets: set_of, usual: vec![None; 256], first: vec![None; 256] };
        let mut groups = vec![Vec::new(); 256];
        for first in (ByteSet::ALL - blanks.bytes).iter() {
            let mut is_live = true;
            for &start in starts {
                let state = view.step(start, first).filter(|_| !blanks.hazards.contains(first));
                is_live &= state.is_some();
                groups[usize::from(form.key_byte(first))].push(Spelling { first, state });
            }
            if is_live {
                search.assume_usual(starts, first);
            }
        }
        let mut keywords = Vec::new();
        for key in ByteSet::ALL.filter(&|key| !groups[usize::from(key)].is_empty()).iter() {
            keywords.append(&mut search.keywords_or_walk(key, &groups[usize::from(key)]));
        }
        let is_operator = |keyword: &Keyword| {
            keyword.outcome.is_some() && (keyword.key.head as u8).is_ascii_punctuation()
        };
        let is_worth_a_hash = has_words
            && (keywords.len() >= MIN_OPTIONAL_KEYWORDS || keywords.iter().any(is_operator));
        if !is_worth_a_hash && !keywords.iter().any(|keyword| keyword.needed) {
            keywords.clear();
        }
        Self { first: search.first, keywords, form }
    }
}

impl Search<'_> {
    fn assume_usual(&mut self, starts: &[StateId], first: u8) {
        let (index, set) = (usize::from(first), self.sets[usize::from(first)]);
        let (mut usual, mut outcomes) = (Vec::new(), Vec::new());
        for &start in starts {
            let state = usual_state(self.view, start, first, set);
            usual.push(state);
            outcomes.push(state.and_then(|state| Outcome::of(self.view, state, set)));
        }
        // A lone byte may reach several states; a word must settle in one.
        if set.is_empty() || usual.iter().all(|&state| state == usual[0]) {
            self.first[index] = Outcome::merge(&outcomes);
            self.usual[index] = self.first[index].and(usual[0]);
        }
    }

    /// The keywords that start with one byte of key. If there are too many, such words are walked.
    fn keywords_or_walk(&mut self, key: u8, group: &[Spelling]) -> Vec<Keyword> {
        self.keywords(key, group).unwrap_or_else(|| {
            for spelling in group {
                let first = usize::from(spelling.first);
                if !self.sets[first].is_empty() {
                    (self.first[first], self.usual[first]) = (None, None);
                }
            }
            Vec::new()
        })
    }

    fn keywords(&self, key: u8, group: &[Spelling]) -> Option<Vec<Keyword>> {
        let most = 64 + 2 * self.view.grammar.rules.len();
        let (mut keywords, mut visits) = (Vec::new(), 0);
        let mut stack = vec![(Key::EMPTY.then(0, key), 1, group.to_vec())];
        while let Some((key, len, spellings)) = stack.pop() {
            visits += 1;
            if keywords.len() > most || visits > most * HALF {
                return None;
            }
            if let Some(keyword) = self.keyword(key, &spellings) {
                keywords.push(keyword);
            }
            if len == self.form.len() {
                // This key stands for all the longer words.
                if spellings.iter().any(|spelling| self.is_unsettled_beyond(spelling)) {
                    keywords.push(Keyword { key: key.beyond(), outcome: None, needed: true });
                }
                continue;
            }
            for byte in self.open_bytes(&spellings).iter() {
                stack.push((key.then(len, byte), len + 1, self.extend(&spellings, byte)));
            }
        }
        Some(keywords)
    }

    /// Whether the first byte's outcome is not yet proved for all the longer words that start so.
    fn is_unsettled_beyond(&self, spelling: &Spelling) -> bool {
        self.usual[usize::from(spelling.first)].is_some()
            && !self.open_bytes(&[*spelling]).is_empty()
    }

    /// The entry that `key` needs, or that would save a walk.
    fn keyword(&self, key: Key, spellings: &[Spelling]) -> Option<Keyword> {
        let (mut outcomes, mut needed, mut saves_a_walk) = (Vec::new(), false, false);
        for spelling in spellings {
            let first = usize::from(spelling.first);
            let outcome =
                spelling.state.and_then(|state| Outcome::of(self.view, state, self.sets[first]));
            match self.first[first] {
                None => saves_a_walk = true,
                usual => needed |= Outcome::merge(&[usual, outcome]) != usual,
            }
            outcomes.push(outcome);
        }
        let outcome = Outcome::merge(&outcomes);
        (needed || saves_a_walk && outcome.is_some()).then_some(Keyword { key, outcome, needed })
    }

    /// The next bytes of key after which there may be more keywords.
    fn open_bytes(&self, spellings: &[Spelling]) -> ByteSet {
        let mut open = ByteSet::EMPTY;
        for spelling in spellings {
            let (set, usual) =
                (self.sets[usize::from(spelling.first)], self.usual[usize::from(spelling.first)]);
            open = open
                | match (spelling.state, usual) {
                    (Some(state), Some(usual)) => set - self.view.leading_to(state, usual),
                    (None, Some(_)) => set,
                    (Some(state), None) => self.finite_onward(state, set),
                    (None, None) => ByteSet::EMPTY,
                };
        }
        let mut keys = ByteSet::EMPTY;
        for byte in open.iter() {
            keys = keys | ByteSet::of(self.form.key_byte(byte));
        }
        keys
    }

    /// Keywords that only save a walk are not sought in or behind a loop, as among numbers.
    fn finite_onward(&self, state: StateId, set: ByteSet) -> ByteSet {
        let is_finite = |state| self.view.looping(state).is_empty();
        let onward = if is_finite(state) { set & self.view.onward(state) } else { ByteSet::EMPTY };
        onward.filter(&|byte| self.view.step(state, byte).is_some_and(is_finite))
    }

    fn extend(&self, spellings: &[Spelling], key_byte: u8) -> Vec<Spelling> {
        let mut longer = Vec::new();
        for &Spelling { first, state } in spellings {
            for &byte in &self.form.spellings(key_byte) {
                let next =
                    Spelling { first, state: state.and_then(|state| self.view.step(state, byte)) };
                if self.sets[usize::from(first)].contains(byte) && !longer.contains(&next) {
                    longer.push(next);
                }
            }
        }
        longer
    }
}
