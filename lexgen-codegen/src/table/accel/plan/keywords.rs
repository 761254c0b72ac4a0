//! Finds the outcome of most words by their first byte, and lists the exceptions: the keywords.
//!
//! It follows every word through the automaton until all have reached the *usual state* of their
//! first byte, which they can never leave. If that takes too many keys, words with that first byte
//! are walked instead.

use lexgen_automata::StateId;
use lexgen_table::accel::{ByteSet, HALF_KEY, Key};

use super::word_sets::usual_state;
use crate::table::accel::byte_view::ByteView;
use crate::table::accel::outcome::Outcome;

const CASE_BIT: u8 = 0x20;
/// With fewer keywords that merely save a walk, hashing every token costs more than it saves.
/// Then a candidate is hashed only if its first byte does not confirm it.
const MIN_OPTIONAL_KEYWORDS: usize = 12;
/// Likewise for hashing the second eight bytes of every token.
const MIN_LONG_KEYWORDS: usize = 8;

pub(in crate::table::accel) struct Words {
    /// What is known of the candidates that start with each byte.
    pub(in crate::table::accel) initials: Vec<Initial>,
    pub(in crate::table::accel) keywords: Vec<Keyword>,
    /// See [`KeywordHash::is_second`](lexgen_table::accel::KeywordHash::is_second).
    pub(in crate::table::accel) are_rare: bool,
    pub(super) form: KeyForm,
}

#[derive(Clone, Copy, Default)]
pub(in crate::table::accel) struct Initial {
    /// The word set that holds the byte, or none if it stands alone.
    pub(in crate::table::accel) set: ByteSet,
    /// Every word that is no keyword acts as if it ended in this state.
    pub(in crate::table::accel) usual: Option<StateId>,
    pub(in crate::table::accel) outcome: Option<Outcome>,
    pub(in crate::table::accel) has_keywords: bool,
}

pub(in crate::table::accel) struct Keyword {
    /// Folded. If it is longer than a key, it stands for all the words that start with that much.
    pub(in crate::table::accel) text: Vec<u8>,
    pub(in crate::table::accel) outcome: Option<Outcome>,
    /// Without it, the word would be taken for a usual one, which it is not.
    is_needed: bool,
}

/// How keys are made.
#[derive(Clone, Copy)]
pub(super) struct KeyForm {
    pub(super) fold: u8,
    pub(super) has_tail: bool,
}

/// Where one way to write a key leads from one start state.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Path {
    first: u8,
    /// `None` if the word is not one token, or has to be walked anyway.
    state: Option<StateId>,
}

struct Search<'a> {
    view: &'a ByteView<'a>,
    form: KeyForm,
    initials: Vec<Initial>,
}

impl Words {
    /// Words that start with a byte of `excluded` are never confirmed.
    pub(super) fn new(
        view: &ByteView,
        starts: &[StateId],
        sets: &[ByteSet],
        excluded: ByteSet,
    ) -> Self {
        let mut initials = vec![Initial::default(); 256];
        for first in (ByteSet::ALL - excluded).iter() {
            initials[usize::from(first)] = initial(view, starts, sets, first);
        }
        let fold = if !sets.is_empty() && ignores_case(view, starts) { CASE_BIT } else { 0 };
        let search = |has_tail| {
            let form = KeyForm { fold, has_tail };
            Search { view, form, initials: initials.clone() }.run(starts, excluded)
        };
        // Most grammars with enough long keywords are large, so the search with tails comes first.
        let long = search(true);
        match long.keywords.iter().filter(|keyword| keyword.text.len() > HALF_KEY).count() {
            0 => Self { form: KeyForm { fold, has_tail: false }, ..long },
            MIN_LONG_KEYWORDS.. => long,
            _ => search(false),
        }
    }
}

