//! Proves, for one mode, which tokens bit masks can delimit and a lookup can name.

mod blanks;
mod decimals;
mod encode;
mod keywords;
mod openers;
mod perfect_hash;
mod quote;
mod word_sets;

use lexgen_automata::StateId;
use lexgen_table::accel::{ByteSet, Entry};

use super::byte_view::ByteView;
use super::weight::{DIGITS, LETTERS, weight};
use crate::grammar::ModeId;
use blanks::Blanks;
use decimals::Decimals;
pub(super) use keywords::Initial;
use keywords::{Keyword, Words};
use perfect_hash::PerfectHash;
use quote::Quote;

/// The proof behind a [`lexgen_table::accel::Plan`], which explains the terms.
pub(super) struct Plan {
    pub(super) mode: ModeId,
    pub(super) blanks: Blanks,
    pub(super) words: Words,
    pub(super) quote: Option<Quote>,
    pub(super) decimals: Option<Decimals>,
    pub(super) named: ByteSet,
    pub(super) dependent: ByteSet,
    /// The first bytes of the words that direct code should look up.
    pub(super) hashed: ByteSet,
    word_sets: Vec<ByteSet>,
    hash: PerfectHash,
}

impl Plan {
    /// The plan of the mode with the most rules, unless neither its masks nor its hash would pay.
    pub(super) fn new(view: &ByteView) -> Option<Self> {
        let mode = main_mode(view);
        let starts = view.automaton.starts(mode);
        let blanks = Blanks::new(view, starts);
        let word_sets = word_sets::choose(view, starts, blanks.bytes);
        let mut taken = blanks.bytes | blanks.follow;
        let words = Words::new(view, starts, &word_sets, taken);
        for &set in &word_sets {
            taken = taken | set;
        }
        let quote = quote::find(view, starts, taken);
        let dependent = blanks.follow | dependent(view, starts);
        let decimals = Decimals::find(view, starts, &word_sets, taken)
            .filter(|decimals| (decimals.first_bytes() & dependent).is_empty());
        let mut named = ByteSet::ASCII.filter(&|byte| is_named(view, starts[0], byte, &words));
        if let Some(quote) = &quote {
            named = named | ByteSet::of(quote.byte);
        }
        let mut keys = Vec::new();
        for keyword in &words.keywords {
            keys.push(words.form.key(&keyword.text));
        }
        let (hash, hashed) = (PerfectHash::new(&keys)?, hashed(&words, named));
        let plan = Self {
            mode,
            blanks,
            words,
            quote,
            decimals,
            named,
            dependent,
            hashed,
            word_sets,
            hash,
        };
        let fits = view.grammar.rules.len() < usize::from(Entry::UNCONFIRMED);
        (fits && (plan.has_passes() || !plan.words.are_rare)).then_some(plan)
    }

    /// The inside of a string or a comment has too few kinds of short token to repay the masks.
    pub(super) fn has_passes(&self) -> bool {
        const MIN_NAMED_BYTES: u32 = 4;
        self.named.len() >= MIN_NAMED_BYTES
    }

    /// For one token at a time, masks save a mispredicted jump only where tokens come in no regular
    /// order, as in a language with operators, and only if names have no callback to jump to anyway.
    pub(super) fn has_blocks(&self, view: &ByteView) -> bool {
        const MIN_OPERATORS: usize = 4;
        let is_operator =
            |keyword: &&Keyword| keyword.text[0].is_ascii_punctuation() && keyword.text.len() > 1;
        let has_operators = self.words.keywords.iter().filter(is_operator).count() >= MIN_OPERATORS;
        let plain_names = self.named.filter(&|byte| {
            let Initial { set, outcome, .. } = self.words.initials[usize::from(byte)];
            !set.is_empty()
                && outcome.is_some_and(|outcome| view.grammar.rule(outcome.rule).is_plain_token())
        });
        self.has_passes() && has_operators && weight(plain_names) >= LETTERS / 2
    }

