//! Appends to two vectors in step.
//!
//! `Vec::push` checks each capacity and stores each length. It also puts its value on the stack first,
//! to drop it if growing panics, and the copy from there stalls as `words.rs` explains.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use alloc::vec::Vec;

/// Appends up to `count` pairs, and at least one. False if `next` has ended.
#[cfg(feature = "forbid_unsafe")]
#[inline(always)]
pub(super) fn append<A, B>(
    left: &mut Vec<A>,
    right: &mut Vec<B>,
    count: usize,
    mut next: impl FnMut() -> Option<(A, B)>,
) -> bool {
    for _ in 0..count {
        let Some((a, b)) = next() else { return false };
        left.push(a);
        right.push(b);
    }
    true
}

/// Doubling could waste half of a large vector.
#[cfg(not(feature = "forbid_unsafe"))]
#[inline(always)]
fn make_room<T>(values: &mut Vec<T>) {
    if values.len() == values.capacity() {
        values.reserve_exact(1 + values.len() / 32);
    }
}

/// Appends up to `count` pairs, and at least one. False if `next` has ended.
#[cfg(not(feature = "forbid_unsafe"))]
#[inline(always)]
pub(super) fn append<A, B>(
    left: &mut Vec<A>,
    right: &mut Vec<B>,
    count: usize,
    mut next: impl FnMut() -> Option<(A, B)>,
) -> bool {
    /// Takes in the pairs that were written, also if `next` panics.
    struct Written<'a, A, B>(&'a mut Vec<A>, &'a mut Vec<B>, usize);

    impl<A, B> Drop for Written<'_, A, B> {
        #[inline(always)]
        fn drop(&mut self) {
            let Self(left, right, count) = self;
            // SAFETY: That many elements of each spare capacity have been written, from its start.
            unsafe {
                left.set_len(left.len() + *count);
                right.set_len(right.len() + *count);
            }
        }
    }

    make_room(left);
    make_room(right);
    let mut written = Written(left, right, 0);
    for (left, right) in
        written.0.spare_capacity_mut().iter_mut().zip(written.1.spare_capacity_mut()).take(count)
    {
        let Some((a, b)) = next() else { return false };
        left.write(crate::words::put(a));
        right.write(b);
        written.2 += 1;
    }
    true
}