fn initial(view: &ByteView, starts: &[StateId], sets: &[ByteSet], first: u8) -> Initial {
    if let Some(&set) = sets.iter().find(|set| set.contains(first)) {
        let usual = usual_state(view, starts, first, set);
        let outcome = usual.and_then(|state| Outcome::of(view, state, set));
        return Initial { set, usual, outcome, has_keywords: false };
    }
    let mut outcomes = Vec::new();
    for &start in starts {
        outcomes.push(
            view.step(start, first).and_then(|state| Outcome::of(view, state, ByteSet::EMPTY)),
        );
    }
    Initial { outcome: Outcome::merge(&outcomes), ..Initial::default() }
}

impl KeyForm {
    pub(super) fn key(self, text: &[u8]) -> Key {
        let (mut padded, len) = ([0; 2 * HALF_KEY], text.len().min(2 * HALF_KEY));
        padded[..len].copy_from_slice(&text[..len]);
        Key::new(&padded, text.len(), self.fold, self.has_tail)
    }

    /// The most bytes in a key.
    pub(super) fn len(self) -> usize {
        if self.has_tail { 2 * HALF_KEY } else { HALF_KEY }
    }

    fn folded(self, byte: u8) -> u8 {
        byte | byte >> 1 & self.fold
    }

    /// The bytes that fold to `folded`; they may be the same.
    pub(super) fn cases(self, folded: u8) -> [u8; 2] {
        [folded, folded & !(folded >> 1 & self.fold)]
    }
}

