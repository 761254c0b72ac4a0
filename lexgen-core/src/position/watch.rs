//! How a lexer and all its clones report to whoever lent them a part of the text.
//!
//! A callback gets a plain `Lexer`, which it can clone, morph and drop. So what it looks at is
//! noted in one place that they all point to. The cells are atomic only to keep `Lexer` `Sync`.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicUsize};

use super::wait::Wait;

/// What a callback has used, beyond its match and the state.
#[derive(Clone, Copy)]
pub(crate) enum Seen {
    Remainder,
    Source,
    Span,
    /// The cause of an error.
    Cause,
    /// Further tokens.
    Lexing,
    /// The end of the input, by lexing or bumping, although the text goes on.
    Edge,
}

const NO_STALL: usize = usize::MAX;

#[derive(Debug)]
pub(crate) struct Watch {
    seen: [AtomicBool; Seen::Edge as usize + 1],
    /// The latest wait outside a callback.
    stall: AtomicUsize,
    offset: AtomicUsize,
    /// After a fault, the end of a token that is known to lie whole in the input.
    whole_token_end: AtomicUsize,
}

impl Watch {
    #[inline]
    pub(crate) fn new() -> Self {
        let (seen, offset, whole_token_end) = Default::default();
        Self { seen, stall: NO_STALL.into(), offset, whole_token_end }
    }

    #[inline(always)]
    pub(crate) fn note(&self, what: Seen) {
        self.seen[what as usize].store(true, Relaxed);
    }

    #[inline(always)]
    pub(crate) fn has(&self, what: Seen) -> bool {
        self.seen[what as usize].load(Relaxed)
    }

    #[inline(always)]
    pub(crate) fn forget(&self, what: Seen) {
        self.seen[what as usize].store(false, Relaxed);
    }

    #[inline]
    pub(crate) fn whole_token_end(&self) -> usize {
        self.whole_token_end.load(Relaxed)
    }

    #[inline]
    pub(crate) fn set_whole_token_end(&self, index: usize) {
        self.whole_token_end.store(index, Relaxed);
    }

    #[inline]
    pub(crate) fn publish(&self, wait: Option<Wait>) {
        self.stall.store(wait.map_or(NO_STALL, |wait| wait.stall.encode()), Relaxed);
        self.offset.store(wait.map_or(0, |wait| wait.offset), Relaxed);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn wait(&self) -> Option<Wait> {
        let (stall, offset) = (self.stall.load(Relaxed), self.offset.load(Relaxed));
        (stall != NO_STALL).then(|| Wait { stall: super::wait::Stall::decode(stall), offset })
    }
}
