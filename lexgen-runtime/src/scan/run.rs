//! Crosses a run of bytes, such as the inside of a string, 16 at a time.

use super::Engine;
use super::vector::{LANES, Vector};
use crate::table::v1::ByteRange;

/// The end of the run from `at`, given a test for the bytes that stop it. `None` if the input is too
/// short for a vector.
#[inline(always)]
pub(super) fn end<E: Engine>(
    engine: E,
    input: &[u8],
    mut at: usize,
    stops: impl Fn(E::Vector) -> u16,
) -> Option<usize> {
    let last = input.last_chunk()?;
    let last_at = input.len() - LANES;
    while at < last_at {
        engine.count_steps(1);
        let stops = stops(Vector::load(input[at..].first_chunk()?));
        if stops != 0 {
            return Some(at + stops.trailing_zeros() as usize);
        }
        at += LANES;
    }
    // The last vector overlaps what is already passed. The extra bit stops at the end.
    let stops = (u32::from(stops(Vector::load(last))) | 1 << LANES) >> (at - last_at);
    Some(at + stops.trailing_zeros() as usize)
}

/// [`end`], for constant `stops`. The first `probes` bytes are tested singly: the processor guesses
/// the result of that, whereas it has to wait for a vector's.
#[inline(always)]
pub(super) fn end_of_ranges<E: Engine>(
    engine: E,
    input: &[u8],
    mut at: usize,
    stops: &[ByteRange],
    probes: u8,
) -> Option<usize> {
    for _ in 0..probes {
        if contains(stops, *input.get(at)?) {
            return Some(at);
        }
        at += 1;
    }
    end(
        engine,
        input,
        at,
        #[inline(always)]
        |bytes| {
            let mut found = E::Vector::splat(0);
            for &[add, floor] in stops {
                found = found.or(bytes.in_range(Vector::splat(add), Vector::splat(floor)));
            }
            found.mask()
        },
    )
}

#[inline(always)]
pub(super) fn contains(ranges: &[ByteRange], byte: u8) -> bool {
    let mut found = false;
    for &[add, floor] in ranges {
        found |= byte.wrapping_add(add) as i8 > floor as i8;
    }
    found
}
