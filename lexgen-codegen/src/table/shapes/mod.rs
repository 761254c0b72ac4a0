//! Proves, for one mode, which tokens can be taken without walking the table.

mod blanks;
mod key;
mod outcome;
mod perfect_hash;
mod word_sets;
mod words;

use super::byte_set::{AsciiSet, ByteSet};
use super::byte_view::ByteView;
use crate::grammar::ModeId;
use blanks::Blanks;
use key::Key;
use outcome::Outcome;
use perfect_hash::Keywords;
use words::Words;

/// The entry that always walks the table.
const WALK: u64 = 0xFFFF_FFFF;
const REWALK_BLANKS: u64 = 1 << 63;
/// The hazard bit that every byte has, so that `WALK` never stands. The bits below it are for the
/// blanks and the word sets.
const ALWAYS: u32 = 2 << word_sets::MAX_SETS;

/// What has been proved.
pub(super) struct Plan {
    pub(super) blanks: Blanks,
    pub(super) sets: Vec<ByteSet>,
    pub(super) words: Words,
}

impl Plan {
    /// The first bytes that seldom get past the guess: blanks, and those that start names.
    pub(super) fn masked_bytes(&self) -> ByteSet {
        let starts_a_name = |byte| self.words.first[usize::from(byte)].is_some();
        self.blanks.bytes | ByteSet::union_of(&self.sets).filter(&starts_a_name)
    }
}

/// `None` if masks would not pay.
pub(super) fn plan(view: &ByteView, mode: ModeId) -> Option<Plan> {
    let starts = view.automaton.starts(mode);
    let blanks = Blanks::new(view, starts);
    let sets = word_sets::choose(view, starts, blanks.bytes);
    let words = Words::new(view, starts, &blanks, &sets);
    let in_words = ByteSet::union_of(&sets);
    let known = ByteSet::ALL.filter(&|byte| words.first[usize::from(byte)].is_some());
    // Entering a mode loads new masks, which the inside of a string or a comment does not repay.
    let pays = if mode.0 == 0 { !known.is_empty() } else { (known - in_words).len() >= 4 };
    (pays || !blanks.bytes.is_empty()).then_some(Plan { blanks, sets, words })
}

#[derive(Debug)]
pub struct Shapes {
    pub sets: Vec<AsciiSet>,
    pub first: [u64; 256],
    pub follow: [u32; 256],
    pub keywords: Keywords,
}

impl Shapes {
    /// Encodes `plan`, given the action of each rule.
    pub(super) fn new(plan: &Plan, actions: &[u32]) -> Option<Self> {
        let mut hazards = Hazards { sets: Vec::new(), follow: [ALWAYS; 256] };
        let mut sets = vec![plan.blanks.bytes];
        sets.extend_from_slice(&plan.sets);
        let mut ascii_sets = Vec::new();
        for (index, &set) in sets.iter().enumerate() {
            hazards.mark(set, 1 << index);
            if !plan.sets.is_empty() {
                ascii_sets.push(set.ascii_set());
            }
        }
        let mut entry = |outcome: Option<Outcome>| {
            outcome.map_or(WALK, |o| {
                u64::from(actions[o.rule.0]) << 32 | u64::from(hazards.bit(o.hazards))
            })
        };
        let mut first = [WALK | REWALK_BLANKS; 256];
        for byte in (ByteSet::ALL - plan.blanks.hazards).iter() {
            first[usize::from(byte)] = entry(plan.words.first[usize::from(byte)]);
        }
        // A folded key may stand for a first byte that is rewalked.
        let rewalk = |key: Key| match plan.words.form.spellings(key.head as u8) {
            bytes if bytes.iter().any(|&byte| plan.blanks.hazards.contains(byte)) => {
                WALK | REWALK_BLANKS
            }
            _ => 0,
        };
        let mut keywords = Vec::new();
        for keyword in &plan.words.keywords {
            keywords.push((keyword.key, entry(keyword.outcome) | rewalk(keyword.key)));
        }
        Some(Self {
            sets: ascii_sets,
            first,
            follow: hazards.follow,
            keywords: Keywords::new(&keywords, plan.words.form)?,
        })
    }

    #[cfg(feature = "command")]
    pub(super) fn size_in_bytes(&self) -> usize {
        let Keywords { slots, tails, displacements, .. } = &self.keywords;
        size_of_val(&self.first)
            + size_of_val(&self.follow)
            + size_of_val(&slots[..])
            + size_of_val(&tails[..])
            + size_of_val(&displacements[..])
    }
}

/// Gives each set of hazards a bit.
struct Hazards {
    sets: Vec<ByteSet>,
    follow: [u32; 256],
}

impl Hazards {
    /// Past 26 sets, bits are shared, which only sends more tokens to the walk.
    fn bit(&mut self, set: ByteSet) -> u32 {
        if set.is_empty() {
            return 0;
        }
        let known = self.sets.iter().position(|&known| known == set);
        let bit = ALWAYS << (1 + known.unwrap_or(self.sets.len()) as u32 % ALWAYS.leading_zeros());
        if known.is_none() {
            self.sets.push(set);
            self.mark(set, bit);
        }
        bit
    }

    fn mark(&mut self, set: ByteSet, bit: u32) {
        for byte in set.iter() {
            self.follow[usize::from(byte)] |= bit;
        }
    }
}
