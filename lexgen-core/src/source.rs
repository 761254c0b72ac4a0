//! What a lexer can read: `str`, `[u8]`, and whatever dereferences to one.

// The unchecked methods are part of logos's interface. Nothing in lexgen calls them.
#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input that can be measured and sliced by byte offset.
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the input.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if there are enough.
    ///
    /// ```
    /// use lexgen_runtime::Source;
    ///
    /// assert_eq!("lexer".read::<&[u8; 2]>(3), Some(b"er"));
    /// assert_eq!("lexer".read::<u8>(5), None);
    /// ```
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if both its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must return `Some` for `range`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// Whether a slice can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`.
    fn find_boundary(&self, index: usize) -> usize {
        index
    }
}

/// The methods that `str` and `[u8]` implement with the same words.
macro_rules! slicing {
    () => {
        type Slice<'a> = &'a Self;

        #[inline]
        fn len(&self) -> usize {
            self.len()
        }

        #[inline]
        fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
            read(self.as_ref(), offset)
        }

        #[inline]
        fn slice(&self, range: Range<usize>) -> Option<&Self> {
            self.get(range)
        }

        #[cfg(not(feature = "forbid_unsafe"))]
        #[inline]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> &Self {
            &self[range]
        }
    };
}

impl Source for str {
    slicing!();

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&index| self.is_char_boundary(index)).unwrap_or(index)
    }
}

impl Source for [u8] {
    slicing!();

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        (**self).len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        (**self).read(offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        (**self).slice(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        (**self).slice(range).expect("the range lies within the source")
    }

    fn is_boundary(&self, index: usize) -> bool {
        (**self).is_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        (**self).find_boundary(index)
    }
}

/// A fixed number of bytes that [`Source::read`] can return.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// `SIZE` bytes from `ptr` must be readable, and unchanged, for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The chunk at the start of `bytes`, if there are enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises one readable byte.
        unsafe { *ptr }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes that last for `'source`, and bytes need no
        // alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

#[inline]
fn read<'a, C: Chunk<'a>>(bytes: &'a [u8], offset: usize) -> Option<C> {
    let bytes = bytes.get(offset..)?.get(..C::SIZE)?;
    #[cfg(feature = "forbid_unsafe")]
    return C::from_slice(bytes);
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: `bytes` is `SIZE` bytes long, and borrowed for `'a`.
    Some(unsafe { C::from_ptr(bytes.as_ptr()) })
}
