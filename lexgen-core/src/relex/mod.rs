//! Keeps the items of a text while it is edited, after Wagner and Graham, "General incremental
//! lexical analysis" (1997).
//!
//! Each call of `next` is kept as a [`step`], with how far it read and the state that it started in.
//! The steps are packed in a [`block`], and the blocks hang in a [`tree`]; together they are the
//! [`list`]. After an edit, [`repair`] has the [`runner`] take each affected step again, and those
//! after it, until one starts where and as an old one did. [`splice`] then says what has changed.

mod block;
mod list;
mod repair;
mod rope;
mod runner;
mod splice;
mod step;
mod tree;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use block::{Packer, Snapshot};
use list::{List, Steps, USUAL_BLOCK};
pub use rope::Rope;
use rope::View;
use runner::Runner;
pub use splice::Splice;
use step::{Edit, Uses};

use crate::location::BOM;
use crate::owned::{LexOwned, Lexed};
use crate::position::{Span, State};
use crate::scan::Engine;

/// The items of a text that is being edited. After each edit they are those of a fresh lexing.
///
/// It holds no text, so the tokens [must not borrow](LexOwned). Callbacks run again for the items
/// near an edit, and must depend on nothing but their lexer.
///
/// ```
/// use lexgen_runtime::{Lex, Relexer};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u32),
/// }
///
/// let mut text = String::from("one two three");
/// let mut relexer = Relexer::<Token>::new(&text);
/// text.replace_range(4..7, "2 2");
/// let splice = relexer.edit(&text, 4..7, 3);
/// assert_eq!((splice.removed, splice.inserted), (1..2, 1..3));
/// assert_eq!(relexer.get(2), Some((&Ok(Token::Number(2)), 6..7)));
/// assert_eq!(relexer.iter_from(8).collect::<Vec<_>>(), [(&Ok(Token::Word), 8..13)]);
/// ```
pub struct Relexer<Token: LexOwned> {
    list: List<Lexed<Token>, Token::Extras>,
    /// A callback asks for the cause of an earlier error, which is therefore part of the state.
    tracks_cause: bool,
}

impl<Token: LexOwned<Extras: Clone + PartialEq>> Relexer<Token> {
    /// Lexes all of `text`.
    pub fn new(text: &(impl Rope<Token::Source> + ?Sized)) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// Lexes all of `text`, starting with the given extras.
    pub fn with_extras(text: &(impl Rope<Token::Source> + ?Sized), extras: Token::Extras) -> Self {
        Self::lex_all(&text, &extras, false)
    }

    fn lex_all(text: &dyn Rope<Token::Source>, extras: &Token::Extras, tracks_cause: bool) -> Self {
        let (mut runner, mut packer) =
            (Runner::new(view::<Token>(text), tracks_cause), Packer::new(USUAL_BLOCK));
        runner.view_all();
        runner.start(0, Snapshot { state: &State::START, extras, cause: None });
        while repair::take_step::<Token>(&mut runner, &mut packer) {
            if runner.needs_cause && !tracks_cause {
                break;
            }
        }
        if runner.needs_cause && !tracks_cause {
            return Self::lex_all(text, extras, true);
        }
        Self { list: List::new(packer.finish()), tracks_cause }
    }

    /// Follows an edit that has replaced the bytes in `range` of the old text with `new_len` others.
    /// `text` is the new text.
    ///
    /// # Panics
    ///
    /// If the range or the length does not fit the two texts. Then, and if a callback panics, the
    /// relexer is unchanged.
    #[track_caller]
    pub fn edit(
        &mut self,
        text: &(impl Rope<Token::Source> + ?Sized),
        range: Range<usize>,
        new_len: usize,
    ) -> Splice {
        self.edit_rope(&text, range, new_len)
    }

    #[track_caller]
    fn edit_rope(
        &mut self,
        text: &dyn Rope<Token::Source>,
        range: Range<usize>,
        new_len: usize,
    ) -> Splice {
        let (view, old) = (view::<Token>(text), self.list.summary());
        let edit = checked_edit::<Token>(&view, old.bytes, range, new_len);
        let mut runner = Runner::<Token>::new(view, self.tracks_cause);
        if old.uses == Uses::Source {
            runner.view_all();
        }
        let patches = repair::patches(&self.list, edit, &mut runner);
        if runner.needs_cause && !self.tracks_cause {
            let first = self.list.from(0).next().and_then(|entry| entry.snapshot);
            *self = Self::lex_all(text, first.expect("a block starts with a state").extras, true);
            return Splice { removed: 0..old.steps - 1, inserted: 0..self.len() };
        }
        let splice = splice::of(&self.list, &patches, edit, |old, new| match (old, new) {
            (Ok(old), Ok(new)) => Token::__equals(old, new),
            (Err(old), Err(new)) => old == new,
            _ => false,
        });
        patches.into_iter().rev().for_each(|patch| self.list.apply(patch));
        splice
    }
}

