//! Finds the kind of string that the parity of its quotes can delimit.

use lexgen_automata::StateId;
use lexgen_table::accel::ByteSet;

use crate::table::accel::byte_view::ByteView;
use crate::table::accel::outcome::{Outcome, most_common};
use crate::table::accel::weight::{LETTERS, set_of, weight};

pub(in crate::table::accel) struct Quote {
    pub(in crate::table::accel) byte: u8,
    pub(super) stops: ByteSet,
    /// That of two quotes with anything but stops between them.
    pub(in crate::table::accel) outcome: Outcome,
}

/// `taken` are the bytes that other masks hold.
pub(super) fn find(view: &ByteView, starts: &[StateId], taken: ByteSet) -> Option<Quote> {
    for byte in (set_of(b"\"'") - taken).iter() {
        let Some(opened) = view.common_step(starts, byte) else { continue };
        if let Some(quote) = proved(view, byte, opened) {
            return Some(quote);
        }
    }
    None
}

/// The DFA must stay in one state from the first character of the body to the closing quote.
fn proved(view: &ByteView, byte: u8, opened: StateId) -> Option<Quote> {
    let body = most_common(&view.targets(opened, ByteSet::ASCII))?;
    let mut inside = view.run(body) & view.leading_to(opened, body);
    if view.wide_target(opened) == Some(body) {
        inside = inside | view.run(body) & ByteSet::HIGH;
    }
    let closed = |state| Outcome::of(view, view.step(state, byte)?, ByteSet::EMPTY);
    let outcome = Outcome::merge(&[closed(opened), closed(body)])?;
    let is_string = ByteSet::HIGH.is_subset(inside) && weight(inside & ByteSet::ASCII) >= LETTERS;
    is_string.then_some(Quote { byte, stops: ByteSet::ASCII - inside - ByteSet::of(byte), outcome })
}
