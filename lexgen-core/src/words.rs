//! Moves an item a machine word at a time, so that a load never waits for narrower stores.
//!
//! A CPU hands a value from a store straight to a later load, but only if that one store covers the
//! load. An `Ident(&str)` is written as a tag, a pointer and a length, and rustc then moves it 16
//! bytes at a time. Such a load waits until the stores have reached the cache, which takes longer
//! than finding a short token.
//!
//! ```text
//! stores   tag ·······  pointer ···  length ····
//! memcpy   └───────── waits ──────┘  └─ ready ─┘
//! words    └─ ready ─┘  └─ ready ─┘  └─ ready ─┘     `put` has widened the store of the tag
//! ```

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

/// `value`, which its producer will store in whole words.
#[inline(always)]
pub(crate) fn put<T>(value: T) -> T {
    by_words::<T, false>(value)
}

/// `value`, which its consumer will load in single words.
#[inline(always)]
pub(crate) fn get<T>(value: T) -> T {
    by_words::<T, true>(value)
}

/// Safe code cannot say how a value is moved, and a debug build would gain nothing.
#[cfg(any(feature = "forbid_unsafe", all(debug_assertions, not(test))))]
#[inline(always)]
fn by_words<T, const APART: bool>(value: T) -> T {
    value
}

/// With `APART`, the loads are volatile, which keeps the optimizer from joining them again.
#[cfg(not(any(feature = "forbid_unsafe", all(debug_assertions, not(test)))))]
#[inline(always)]
fn by_words<T, const APART: bool>(value: T) -> T {
    use core::mem::{ManuallyDrop, MaybeUninit};

    /// It can hold padding, and a pointer keeps its provenance in it.
    type Word = MaybeUninit<*const u8>;

    // Two words travel in registers, and for many the copy would cost more than the wait.
    let words = size_of::<T>() / size_of::<Word>();
    let is_whole =
        size_of::<T>().is_multiple_of(size_of::<Word>()) && align_of::<T>() >= align_of::<Word>();
    if !is_whole || !(3..=12).contains(&words) {
        return value;
    }
    let (value, mut copy) = (ManuallyDrop::new(value), MaybeUninit::<T>::uninit());
    let (from, to) = ((&raw const value).cast::<Word>(), copy.as_mut_ptr().cast::<Word>());
    // A loop would be turned back into a `memcpy`.
    macro_rules! unrolled {
        ($($index:literal)*) => {$(
            if $index < words {
                // SAFETY: Both places are `words` aligned words, and any bytes make a `Word`.
                unsafe {
                    let word = from.add($index);
                    to.add($index).write(if APART { word.read_volatile() } else { word.read() });
                }
            }
        )*};
    }
    unrolled!(0 1 2 3 4 5 6 7 8 9 10 11);
    // SAFETY: Every byte of `value` was copied, and it is never used or dropped, so this moves it.
    unsafe { copy.assume_init() }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::rc::Rc;

    use super::{get, put};

    #[test]
    fn a_value_of_any_size_arrives_whole() {
        fn check<const N: usize>() {
            let words: [usize; N] = core::array::from_fn(|index| !index);
            assert_eq!(get(put(words)), words);
            assert_eq!(get(put((7u8, words))), (7, words));
            assert_eq!(get(put([[1u8, 2, 3, 4, 5]; N])), [[1, 2, 3, 4, 5]; N]);
        }
        check::<0>();
        check::<2>();
        check::<3>();
        check::<8>();
        check::<11>();
        check::<12>();
        check::<13>();
    }

    #[test]
    fn what_a_value_owns_is_dropped_once() {
        let owned = Rc::new(5);
        let moved = get(put((1u8, Rc::clone(&owned), "text")));
        assert_eq!((Rc::strong_count(&owned), *moved.1, moved.2), (2, 5, "text"));
        drop(moved);
        assert_eq!(Rc::strong_count(&owned), 1);
    }
}
