//! What a lookup says of a candidate token.

/// An action in the low half, and in the high half the bit of its *follow set*: the next bytes
/// that could extend the candidate or change its rule.
///
/// [`Plan::follow`](super::Plan::follow) gives each byte the bits of the follow sets that hold it,
/// and a low half of all ones. So one AND leaves the bare action if the candidate is confirmed,
/// and a number from [`UNCONFIRMED`](Self::UNCONFIRMED) up if it is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub u32);

impl Entry {
    /// In place of an action: the DFA has to be walked.
    pub const UNCONFIRMED: u16 = u16::MAX;
    /// The entry that no next byte confirms.
    pub const NONE: Self = Self(Self::UNCONFIRMED as u32);
    /// How many follow sets can be told apart.
    pub const FOLLOW_BITS: u32 = 16;

    /// `follow` has the bit of the action's follow set, or is 0 if that is empty.
    #[inline]
    pub const fn new(action: u16, follow: u16) -> Self {
        Self((follow as u32) << u16::BITS | action as u32)
    }

    /// The cell in `Plan::follow` of a byte that is in the follow sets with these `bits`.
    #[inline]
    pub const fn follow_cell(bits: u16) -> u32 {
        Self::new(Self::UNCONFIRMED, bits).0
    }

    /// The action, if it is confirmed before a byte with this cell.
    #[inline(always)]
    pub fn before(self, follow_cell: u32) -> Option<u16> {
        let action = self.0 & follow_cell;
        if action < Self::NONE.0 { Some(action as u16) } else { None }
    }
}
