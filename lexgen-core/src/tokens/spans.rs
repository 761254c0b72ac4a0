//! A list of spans at eight bytes each, however long the text is.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use crate::position::Span;
use crate::scan::Batch;

/// Spans in segments. There is only one, unless the text passes 4 GiB or several threads lexed it.
#[derive(Clone, Debug, Default)]
pub(super) struct Spans {
    earlier: Vec<Segment>,
    last: Segment,
}

#[derive(Clone, Debug, Default)]
struct Segment {
    /// The index of its first span.
    first: usize,
    /// The index that `offsets[0]` would have. It is less than `first` if some of them are unused.
    origin: usize,
    bases: Bases,
    offsets: Vec<Range<u32>>,
}

impl Segment {
    #[inline(always)]
    fn get(&self, index: usize) -> Option<Span> {
        let offsets = self.offsets.get(index.wrapping_sub(self.origin));
        let Range { start, end } = *offsets.filter(|_| index >= self.first)?;
        Some(self.bases.start + start as usize..self.bases.end + end as usize)
    }
}

/// Finds spans, and looks for each in the segment of the last.
#[derive(Clone, Copy)]
pub(super) struct Finder<'a> {
    spans: &'a Spans,
    segment: &'a Segment,
}

impl Finder<'_> {
    #[inline(always)]
    pub(super) fn get(&mut self, index: usize) -> Option<Span> {
        if let Some(span) = self.segment.get(index) {
            return Some(span);
        }
        self.segment = self.spans.segment_of(index);
        self.segment.get(index)
    }
}

/// What a segment's starts and ends count from. They differ for a token of over 4 GiB.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bases {
    start: usize,
    end: usize,
}

impl Bases {
    /// The spans that end before this are their own offsets.
    #[inline(always)]
    pub(super) fn plain_reach(self) -> usize {
        if self.start | self.end == 0 { u32::MAX as usize } else { 0 }
    }

    /// The offsets that stand for `span`, if it is within reach.
    #[inline(always)]
    pub(super) fn encode(self, span: &Span) -> Option<Range<u32>> {
        let (start, end) = (span.start.wrapping_sub(self.start), span.end.wrapping_sub(self.end));
        let fits = u32::try_from(start | end).is_ok()
            && (usize::BITS > 32 || span.start >= self.start && span.end >= self.end);
        fits.then_some(start as u32..end as u32)
    }
}

impl Spans {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.last.origin.wrapping_add(self.last.offsets.len())
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<Span> {
        self.finder().get(index)
    }

    #[inline(always)]
    pub(super) fn finder(&self) -> Finder<'_> {
        Finder { spans: self, segment: &self.last }
    }

    #[inline(never)]
    fn segment_of(&self, index: usize) -> &Segment {
        let after = self.earlier.partition_point(|segment| segment.first <= index);
        let earlier = after.checked_sub(1).filter(|_| index < self.last.first);
        earlier.map_or(&self.last, |earlier| &self.earlier[earlier])
    }

    #[inline(always)]
    pub(super) fn push(&mut self, span: Span) {
        let offsets = self.last.bases.encode(&span).unwrap_or_else(|| {
            self.start_segment(Bases { start: span.start, end: span.end }, Vec::new());
            0..0
        });
        self.last.offsets.push(offsets);
    }

    /// For adding spans that are within reach of the last segment.
    #[inline(always)]
    pub(super) fn last_segment(&mut self) -> (Bases, &mut Vec<Range<u32>>) {
        (self.last.bases, &mut self.last.offsets)
    }

    /// What the offsets of a batch from `at` on must count from, to be added to the last segment.
    #[inline(always)]
    pub(super) fn base_for_batch(&mut self, at: usize) -> usize {
        let (bases, far) = (self.last.bases, at.saturating_add(Batch::WINDOW));
        if bases.start != bases.end
            || bases.encode(&(at..at)).and(bases.encode(&(far..far))).is_none()
        {
            self.start_segment(Bases { start: at, end: at }, Vec::new());
        }
        self.last.bases.start
    }

    /// Adds the spans of `other` that have these `indices`. Many are taken over where they lie.
    #[cfg(feature = "std")]
    pub(super) fn append(&mut self, mut other: Self, indices: Span) {
        if !other.earlier.is_empty() || indices.len() < other.len() / 2 {
            return self.copy(&other, indices);
        }
        other.last.offsets.truncate(indices.end);
        self.start_segment(other.last.bases, other.last.offsets);
        self.last.origin = self.last.first.wrapping_sub(indices.start);
    }

    /// Adds the spans of `other` that have these `indices`.
    #[cfg(feature = "std")]
    pub(super) fn copy(&mut self, other: &Self, indices: Span) {
        for span in indices.filter_map(|index| other.get(index)) {
            self.push(span);
        }
    }

    #[cold]
    fn start_segment(&mut self, bases: Bases, offsets: Vec<Range<u32>>) {
        let segment = Segment { first: self.len(), origin: self.len(), bases, offsets };
        let mut finished = mem::replace(&mut self.last, segment);
        if !finished.offsets.is_empty() {
            finished.offsets.shrink_to_fit();
            self.earlier.push(finished);
        }
    }

    /// How many more fit without growing.
    #[inline(always)]
    pub(super) fn room(&self) -> usize {
        self.last.offsets.capacity() - self.last.offsets.len()
    }

    pub(super) fn reserve_exact(&mut self, additional: usize) {
        self.last.offsets.reserve_exact(additional);
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.last.offsets.shrink_to_fit();
    }

    pub(super) fn clear(&mut self) {
        self.earlier.clear();
        self.last.offsets.clear();
        (self.last.first, self.last.origin, self.last.bases) = (0, 0, Bases::default());
    }
}
