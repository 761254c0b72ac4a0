//! Why a lexer over a part of the text yielded nothing.

/// A stall, and the offset in the text that it speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wait {
    pub(crate) stall: Stall,
    pub(crate) offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stall {
    /// More input could change the match at the offset, which starts in this state of the DFA.
    Undecided(u32),
    /// The input ends at the offset, and any further byte may help.
    Short,
    /// The callback of the match at the offset lacks its reserve.
    Reserve,
    /// The token at the offset is longer than the limit.
    TooLong,
    /// The callback of the match at the offset wanted more input than it was shown.
    Overran,
    /// The last item has been yielded.
    End,
}

impl Stall {
    /// Those without a field.
    const SIMPLE: [Self; 5] = [Self::Short, Self::Reserve, Self::TooLong, Self::Overran, Self::End];

    /// Whether it is an error.
    #[inline]
    pub(crate) fn is_refusal(self) -> bool {
        matches!(self, Self::TooLong | Self::Overran)
    }

    /// Whether no further input can change it.
    #[inline]
    pub(crate) fn is_final(self) -> bool {
        self.is_refusal() || self == Self::End
    }

    /// A number that fits an atomic.
    #[inline]
    pub(super) fn encode(self) -> usize {
        match self {
            Self::Undecided(state) => Self::SIMPLE.len() + state as usize,
            _ => Self::SIMPLE.iter().take_while(|&&simple| simple != self).count(),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn decode(code: usize) -> Self {
        let state = code.saturating_sub(Self::SIMPLE.len()) as u32;
        Self::SIMPLE.get(code).copied().unwrap_or(Self::Undecided(state))
    }
}
