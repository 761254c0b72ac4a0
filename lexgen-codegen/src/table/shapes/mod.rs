//! Proves, for one mode, which tokens can be taken without walking the table.

mod blanks;
mod outcome;
mod perfect_hash;
mod word_sets;
mod words;

use super::byte_set::{ByteRange, ByteSet};
use super::byte_view::ByteView;
use crate::grammar::ModeId;
use blanks::Blanks;
use outcome::Outcome;
pub use perfect_hash::Keywords;
use words::Words;

/// The entry that always walks the table.
const WALK: u64 = 0xFFFF_FFFF << 32;
const REWALK_BLANKS: u64 = 1 << 31;

/// What has been proved.
pub(super) struct Plan {
    pub(super) blanks: Blanks,
    pub(super) sets: Vec<ByteSet>,
    pub(super) words: Words,
}

/// `None` if masks would not pay.
pub(super) fn plan(view: &ByteView, mode: ModeId) -> Option<Plan> {
    let starts = view.automaton.starts(mode);
    let blanks = Blanks::new(view, starts);
    let sets = word_sets::choose(view, starts, blanks.bytes);
    let words = Words::new(view, starts, &blanks, &sets);
    let in_words = sets.iter().fold(ByteSet::EMPTY, |all, &set| all | set);
    let known =
        (0..=255).filter(|&byte| words.first[usize::from(byte)].is_some()).collect::<ByteSet>();
    // Entering a mode loads new masks, which the inside of a string or a comment does not repay.
    let pays = if mode.0 == 0 { !known.is_empty() } else { (known - in_words).iter().count() >= 4 };
    (pays || !blanks.bytes.is_empty()).then_some(Plan { blanks, sets, words })
}

#[derive(Debug)]
pub struct Shapes {
    pub blanks: Vec<ByteRange>,
    pub words: Vec<Vec<ByteRange>>,
    pub first: [u64; 256],
    pub follow: [u32; 256],
    pub keywords: Keywords,
}

impl Shapes {
    /// Encodes `plan`, given the action of each rule.
    pub(super) fn new(plan: &Plan, actions: &[u32]) -> Option<Self> {
        let mut hazards = Hazards { sets: Vec::new(), follow: [1; 256] };
        let mut entry = |outcome: Option<Outcome>| {
            outcome.map_or(WALK, |o| {
                u64::from(hazards.bit(o.hazards)) << 32 | u64::from(actions[o.rule.0])
            })
        };
        let first = std::array::from_fn(|byte| match plan.blanks.hazards.contains(byte as u8) {
            true => WALK | REWALK_BLANKS,
            false => entry(plan.words.first[byte]),
        });
        let keywords: Vec<_> =
            plan.words.keywords.iter().map(|k| [k.key, entry(k.outcome)]).collect();
        Some(Self {
            blanks: plan.blanks.bytes.ranges(),
            words: plan.sets.iter().map(|set| set.ranges()).collect(),
            first,
            follow: hazards.follow,
            keywords: Keywords::new(&keywords, plan.words.fold)?,
        })
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        let Keywords { slots, displacements, .. } = &self.keywords;
        size_of_val(&self.first)
            + size_of_val(&self.follow)
            + size_of_val(&slots[..])
            + size_of_val(&displacements[..])
    }
}

/// Gives each set of hazards a bit. Bit 0 is set for every byte, so that `WALK` never stands.
struct Hazards {
    sets: Vec<ByteSet>,
    follow: [u32; 256],
}

impl Hazards {
    /// Past 31 sets, bits are shared, which only sends more tokens to the walk.
    fn bit(&mut self, set: ByteSet) -> u32 {
        if set.is_empty() {
            return 0;
        }
        let known = self.sets.iter().position(|&known| known == set);
        let bit = 2 << (known.unwrap_or(self.sets.len()) % 31);
        if known.is_none() {
            self.sets.push(set);
            set.iter().for_each(|byte| self.follow[usize::from(byte)] |= bit);
        }
        bit
    }
}
