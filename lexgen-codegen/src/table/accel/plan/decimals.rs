//! Proves that numbers such as `7`, `0.5` and `-65.61` are all matches of one rule.

use lexgen_automata::StateId;
use lexgen_table::accel::{self, ByteSet};

use crate::table::accel::byte_view::ByteView;
use crate::table::accel::outcome::Outcome;
use crate::table::accel::weight::set_of;

const DIGITS: &[u8] = b"0123456789";

pub(in crate::table::accel) struct Decimals {
    pub(super) form: accel::Decimals,
    /// That of every such number.
    pub(in crate::table::accel) outcome: Outcome,
}

impl Decimals {
    /// The digits must be one of the word `sets`. `taken` are the bytes that masks hold.
    pub(super) fn find(
        view: &ByteView,
        starts: &[StateId],
        sets: &[ByteSet],
        taken: ByteSet,
    ) -> Option<Self> {
        if !sets.contains(&set_of(DIGITS)) || taken.contains(b'.') {
            return None;
        }
        let unsigned = outcome_from(view, starts)?;
        let after_sign = step(view, starts, b"-").filter(|_| !taken.contains(b'-'));
        let signed = after_sign.and_then(|states| outcome_from(view, &states));
        Some(match Outcome::merge(&[Some(unsigned), signed]) {
            Some(outcome) => Self { form: accel::Decimals::Signed, outcome },
            None => Self { form: accel::Decimals::Unsigned, outcome: unsigned },
        })
    }

    pub(super) fn first_bytes(&self) -> ByteSet {
        set_of(DIGITS) | self.sign()
    }

    /// Unless a candidate starts with one of these, a block's numbers are plain words.
    pub(super) fn openers(&self) -> ByteSet {
        set_of(b".0") | self.sign()
    }

    fn sign(&self) -> ByteSet {
        set_of(if self.form == accel::Decimals::Signed { b"-" } else { b"" })
    }
}

/// The outcome of every unsigned decimal from any of `states`, if they have one.
fn outcome_from(view: &ByteView, states: &[StateId]) -> Option<Outcome> {
    let mut ends = pass_digits(view, step(view, states, &DIGITS[1..])?)?;
    ends.append(&mut step(view, states, b"0")?);
    let points = step(view, &ends, b".")?;
    ends.append(&mut pass_digits(view, step(view, &points, DIGITS)?)?);
    let mut outcomes = Vec::new();
    for &state in &ends {
        outcomes.push(Outcome::of(view, state, set_of(DIGITS)));
    }
    Outcome::merge(&outcomes)
}

/// Where `states` go on `bytes`, unless one of them dies.
fn step(view: &ByteView, states: &[StateId], bytes: &[u8]) -> Option<Vec<StateId>> {
    let mut targets = Vec::new();
    for &state in states {
        for &byte in bytes {
            let target = view.step(state, byte)?;
            if !targets.contains(&target) {
                targets.push(target);
            }
        }
    }
    Some(targets)
}

/// Where `states` go on any number of digits, unless one of them dies.
fn pass_digits(view: &ByteView, states: Vec<StateId>) -> Option<Vec<StateId>> {
    let digits = set_of(DIGITS);
    let reached = view.reach(&states, &|class| !(view.first_bytes(class) & digits).is_empty());
    reached.iter().all(|&state| digits.is_subset(view.onward(state))).then_some(reached)
}