impl Search<'_> {
    fn run(mut self, starts: &[StateId], excluded: ByteSet) -> Words {
        let mut groups = vec![Vec::new(); 128];
        for first in ByteSet::ASCII.iter() {
            for &start in starts {
                let state = self.view.step(start, first).filter(|_| !excluded.contains(first));
                let (path, group) =
                    (Path { first, state }, &mut groups[usize::from(self.form.folded(first))]);
                if !group.contains(&path) {
                    group.push(path);
                }
            }
        }
        let mut keywords = Vec::new();
        for folded in ByteSet::ASCII.iter() {
            keywords.append(&mut self.keywords_or_walk(folded, &groups[usize::from(folded)]));
        }
        let is_vital = |keyword: &Keyword| {
            keyword.is_needed || keyword.outcome.is_some() && keyword.text[0].is_ascii_punctuation()
        };
        let are_rare = keywords.len() < MIN_OPTIONAL_KEYWORDS && !keywords.iter().any(is_vital);
        for keyword in keywords.iter().filter(|_| !are_rare) {
            for first in self.form.cases(keyword.text[0]) {
                self.initials[usize::from(first)].has_keywords = true;
            }
        }
        Words { initials: self.initials, keywords, are_rare, form: self.form }
    }

    fn initial(&self, path: &Path) -> Initial {
        self.initials[usize::from(path.first)]
    }

    /// The keywords that start with one byte of key. If there are too many, such words are walked.
    fn keywords_or_walk(&mut self, folded: u8, group: &[Path]) -> Vec<Keyword> {
        if group.iter().all(|path| self.initial(path).set.is_empty()) {
            return Vec::new();
        }
        self.keywords(folded, group).unwrap_or_else(|| {
            for path in group {
                let initial = &mut self.initials[usize::from(path.first)];
                if !initial.set.is_empty() {
                    (initial.usual, initial.outcome) = (None, None);
                }
            }
            Vec::new()
        })
    }

    fn keywords(&self, folded: u8, group: &[Path]) -> Option<Vec<Keyword>> {
        let most = 64 + 2 * self.view.grammar.rules.len();
        let (mut keywords, mut visits) = (Vec::new(), 0);
        let mut stack = vec![(vec![folded], group.to_vec())];
        while let Some((text, paths)) = stack.pop() {
            visits += 1;
            if keywords.len() > most || visits > most * HALF_KEY {
                return None;
            }
            if let Some(keyword) = self.keyword(&text, &paths) {
                keywords.push(keyword);
            }
            if text.len() < self.form.len() {
                for byte in self.open_bytes(&paths).iter() {
                    stack.push(([&text[..], &[byte]].concat(), self.extend(&paths, byte)));
                }
            } else if paths.iter().any(|path| self.may_be_unusual_later(path)) {
                let text = [&text[..], b"_"].concat();
                keywords.push(Keyword { text, outcome: None, is_needed: true });
            }
        }
        Some(keywords)
    }

    fn may_be_unusual_later(&self, path: &Path) -> bool {
        self.initial(path).usual.is_some() && !self.open_bytes(&[*path]).is_empty()
    }

    /// The entry that `text` needs, or that would save a walk.
    fn keyword(&self, text: &[u8], paths: &[Path]) -> Option<Keyword> {
        let (mut outcomes, mut is_needed, mut saves_a_walk) = (Vec::new(), false, false);
        let view = self.view;
        for path in paths {
            let Initial { set, usual, .. } = self.initial(path);
            outcomes.push(path.state.and_then(|state| Outcome::of(view, state, set)));
            let Some(usual) = usual else {
                saves_a_walk = true;
                continue;
            };
            is_needed |= !path.state.is_some_and(|state| {
                view.automaton.accept(state) == view.automaton.accept(usual)
                    && (state == usual || view.step_alike(state, usual, set))
            });
        }
        let outcome = Outcome::merge(&outcomes);
        let is_useful = is_needed || saves_a_walk && outcome.is_some();
        is_useful.then(|| Keyword { text: text.to_vec(), outcome, is_needed })
    }

    /// The next bytes of key after which there may be more keywords.
    fn open_bytes(&self, paths: &[Path]) -> ByteSet {
        let mut folded = ByteSet::EMPTY;
        for path in paths {
            let Initial { set, usual, .. } = self.initial(path);
            let open = match (path.state, usual) {
                (Some(state), Some(usual)) => set - self.view.leading_to(state, usual),
                (None, Some(_)) => set,
                (Some(state), None) => self.finite_onward(state, set),
                (None, None) => ByteSet::EMPTY,
            };
            for byte in open.iter() {
                folded = folded | ByteSet::of(self.form.folded(byte));
            }
        }
        folded
    }

    /// Keywords that only save a walk are not sought in or behind a loop, as among numbers.
    fn finite_onward(&self, state: StateId, set: ByteSet) -> ByteSet {
        let is_finite = |state| self.view.looping(state).is_empty();
        let onward = if is_finite(state) { set & self.view.onward(state) } else { ByteSet::EMPTY };
        onward.filter(&|byte| {
            !byte.is_ascii_digit() && self.view.step(state, byte).is_some_and(is_finite)
        })
    }

    fn extend(&self, paths: &[Path], folded: u8) -> Vec<Path> {
        let mut longer = Vec::new();
        for path in paths {
            for &byte in &self.form.cases(folded) {
                let state = path.state.and_then(|state| self.view.step(state, byte));
                let next = Path { first: path.first, state };
                if self.initial(path).set.contains(byte) && !longer.contains(&next) {
                    longer.push(next);
                }
            }
        }
        longer
    }
}

/// Whether enough keywords ignore case that keys should too. The others are then walked.
fn ignores_case(view: &ByteView, starts: &[StateId]) -> bool {
    const SAMPLE: usize = 200;
    let is_inside_keyword = |state: &StateId| view.looping(*state).is_empty();
    let mut states = starts.to_vec();
    let (mut folded, mut exact) = (0, 0);
    for index in 0..SAMPLE {
        let Some(&state) = states.get(index) else { break };
        for lower in b'a'..=b'z' {
            let step = |byte| view.step(state, byte).filter(is_inside_keyword);
            let (a, b) = (step(lower), step(lower & !CASE_BIT));
            for next in &[a, b] {
                let Some(next) = *next else { continue };
                if !states.contains(&next) {
                    states.push(next);
                    *(if a == b { &mut folded } else { &mut exact }) += 1;
                }
            }
        }
    }
    folded * 3 > exact
}
