//! All the steps of a text, in order.

use alloc::vec::Vec;
use core::ops::Range;

use super::block::{Block, Entries, Entry, Packer};
use super::step::{Edit, Place, Summary};
use super::tree::Tree;

/// The steps in a new block. An edit repacks a block, so fewer are faster, and more save memory.
pub(super) const USUAL_BLOCK: usize = 64;
const SHORTEST_BLOCK: usize = 32;
const LONGEST_BLOCK: usize = 96;

/// New steps in place of some old ones.
pub(super) struct Patch<I, X> {
    pub(super) old: Range<usize>,
    /// Where the first new step starts. Its index is that of the first old one.
    pub(super) place: Place,
    pub(super) blocks: Vec<(Summary, Block<I, X>)>,
}

impl<I, X> Patch<I, X> {
    /// The number of new steps.
    pub(super) fn len(&self) -> usize {
        self.blocks.iter().map(|(summary, _)| summary.steps).sum()
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry<'_, I, X>> {
        let mut next = self.place;
        self.blocks.iter().flat_map(move |(summary, block)| {
            let place = next;
            next = place.after(*summary);
            block.entries(place)
        })
    }
}

#[derive(Clone)]
pub(super) struct List<I, X>(Tree<Block<I, X>>);

impl<I, X> List<I, X> {
    pub(super) fn new(blocks: Vec<(Summary, Block<I, X>)>) -> Self {
        let mut tree = Tree::EMPTY;
        for (summary, block) in blocks {
            tree.insert(usize::MAX, summary, block);
        }
        Self(tree)
    }

    pub(super) fn summary(&self) -> Summary {
        self.0.summary()
    }

    /// The steps from `index` on.
    pub(super) fn from(&self, index: usize) -> Steps<'_, I, X> {
        let entries = self.0.leaf_of(index).map(|(place, block)| {
            let mut entries = block.entries(place);
            entries.by_ref().take(index - place.index).for_each(drop);
            entries
        });
        Steps { list: self, entries }
    }

    /// The index of the first step that `is_wanted`, among those whose summaries `may_hold` one.
    pub(super) fn position(
        &self,
        may_hold: impl Fn(Place, Summary) -> bool,
        is_wanted: impl Fn(&Entry<I, X>) -> bool,
    ) -> Option<usize> {
        let search = |place, block: &Block<I, X>| {
            block.entries(place).find(&is_wanted).map(|entry| entry.place.index)
        };
        self.0.find(Place::START, &may_hold, &search)
    }

    /// The first step from `index` on that `edit` affects.
    pub(super) fn first_affected(&self, index: usize, edit: Edit) -> Option<usize> {
        let holds = |place: Place, steps: Summary| {
            place.index + steps.steps > index && edit.affects(place, steps)
        };
        self.position(holds, |entry| holds(entry.place, entry.step.summary()))
    }

    /// The steps from the last that has a state and is not after `index`.
    pub(super) fn restart_for(&self, index: usize) -> Steps<'_, I, X> {
        let entries = self.0.leaf_of(index).map(|(place, block)| {
            let (mut entries, mut restart) = (block.entries(place), block.entries(place));
            while entries.place.index <= index {
                let here = entries.clone();
                if entries.next().is_some_and(|entry| entry.snapshot.is_some()) {
                    restart = here;
                }
            }
            restart
        });
        Steps { list: self, entries }
    }
}

impl<I, X: Clone + PartialEq> List<I, X> {
    /// The patch must start with a state, as must what follows it.
    pub(super) fn apply(&mut self, mut patch: Patch<I, X>) {
        let Some((kept, mut first)) = self.0.remove(patch.old.start) else { return };
        let (index, mut end) = (patch.old.start - kept, kept + patch.old.len());
        // The steps that follow the patch in its last block, and the next block if they are few.
        let (mut last, mut rest) = (None, first.len().saturating_sub(end));
        let (mut len, mut skipped) = (kept + patch.len() + rest, 0);
        let after = end.min(first.len())..first.len();
        end = end.saturating_sub(first.len());
        while (end > 0 || last.is_none() && len < SHORTEST_BLOCK)
            && let Some((_, block)) = self.0.remove(index)
        {
            skipped = end.min(block.len());
            (end, rest) = (end - skipped, block.len() - skipped);
            (len, last) = (len + rest, Some(block));
        }
        let mut packer = Packer::new(len.div_ceil(len.div_ceil(LONGEST_BLOCK)));
        packer.repack(&mut first, 0..kept);
        for (summary, mut block) in patch.blocks.drain(..) {
            packer.repack(&mut block, 0..summary.steps);
        }
        packer.repack(&mut first, after);
        if let Some(mut last) = last {
            packer.repack(&mut last, skipped..skipped + rest);
        }
        for (summary, block) in packer.finish().into_iter().rev() {
            self.0.insert(index, summary, block);
        }
    }
}

/// An iterator over the steps of a list.
pub(super) struct Steps<'a, I, X> {
    list: &'a List<I, X>,
    entries: Option<Entries<'a, I, X>>,
}

impl<I, X> Clone for Steps<'_, I, X> {
    fn clone(&self) -> Self {
        Self { list: self.list, entries: self.entries.clone() }
    }
}

impl<'a, I, X> Iterator for Steps<'a, I, X> {
    type Item = Entry<'a, I, X>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let entries = self.entries.as_mut()?;
            if let Some(entry) = entries.next() {
                return Some(entry);
            }
            *self = self.list.from(entries.place.index);
        }
    }
}