    /// The states on the way to keywords that the hash may leave unconfirmed, for good reason:
    /// more of the token may follow them, as after the `r` of `r"…"`.
    pub(super) fn prefix_states(&self, view: &ByteView) -> Vec<StateId> {
        let (mut states, form) = (Vec::new(), self.words.form);
        for keyword in self.words.keywords.iter().filter(|_| !self.words.are_rare) {
            let usual = self.words.initials[usize::from(keyword.text[0])].outcome;
            let follow = usual.map_or(ByteSet::HIGH, |usual| usual.follow);
            if keyword.outcome.is_some_and(|outcome| outcome.follow.is_subset(follow)) {
                continue;
            }
            let mut reached = view.automaton.starts(self.mode).to_vec();
            for &folded in keyword.text.iter().take(form.len()) {
                let [lower, upper] = form.cases(folded);
                for state in std::mem::take(&mut reached) {
                    for next in view.targets(state, ByteSet::of(lower) | ByteSet::of(upper)) {
                        if !reached.contains(&next) {
                            reached.push(next);
                        }
                    }
                }
                states.extend_from_slice(&reached);
            }
            // Past the end of a key, the hash knows nothing.
            if keyword.text.len() > form.len() {
                states.append(&mut view.reach(&reached, &|_| true));
            }
        }
        states
    }
}

fn main_mode(view: &ByteView) -> ModeId {
    let (mut best, mut most) = (ModeId(0), 0);
    for mode in view.grammar.mode_ids() {
        let count = view.grammar.rules.iter().filter(|rule| rule.modes.contains(&mode)).count();
        if count > most {
            (best, most) = (mode, count);
        }
    }
    best
}

/// Whether a lookup is likely to confirm the candidates that start with `byte`. If not, walking
/// them at once is cheaper than finding out.
fn is_named(view: &ByteView, start: StateId, byte: u8, words: &Words) -> bool {
    let Initial { set, usual, outcome, has_keywords } = words.initials[usize::from(byte)];
    let Some(state) = view.step(start, byte) else { return false };
    if usual.is_some() {
        return outcome.is_some() || has_keywords;
    }
    // As `/` does for `//`, and `@` for `@name`.
    let mut next = view.targets(state, view.onward(state));
    next.dedup();
    let opens_a_long_token = next.iter().any(|&next| weight(view.onward(next)) >= LETTERS);
    let goes_on = weight(view.onward(state) - set) > DIGITS + 5;
    (outcome.is_some() || has_keywords) && !opens_a_long_token && !goes_on
}

/// A few comparisons find an operator, or one of a few keywords, sooner than a lookup.
fn hashed(words: &Words, named: ByteSet) -> ByteSet {
    const MIN_KEYWORDS: usize = 8;
    let initial = |byte: u8| words.initials[usize::from(byte)];
    let letters = named.filter(&|byte| byte.is_ascii_alphabetic() && initial(byte).has_keywords);
    if words.keywords.iter().filter(|keyword| letters.contains(keyword.text[0])).count()
        < MIN_KEYWORDS
    {
        return ByteSet::EMPTY;
    }
    // Other names share the lookup, so that there is one jump to predict, and not one for each letter.
    let shares = |byte| {
        letters.iter().any(|letter| {
            initial(letter).usual == initial(byte).usual && initial(letter).set == initial(byte).set
        })
    };
    letters | ByteSet::ASCII.filter(&|byte| initial(byte).usual.is_some() && shares(byte))
}

/// The first bytes on which the start states disagree.
fn dependent(view: &ByteView, starts: &[StateId]) -> ByteSet {
    let (dfa, mut bytes) = (&view.automaton.dfa, ByteSet::EMPTY);
    for class in crate::automaton::input_classes(dfa) {
        if starts.iter().any(|&start| dfa.next(start, class) != dfa.next(starts[0], class)) {
            bytes = bytes | view.first_bytes(class);
        }
    }
    bytes
}
