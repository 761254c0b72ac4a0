//! Passes over a byte-order mark at the start of the text, for `#[lex(bom)]`.

use super::host::Parts;
use crate::location::BOM;
use crate::position::{Position, Stall};
use crate::scan::{Ending, Engine, Match, Request, Scanner};

/// Moves a position that is at index 0 past the mark. False if the input has only a part of one.
#[cold]
pub(super) fn pass(Parts { position, input, watch, .. }: Parts) -> bool {
    if position.origin == 0 && input.starts_with(BOM) {
        (position.start, position.end) = (BOM.len(), BOM.len());
    } else if position.origin == 0 && position.ending != Ending::Final && BOM.starts_with(input) {
        position.stall(Stall::Short, input.len(), watch);
        return false;
    }
    true
}

/// The index at which anchors see the start of the text, if that is in the input; or else 0.
#[inline(always)]
pub(crate) fn text_start(skips_bom: bool, position: &Position, input: &[u8]) -> usize {
    if skips_bom && position.origin == 0 && input.starts_with(BOM) { BOM.len() } else { 0 }
}

/// Whether the next match follows the mark.
#[inline(always)]
pub(super) fn ends_at(position: &Position, input: &[u8]) -> bool {
    position.end == BOM.len() && position.origin == 0 && input.starts_with(BOM)
}

/// The first match, for which anchors must see the start of the text, and not the mark.
#[cold]
#[inline(never)]
pub(super) fn scan_after<E: Engine>(engine: E, input: &[u8], request: Request) -> Match {
    let mut scanner = Scanner::new();
    let found =
        scanner.scan_by_reference(engine, &input[BOM.len()..], Request { at: 0, ..request });
    Match { start: found.start + BOM.len(), end: found.end + BOM.len(), ..found }
}
