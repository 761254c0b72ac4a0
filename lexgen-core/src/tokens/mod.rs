//! All the tokens of a text, in arrays.

mod fill;
mod pace;
mod pairs;
#[cfg(feature = "std")]
mod parallel;
mod spans;

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::lexer::{Lex, Lexer};
use crate::position::Span;
use crate::source::Source;
use fill::Arrays;
use pace::Pace;

/// All the items of a text with their spans: exactly what [`Lexer::spanned`] yields.
///
/// It is the fastest way to lex a whole text, and gives a parser lookahead and backtracking for
/// the price of an index. A span takes 8 bytes, beside the item itself. Callbacks run once each,
/// in order.
///
/// ```
/// use lexgen_runtime::{Lex, Tokens};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token("=")]
///     Equals,
/// }
///
/// let tokens = Tokens::<Token>::new("one = ?");
/// assert_eq!(tokens.items(), [Ok(Token::Name), Ok(Token::Equals), Err(())]);
/// assert_eq!((tokens.span(1), tokens.slice(0)), (4..5, "one"));
/// assert_eq!((tokens.index_at(2), tokens.index_at(3)), (Some(0), None));
/// ```
pub struct Tokens<'source, Token: Lex<'source>> {
    source: &'source Token::Source,
    arrays: Arrays<Result<Token, Token::Error>>,
    pace: Pace,
    /// The state that the callbacks have left.
    pub extras: Token::Extras,
}

impl<'source, Token: Lex<'source>> Tokens<'source, Token> {
    /// Lexes all of `source`.
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Lexes all of `source`, starting with the given extras.
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Lexer::with_extras(source, extras);
        let (mut arrays, mut pace) = (Arrays::new(), Pace::NEW);
        fill::fill(&mut lexer, &mut arrays, &mut pace, usize::MAX);
        arrays.shrink_to_fit();
        Self { source, arrays, pace, extras: lexer.extras }
    }

    /// Replaces the tokens with those of `source`, in the memory that they had.
    pub fn refill(&mut self, source: &'source Token::Source)
    where
        Token::Extras: Default,
    {
        self.refill_with_extras(source, Default::default());
    }

    /// [`refill`](Self::refill), starting with the given extras.
    pub fn refill_with_extras(&mut self, source: &'source Token::Source, extras: Token::Extras) {
        let mut lexer = Lexer::with_extras(source, extras);
        self.source = source;
        self.arrays.clear();
        fill::fill(&mut lexer, &mut self.arrays, &mut self.pace, usize::MAX);
        self.extras = lexer.extras;
    }

    /// The text.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// The tokens and the errors, in order.
    #[inline]
    pub fn items(&self) -> &[Result<Token, Token::Error>] {
        &self.arrays.items
    }

    /// The number of items.
    #[inline]
    pub fn len(&self) -> usize {
        self.items().len()
    }

    /// Whether there are no items.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.items().is_empty()
    }

    /// Where item `index` lies in the text.
    ///
    /// # Panics
    ///
    /// If there is no such item.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.arrays.spans.get(index).unwrap_or_else(|| no_such_item(index, self.len()))
    }

    /// The text of item `index`.
    ///
    /// # Panics
    ///
    /// If there is no such item.
    #[inline]
    #[track_caller]
    pub fn slice(&self, index: usize) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(self.span(index)).expect("a token starts and ends between characters")
    }

    /// The item that holds the byte at `offset`, unless that was skipped or lies past the end.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.span(middle).end <= offset { low = middle + 1 } else { high = middle }
        }
        self.arrays.spans.get(low).filter(|span| span.start <= offset).map(|_| low)
    }

    /// Each item with its span.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, 'source, Token> {
        TokensIter {
            items: self.items(),
            spans: self.arrays.spans.finder(),
            indices: 0..self.len(),
        }
    }

    /// The items alone, to take their values from.
    pub fn into_items(self) -> Vec<Result<Token, Token::Error>> {
        self.arrays.items
    }
}

#[cold]
#[track_caller]
fn no_such_item(index: usize, len: usize) -> ! {
    panic!("there is no token {index}: the text has {len}")
}

impl<'source, Token: Lex<'source, Extras: Clone> + Clone> Clone for Tokens<'source, Token> {
    fn clone(&self) -> Self {
        Self { arrays: self.arrays.clone(), extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token: Lex<'source> + fmt::Debug> fmt::Debug for Tokens<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a, 'source, Token: Lex<'source>> IntoIterator for &'a Tokens<'source, Token> {
    type Item = (&'a Result<Token, Token::Error>, Span);
    type IntoIter = TokensIter<'a, 'source, Token>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// An iterator over items and their spans, from [`Tokens::iter`].
pub struct TokensIter<'a, 'source, Token: Lex<'source>> {
    items: &'a [Result<Token, Token::Error>],
    spans: spans::Finder<'a>,
    indices: Range<usize>,
}

impl<'a, 'source, Token: Lex<'source>> TokensIter<'a, 'source, Token> {
    #[inline]
    fn get(&mut self, index: usize) -> Option<<Self as Iterator>::Item> {
        Some((self.items.get(index)?, self.spans.get(index)?))
    }
}

impl<'a, 'source, Token: Lex<'source>> Iterator for TokensIter<'a, 'source, Token> {
    type Item = (&'a Result<Token, Token::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indices.next().and_then(|index| self.get(index))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.indices.nth(n).and_then(|index| self.get(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<'source, Token: Lex<'source>> DoubleEndedIterator for TokensIter<'_, 'source, Token> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indices.next_back().and_then(|index| self.get(index))
    }
}

impl<'source, Token: Lex<'source>> ExactSizeIterator for TokensIter<'_, 'source, Token> {}

impl<'source, Token: Lex<'source>> FusedIterator for TokensIter<'_, 'source, Token> {}

impl<'source, Token: Lex<'source>> Clone for TokensIter<'_, 'source, Token> {
    fn clone(&self) -> Self {
        Self { indices: self.indices.clone(), ..*self }
    }
}

impl<'source, Token: Lex<'source>> fmt::Debug for TokensIter<'_, 'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokensIter").field("indices", &self.indices).finish_non_exhaustive()
    }
}
