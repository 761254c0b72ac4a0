//! What one call of `next` covered and depended on, and whether an edit can change that.
//!
//! ```text
//! text     let  count=1
//!             ^^^^^^^^
//! skipped     ..
//! len           .....
//! ahead              .
//! ```

use crate::position::Span;

/// One call of a lexer's `next`. The last, which yields nothing, is a step too.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) skipped: usize,
    pub(super) len: usize,
    /// How many bytes were read after the item. The end of the text counts as one.
    pub(super) ahead: usize,
    pub(super) uses: Uses,
}

/// What callbacks used that an earlier edit can change. Each includes those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Uses {
    #[default]
    Nothing,
    Offsets,
    Source,
}

/// Some steps in a row, as one.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    pub(super) steps: usize,
    pub(super) bytes: usize,
    /// How far from their start any of them has read.
    reach: usize,
    pub(super) uses: Uses,
}

/// Where a step starts.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) index: usize,
    pub(super) offset: usize,
}

impl Step {
    #[inline]
    pub(super) fn summary(self) -> Summary {
        let bytes = self.skipped + self.len;
        Summary { steps: 1, bytes, reach: bytes + self.ahead, uses: self.uses }
    }

    #[inline]
    pub(super) fn span(self, place: Place) -> Span {
        let start = place.offset + self.skipped;
        start..start + self.len
    }
}

impl Summary {
    #[inline]
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            steps: self.steps + next.steps,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes + next.reach),
            uses: self.uses.max(next.uses),
        }
    }
}

impl Place {
    pub(super) const START: Self = Self { index: 0, offset: 0 };

    #[inline]
    pub(super) fn after(self, summary: Summary) -> Self {
        Self { index: self.index + summary.steps, offset: self.offset + summary.bytes }
    }
}

/// The old text in `start..old_end` has become `start..new_end`.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub(super) start: usize,
    pub(super) old_end: usize,
    pub(super) new_end: usize,
    /// The last old offset from which a step can look back at the edit.
    pub(super) seen_until: usize,
}

impl Edit {
    /// Whether one of the old steps at `place` may now go another way.
    #[inline]
    pub(super) fn affects(self, place: Place, steps: Summary) -> bool {
        let has_read_it =
            place.offset <= self.seen_until && place.offset + steps.reach > self.start;
        let harmless = if self.old_end == self.new_end { Uses::Offsets } else { Uses::Nothing };
        has_read_it || steps.uses > harmless && place.offset + steps.bytes >= self.old_end
    }

    /// Where an old offset that is not inside the edit lies now.
    #[inline]
    pub(super) fn to_new(self, offset: usize) -> usize {
        if offset <= self.start { offset } else { self.shift(offset) }
    }

    /// Where an old offset after the edit lies now.
    #[inline]
    pub(super) fn shift(self, offset: usize) -> usize {
        offset - self.old_end + self.new_end
    }

    /// Where a new offset lay. All of the new text counts as the start of the edit.
    #[inline]
    pub(super) fn to_old(self, offset: usize) -> usize {
        match offset.checked_sub(self.new_end) {
            Some(after) if offset > self.start => self.old_end + after,
            _ => offset.min(self.start),
        }
    }
}
