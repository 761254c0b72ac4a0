//! Stable sorts that are cheap to compile. Shared with `lexgen-codegen`; not a stable interface.
//!
//! Every user's build compiles these crates, and each type or closure given to a sort of the
//! standard library makes rustc compile some thirty functions anew. These share one copy, at the
//! price of an indirect call for each comparison. That saves 5% of the instructions that rustc spends
//! on these two crates, which nothing else can be compiled beside: about 2% of a clean build.

use std::cmp::Ordering;

/// Like [`slice::sort`].
pub fn sort<T: Ord>(items: &mut [T]) {
    let order = order(items.len(), &|a, b| items[a].cmp(&items[b]));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// Like [`slice::sort_by_key`].
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let order = order(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// For each place, the index of the item that belongs there.
fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Follows each cycle of `order`, and marks a place as done by making it name itself.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        while order[place] != first {
            let source = std::mem::replace(&mut order[place], place);
            swap(place, source);
            place = source;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_library_on_ties_too() {
        let mut rng = fastrand::Rng::with_seed(0);
        for len in 0..200 {
            let mut items: Vec<_> = (0..len).map(|_| (rng.u8(..9), rng.u8(..))).collect();
            let mut expected = items.clone();
            sort_by_key(&mut items, |item| item.0);
            expected.sort_by_key(|item| item.0);
            assert_eq!(items, expected);
            sort(&mut items);
            expected.sort();
            assert_eq!(items, expected);
        }
    }
}
