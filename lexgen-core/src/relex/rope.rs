//! The text of a relexer, in one piece or in many.

use alloc::string::String;
use alloc::vec::Vec;

use crate::derived::Text;
use crate::feed::Window;

/// A text that a [`Relexer`](crate::Relexer) can read: a `str`, a `[u8]`, or one that is kept in
/// chunks.
///
/// ```
/// use lexgen_runtime::Rope;
///
/// /// The text on either side of the gap of a gap buffer.
/// struct Halves(String, String);
///
/// impl Rope for Halves {
///     fn byte_len(&self) -> usize {
///         self.0.len() + self.1.len()
///     }
///
///     fn chunk_at(&self, offset: usize) -> (&str, usize) {
///         if offset < self.0.len() { (&self.0, 0) } else { (&self.1, self.0.len()) }
///     }
/// }
/// ```
pub trait Rope<Source: ?Sized = str> {
    /// The length in bytes.
    fn byte_len(&self) -> usize;

    /// The chunk that holds the byte at `offset`, and the offset at which that chunk starts.
    /// `offset` is less than the length, and may lie inside a character.
    fn chunk_at(&self, offset: usize) -> (&Source, usize);
}

macro_rules! in_one_piece {
    ($($(const $n:ident in)? $text:ty => $source:ty),*) => {$(
        impl$(<const $n: usize>)? Rope<$source> for $text {
            #[inline]
            fn byte_len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn chunk_at(&self, _: usize) -> (&$source, usize) {
                (self, 0)
            }
        }
    )*};
}

in_one_piece!(str => str, String => str, [u8] => [u8], Vec<u8> => [u8], const N in [u8; N] => [u8]);

impl<Source: ?Sized, R: Rope<Source> + ?Sized> Rope<Source> for &R {
    fn byte_len(&self) -> usize {
        R::byte_len(self)
    }

    fn chunk_at(&self, offset: usize) -> (&Source, usize) {
        R::chunk_at(self, offset)
    }
}

/// Enough for most edits, and little to copy.
const FIRST_COPY: usize = 256;

/// The part of a rope that is being lexed: all of it if that is one chunk, or else a copy.
pub(super) struct View<'a, S: ?Sized> {
    rope: &'a dyn Rope<S>,
    pub(super) text_len: usize,
    whole: Option<&'a S>,
    copy: Window,
    /// How much of the text lies before the view.
    pub(super) origin: usize,
    utf8: bool,
}

impl<'a, S: Text + ?Sized> View<'a, S> {
    pub(super) fn new(rope: &'a dyn Rope<S>, utf8: bool) -> Self {
        let text_len = rope.byte_len();
        let first = if text_len == 0 { S::choose("", &[]) } else { rope.chunk_at(0).0 };
        let whole = (first.as_input().len() == text_len).then_some(first);
        Self { rope, text_len, whole, copy: Window::new(utf8), origin: 0, utf8 }
    }

    #[inline]
    pub(super) fn source(&self) -> &S {
        self.whole.unwrap_or_else(|| self.copy.source())
    }

    /// The offset at which the view ends.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.origin + self.source().as_input().len()
    }

    #[inline]
    pub(super) fn is_whole(&self) -> bool {
        self.origin == 0 && self.end() == self.text_len
    }

    /// Whether `offset`, which is at most the length, is not inside a character.
    pub(super) fn is_boundary(&self, offset: usize) -> bool {
        !self.utf8 || offset == self.text_len || self.bytes_from(offset)[0] & 0xC0 != 0x80
    }

    /// Makes the view start no later than the character at `offset`, and says whether it has moved.
    pub(super) fn reach_back_to(&mut self, offset: usize) -> bool {
        let moves = !(self.origin..=self.end()).contains(&offset) || self.end() == 0;
        if moves && self.whole.is_none() {
            self.origin = (0..=offset).rfind(|&at| self.is_boundary(at)).unwrap_or(0);
            self.copy = Window::new(self.utf8);
        }
        moves
    }

    /// At least doubles the view, unless the text ends first.
    pub(super) fn grow(&mut self) {
        self.extend_to(self.end() + FIRST_COPY.max(self.end() - self.origin));
    }

    pub(super) fn extend_to(&mut self, end: usize) {
        let mut at = self.end() + self.copy.undecoded().len();
        while at < end.min(self.text_len) {
            let bytes = self.bytes_from(at);
            let bytes = &bytes[..bytes.len().min(end - at)];
            self.copy.push(bytes).expect("the chunks of a `str` are UTF-8");
            at += bytes.len();
        }
    }

    fn bytes_from(&self, offset: usize) -> &'a [u8] {
        let (chunk, start) = self.rope.chunk_at(offset);
        let bytes = offset.checked_sub(start).and_then(|index| chunk.as_input().get(index..));
        let bytes = bytes.filter(|bytes| !bytes.is_empty());
        bytes.unwrap_or_else(|| panic!("`chunk_at({offset})` gave a chunk that lacks that byte"))
    }
}
