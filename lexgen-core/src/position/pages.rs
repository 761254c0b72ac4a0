//! The part of a mode stack that does not fit in the lexer.

use core::mem::ManuallyDrop;
use std::sync::Arc;

/// A stack whose clones share it, so that a peek or a checkpoint costs the same at any depth.
/// Nothing here recurses on that depth.
//
// `drop` empties it. `ManuallyDrop` keeps a second way to do that out of every binary.
#[derive(Clone)]
pub(super) struct Pages<Page>(ManuallyDrop<Link<Page>>);

/// The top page, and those below it.
type Link<Page> = Option<Arc<(Page, Pages<Page>)>>;

impl<Page: Copy> Pages<Page> {
    pub(super) const EMPTY: Self = Self(ManuallyDrop::new(None));

    #[cold]
    pub(super) fn push(&mut self, page: Page) {
        let below = Self(ManuallyDrop::new(self.0.take()));
        self.0 = ManuallyDrop::new(Some(Arc::new((page, below))));
    }

    /// Panics if it is empty.
    #[cold]
    pub(super) fn pop(&mut self) -> Page {
        let top = self.0.take().expect("a page was pushed");
        *self = top.1.clone();
        top.0
    }
}

#[cold]
#[inline(never)]
fn free<Page>(mut top: Link<Page>) {
    while let Some((_, mut below)) = top.and_then(Arc::into_inner) {
        top = below.0.take();
    }
}

impl<Page> Drop for Pages<Page> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.is_some() {
            free(self.0.take());
        }
    }
}

impl<Page: Eq> PartialEq for Pages<Page> {
    fn eq(&self, other: &Self) -> bool {
        let mut pair = (self, other);
        loop {
            match (&*pair.0.0, &*pair.1.0) {
                (Some(a), Some(b)) if Arc::ptr_eq(a, b) => return true,
                (Some(a), Some(b)) if a.0 == b.0 => pair = (&a.1, &b.1),
                (a, b) => return a.is_none() && b.is_none(),
            }
        }
    }
}

impl<Page: Eq> Eq for Pages<Page> {}

impl<Page> core::fmt::Debug for Pages<Page> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Pages").finish_non_exhaustive()
    }
}
