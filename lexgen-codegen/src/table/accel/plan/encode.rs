//! Writes a plan in the form that the runtime reads.

use lexgen_table::accel::{self, ByteSet, Decimals, Entry, Key, KeywordHash, class};

use super::Plan;
use super::openers::Openers;
use crate::table::accel::byte_view::ByteView;
use crate::table::accel::outcome::Outcome;
use crate::table::numbering::Numbering;

impl Plan {
    pub(in crate::table::accel) fn encode(
        &self,
        view: &ByteView,
        numbering: &Numbering,
        out: &mut Vec<u8>,
    ) {
        let Self { words, hash, .. } = self;
        let mut follow = FollowSets::default();
        let mut entry = |outcome: Option<Outcome>| match outcome {
            Some(Outcome { rule, follow: set }) => {
                Entry::new(numbering.action(rule) as u16, follow.bit(set)).0.to_le_bytes()
            }
            None => Entry::NONE.0.to_le_bytes(),
        };
        let (mut entries, mut heads, mut tails) = (Vec::new(), Vec::new(), Vec::new());
        for slot in &hash.slots {
            let keyword = slot.map(|index| &words.keywords[index]);
            let key = keyword.map_or(Key::NONE, |keyword| words.form.key(&keyword.text));
            entries.push(entry(keyword.and_then(|keyword| keyword.outcome)));
            heads.push(key.head.to_le_bytes());
            tails.push(key.tail.to_le_bytes());
        }
        for initial in &words.initials {
            entries.push(entry(initial.outcome));
        }
        if self.quote.is_some() || self.decimals.is_some() {
            entries.extend_from_within(heads.len()..);
        }
        let mut carved = |first: u8, outcome| {
            entries[heads.len() + 256 + usize::from(first)] = entry(Some(outcome));
        };
        if let Some(quote) = &self.quote {
            carved(quote.byte, quote.outcome);
        }
        if let Some(decimals) = &self.decimals {
            decimals.first_bytes().iter().for_each(|first| carved(first, decimals.outcome));
        }
        let start = view.automaton.starts(self.mode)[0];
        let texts = Openers::find(view, start, ByteSet::ASCII - self.named - self.blanks.bytes);
        let openers =
            texts.firsts | self.decimals.as_ref().map_or(ByteSet::EMPTY, |it| it.openers());
        let mut word_sets = Vec::new();
        for set in &self.word_sets {
            word_sets.push(set.to_ascii_set());
        }
        let plan = accel::Plan {
            mode: self.mode.0,
            start: numbering.state(start),
            has_passes: self.has_passes(),
            has_blocks: self.has_blocks(view),
            blanks: self.blanks.bytes.to_ascii_set(),
            word_sets: &word_sets,
            openers: openers.to_ascii_set(),
            whole_openers: texts.whole.to_ascii_set(),
            seconds: texts.seconds.to_ascii_set(),
            dependent: self.dependent,
            quote: (self.quote.as_ref())
                .map(|q| accel::Quote { byte: q.byte, stops: q.stops.to_ascii_set() }),
            decimals: self.decimals.as_ref().map_or(Decimals::None, |decimals| decimals.form),
            classes: &self.classes(openers),
            entries: &entries,
            follow: &follow.cells(),
            keywords: KeywordHash {
                is_second: words.are_rare,
                fold: words.form.fold,
                multiplier: hash.multiplier,
                heads: &heads,
                tails: if words.form.has_tail { &tails } else { &[] },
                displacements: &hash.displacements,
            },
        };
        plan.encode(&mut |bytes| out.extend_from_slice(bytes));
    }

    fn classes(&self, openers: ByteSet) -> [u8; 128] {
        let mut sets = vec![(self.blanks.bytes, class::BLANK), (openers, class::OPENER)];
        if let Some(quote) = &self.quote {
            sets.extend([(ByteSet::of(quote.byte), class::QUOTE), (quote.stops, class::STOP)]);
        }
        for (index, &set) in self.word_sets.iter().enumerate() {
            sets.push((set, 1 << index));
        }
        let mut classes = [0; 128];
        for (set, bit) in sets {
            set.iter().for_each(|byte| classes[usize::from(byte)] |= bit);
        }
        classes
    }
}

/// Gives each follow set a bit.
#[derive(Default)]
struct FollowSets(Vec<ByteSet>);

impl FollowSets {
    /// When the bits run out, a set joins the one that it is most like. That only leaves more
    /// candidates unconfirmed.
    fn bit(&mut self, set: ByteSet) -> u16 {
        if set.is_empty() {
            return 0;
        }
        if !self.0.contains(&set) && self.0.len() < Entry::FOLLOW_BITS as usize {
            self.0.push(set);
        }
        let distance = |&index: &usize| (self.0[index] - set).len() + (set - self.0[index]).len();
        let index = (0..self.0.len()).min_by_key(distance).unwrap_or(0);
        self.0[index] = self.0[index] | set;
        1 << index
    }

    fn cells(&self) -> Vec<[u8; 4]> {
        let mut cells = Vec::new();
        for byte in ByteSet::ALL.iter() {
            let mut bits = 0;
            for (index, set) in self.0.iter().enumerate() {
                bits |= u16::from(set.contains(byte)) << index;
            }
            cells.push(Entry::follow_cell(bits).to_le_bytes());
        }
        cells
    }
}
