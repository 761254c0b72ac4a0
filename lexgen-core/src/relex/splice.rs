//! Which items an edit has replaced.

use core::ops::Range;

use super::block::Entry;
use super::list::{List, Patch};
use super::step::Edit;

/// The items that an edit has replaced, as indices.
///
/// Those before both ranges are as they were. Those after them are too, but their spans have moved
/// with the text. Both ranges start at the same index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Splice {
    /// In the list before the edit.
    pub removed: Range<usize>,
    /// In the list after it.
    pub inserted: Range<usize>,
}

/// What `patches` will do to `list`, less the items at either end that are lexed again and come out
/// the same.
pub(super) fn of<I, X>(
    list: &List<I, X>,
    patches: &[Patch<I, X>],
    edit: Edit,
    is_same: impl Fn(&I, &I) -> bool,
) -> Splice {
    let stays = |(old, new): &(Entry<I, X>, Entry<I, X>)| {
        let span = old.step.span(old.place);
        span.end <= edit.start
            && span == new.step.span(new.place)
            && old.item.zip(new.item).is_some_and(|(old, new)| is_same(old, new))
    };
    let moves = |(old, new): &(Entry<I, X>, Entry<I, X>)| match (old.item, new.item) {
        (Some(old_item), Some(new_item)) => {
            let span = old.step.span(old.place);
            span.start >= edit.old_end
                && (edit.shift(span.start)..edit.shift(span.end)) == new.step.span(new.place)
                && is_same(old_item, new_item)
        }
        (old, new) => old.is_none() && new.is_none(),
    };

    let old_steps = list.summary().steps;
    let new_steps =
        patches.iter().fold(old_steps, |len, patch| len + patch.len() - patch.old.len());
    let (mut start, mut kept_after) = (0, 0);
    for patch in patches {
        let pairs = list.from(patch.old.start).take(patch.old.len()).zip(patch.entries());
        start = patch.old.start + pairs.take_while(stays).count();
        if start < patch.old.end || patch.len() != patch.old.len() {
            break;
        }
    }
    for patch in patches.iter().rev() {
        let len = patch.len().min(patch.old.len());
        let pairs = list.from(patch.old.end - len).zip(patch.entries().skip(patch.len() - len));
        let same = pairs.fold(0, |same, pair| if moves(&pair) { same + 1 } else { 0 });
        kept_after = old_steps - patch.old.end + same;
        if same < patch.len().max(patch.old.len()) || patch.place.offset <= edit.start {
            break;
        }
    }
    let kept_after = kept_after.min(old_steps.min(new_steps) - start);
    Splice { removed: start..old_steps - kept_after, inserted: start..new_steps - kept_after }
}
