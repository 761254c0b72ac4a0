//! A list of spans at eight bytes each, however long the text is.

use alloc::vec::Vec;
use core::mem;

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
    /// What its starts and its ends count from. They differ for a token of over 4 GiB.
    bases: [usize; 2],
    offsets: Vec<[u32; 2]>,
}

impl Segment {
    #[inline(always)]
    fn get(&self, index: usize) -> Option<Span> {
        let [start, end] = *self.offsets.get(index.wrapping_sub(self.first))?;
        Some(self.bases[0] + start as usize..self.bases[1] + end as usize)
    }

    /// The offsets that stand for `span`, if it is within reach.
    #[inline(always)]
    fn encode(&self, span: &Span) -> Option<[u32; 2]> {
        let (start, end) =
            (span.start.wrapping_sub(self.bases[0]), span.end.wrapping_sub(self.bases[1]));
        let fits = u32::try_from(start | end).is_ok()
            && (usize::BITS > 32 || span.start >= self.bases[0] && span.end >= self.bases[1]);
        fits.then_some([start as u32, end as u32])
    }
}

impl Spans {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.last.first + self.last.offsets.len()
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<Span> {
        self.last.get(index).or_else(|| self.get_earlier(index))
    }

    #[inline(never)]
    fn get_earlier(&self, index: usize) -> Option<Span> {
        let after = self.earlier.partition_point(|segment| segment.first <= index);
        self.earlier.get(after.checked_sub(1)?)?.get(index)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, span: Span) {
        let offsets = self.last.encode(&span).unwrap_or_else(|| {
            self.start_segment([span.start, span.end], Vec::new());
            [0, 0]
        });
        self.last.offsets.push(offsets);
    }

    /// Adds the spans of `batch`.
    #[inline(always)]
    pub(super) fn extend(&mut self, batch: &Batch) {
        let (near, far) = (batch.base, batch.base.saturating_add(u16::MAX.into()));
        let bases = self.last.encode(&(far..far)).and(self.last.encode(&(near..near)));
        let [start_base, end_base] = bases.unwrap_or_else(|| {
            self.start_segment([near, near], Vec::new());
            [0, 0]
        });
        let widen =
            move |span: &[u16; 2]| [start_base + u32::from(span[0]), end_base + u32::from(span[1])];
        self.last.offsets.extend(batch.offsets().iter().map(widen));
    }

    /// Adds the spans of `other` that have these `indices`. Many are taken over where they lie.
    #[cfg(feature = "std")]
    pub(super) fn append(&mut self, mut other: Self, indices: Span) {
        if !other.earlier.is_empty() || indices.len() < other.len() / 2 {
            return self.copy(&other, indices);
        }
        other.last.offsets.truncate(indices.end);
        other.last.offsets.drain(..indices.start);
        self.start_segment(other.last.bases, other.last.offsets);
    }

    /// Adds the spans of `other` that have these `indices`.
    #[cfg(feature = "std")]
    pub(super) fn copy(&mut self, other: &Self, indices: Span) {
        for span in indices.filter_map(|index| other.get(index)) {
            self.push(span);
        }
    }

    #[cold]
    fn start_segment(&mut self, bases: [usize; 2], offsets: Vec<[u32; 2]>) {
        let segment = Segment { first: self.len(), bases, offsets };
        let mut finished = mem::replace(&mut self.last, segment);
        if !finished.offsets.is_empty() {
            finished.offsets.shrink_to_fit();
            self.earlier.push(finished);
        }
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
        (self.last.first, self.last.bases) = (0, [0, 0]);
    }
}
