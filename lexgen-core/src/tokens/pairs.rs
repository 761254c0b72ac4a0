//! Appends to two vectors in step.
//!
//! `Vec::push` checks each capacity and stores each length. It also puts its value on the stack first,
//! to drop it if growing panics, and the copy from there stalls as `words.rs` explains.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use alloc::vec::Vec;

/// Appends up to `count` pairs, and at least one. False if `next` has ended.
#[inline(always)]
pub(super) fn append<A, B>(
    left: &mut Vec<A>,
    right: &mut Vec<B>,
    count: usize,
    mut next: impl FnMut() -> Option<(A, B)>,
) -> bool {
    make_room(left);
    make_room(right);
    #[cfg(feature = "forbid_unsafe")]
    for _ in 0..count {
        let Some((a, b)) = next() else { return false };
        left.push(a);
        right.push(b);
    }
    #[cfg(not(feature = "forbid_unsafe"))]
    {
        let mut written = Written { left, right, count: 0 };
        let (left, right) = (written.left.spare_capacity_mut(), written.right.spare_capacity_mut());
        let count = count.min(left.len());
        for (left, right) in left[..count].iter_mut().zip(right) {
            let Some((a, b)) = next() else { return false };
            left.write(crate::words::put(a));
            right.write(b);
            written.count += 1;
        }
    }
    true
}

/// Appends what `make` gives, if it fits without growing.
#[inline(always)]
pub(super) fn push<A, B>(
    left: &mut Vec<A>,
    right: &mut Vec<B>,
    make: impl FnOnce() -> Option<(A, B)>,
) -> bool {
    let has_room = left.len() < left.capacity() && right.len() < right.capacity();
    let Some((a, b)) = (if has_room { make() } else { None }) else { return false };
    left.push(a);
    right.push(b);
    true
}

/// Appends the `pairs` that fit without growing, up to the first `None`, and says how many.
#[inline(always)]
pub(super) fn extend<A, B>(
    left: &mut Vec<A>,
    right: &mut Vec<B>,
    pairs: impl Iterator<Item = Option<(A, B)>>,
) -> usize {
    #[cfg(feature = "forbid_unsafe")]
    {
        let (before, mut pairs) = (left.len(), pairs);
        while push(left, right, || pairs.next().flatten()) {}
        left.len() - before
    }
    #[cfg(not(feature = "forbid_unsafe"))]
    {
        let mut written = Written { left, right, count: 0 };
        let (left, right) = (written.left.spare_capacity_mut(), written.right.spare_capacity_mut());
        written.count = write(left, right, pairs);
        written.count
    }
}

/// The loop of the fourth pass. Only in a function of its own does it get all the registers.
#[cfg(not(feature = "forbid_unsafe"))]
#[inline(never)]
fn write<A, B>(
    left: &mut [core::mem::MaybeUninit<A>],
    right: &mut [core::mem::MaybeUninit<B>],
    pairs: impl Iterator<Item = Option<(A, B)>>,
) -> usize {
    let mut count = 0;
    for ((left, right), pair) in left.iter_mut().zip(right).zip(pairs) {
        let Some((a, b)) = pair else { break };
        crate::scan::simd::prefetch_after(right);
        left.write(crate::words::put(a));
        right.write(b);
        count += 1;
    }
    count
}

/// Doubling could waste half of a large vector.
#[inline(always)]
fn make_room<T>(values: &mut Vec<T>) {
    if values.len() == values.capacity() {
        values.reserve_exact(1 + values.len() / 32);
    }
}

/// Takes in the pairs that were written past the ends, also after a panic.
#[cfg(not(feature = "forbid_unsafe"))]
struct Written<'a, A, B> {
    left: &'a mut Vec<A>,
    right: &'a mut Vec<B>,
    count: usize,
}

#[cfg(not(feature = "forbid_unsafe"))]
impl<A, B> Drop for Written<'_, A, B> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: `count` elements of each spare capacity have been written, from its start.
        unsafe {
            self.left.set_len(self.left.len() + self.count);
            self.right.set_len(self.right.len() + self.count);
        }
    }
}