fn view<T: LexOwned>(text: &dyn Rope<T::Source>) -> View<'_, T::Source> {
    View::new(text, T::__engine().table().utf8)
}

#[track_caller]
fn checked_edit<T: LexOwned>(
    view: &View<T::Source>,
    old_len: usize,
    Range { start, end: old_end }: Range<usize>,
    new_len: usize,
) -> Edit {
    assert!(
        start <= old_end && old_end <= old_len,
        "the edit's range {start}..{old_end} does not lie in the old text of {old_len} bytes"
    );
    let (kept, len) = (old_len - (old_end - start), view.text_len);
    assert!(
        kept.checked_add(new_len) == Some(len),
        "the edit keeps {kept} bytes and adds {new_len}, but the new text has {len}"
    );
    let new_end = start + new_len;
    assert!(
        view.is_boundary(start) && view.is_boundary(new_end),
        "the edit at {start}..{new_end} of the new text starts or ends inside a character"
    );
    // A step looks one character back, and with `bom` whether it is or comes to be at offset 3.
    let near_mark = if T::__BOM { BOM.len() + old_end.saturating_sub(new_end) } else { 0 };
    let seen_until = if start <= BOM.len() { old_end.max(near_mark) } else { old_end };
    Edit { start, old_end, new_end, seen_until }
}

impl<Token: LexOwned> Relexer<Token> {
    /// The number of items.
    pub fn len(&self) -> usize {
        self.list.summary().steps - 1
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, and its span.
    pub fn get(&self, index: usize) -> Option<(&Lexed<Token>, Span)> {
        self.iter().nth(index)
    }

    /// The index of the item that holds the byte at `offset`, or else of the first after it; the
    /// length if there is none. An empty item at `offset` comes first.
    pub fn index_from(&self, offset: usize) -> usize {
        let found = self.list.position(
            |place, steps| place.offset + steps.bytes >= offset,
            |entry| {
                let span = entry.step.span(entry.place);
                span.end > offset || span.start >= offset
            },
        );
        found.unwrap_or_else(|| self.len())
    }

    /// The items and their spans. Its `nth` and `skip` jump.
    pub fn iter(&self) -> RelexerIter<'_, Token> {
        RelexerIter { list: &self.list, steps: self.list.from(0), indices: 0..self.len() }
    }

    /// The items from [the one at `offset`](Self::index_from) on.
    pub fn iter_from(&self, offset: usize) -> RelexerIter<'_, Token> {
        let index = self.index_from(offset);
        RelexerIter { list: &self.list, steps: self.list.from(index), indices: index..self.len() }
    }
}

impl<Token: LexOwned<Extras: Clone> + Clone> Clone for Relexer<Token> {
    fn clone(&self) -> Self {
        Self { list: self.list.clone(), tracks_cause: self.tracks_cause }
    }
}

impl<Token: LexOwned> fmt::Debug for Relexer<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Relexer").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl<'a, Token: LexOwned> IntoIterator for &'a Relexer<Token> {
    type Item = (&'a Lexed<Token>, Span);
    type IntoIter = RelexerIter<'a, Token>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// An iterator over the items of a [`Relexer`] and their spans.
pub struct RelexerIter<'a, Token: LexOwned> {
    list: &'a List<Lexed<Token>, Token::Extras>,
    steps: Steps<'a, Lexed<Token>, Token::Extras>,
    indices: Range<usize>,
}

impl<'a, Token: LexOwned> Iterator for RelexerIter<'a, Token> {
    type Item = (&'a Lexed<Token>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indices.next()?;
        let entry = self.steps.next()?;
        Some((entry.item?, entry.step.span(entry.place)))
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        if n > 0 {
            self.indices.nth(n - 1)?;
            self.steps = self.list.from(self.indices.start);
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<Token: LexOwned> ExactSizeIterator for RelexerIter<'_, Token> {}

impl<Token: LexOwned> FusedIterator for RelexerIter<'_, Token> {}

impl<Token: LexOwned> Clone for RelexerIter<'_, Token> {
    fn clone(&self) -> Self {
        Self { list: self.list, steps: self.steps.clone(), indices: self.indices.clone() }
    }
}

impl<Token: LexOwned> fmt::Debug for RelexerIter<'_, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RelexerIter").field("indices", &self.indices).finish_non_exhaustive()
    }
}
