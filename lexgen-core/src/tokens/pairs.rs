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
        for (left, right) in left.iter_mut().zip(right).take(count) {
            let Some((a, b)) = next() else { return false };
            left.write(crate::words::put(a));
            right.write(b);
            written.count += 1;
        }
    }
    true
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
