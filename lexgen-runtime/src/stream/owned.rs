//! A stream as an iterator, for tokens that do not borrow.

use core::fmt;
use core::ops::{Deref, DerefMut};
use std::boxed::Box;
use std::io::Read;

use super::{Stream, StreamChunk, StreamError};
use crate::derived::{TableOf, Text, next_from, plain};
use crate::scan::{Scan, Skips};
use crate::{Derived, Lex, Span};
use lexgen_table::Action;

type Lexed<Token> = Result<Token, <Token as Lex<'static>>::Error>;

/// A derived token that borrows nothing from its input, so that a [`Stream`] of it is an iterator.
/// Every such token implements this.
///
/// ```
/// use lexgen_runtime::{LexOwned, Stream, StreamError};
///
/// fn count<Token>(reader: impl std::io::Read) -> Result<usize, StreamError>
/// where
///     Token: LexOwned<Extras: Default>,
/// {
///     Stream::<Token, _>::new(reader).map(|item| item.map(|_| 1)).sum()
/// }
/// ```
pub trait LexOwned: Derived<'static> {
    #[doc(hidden)]
    fn __next<R: Read>(stream: &mut Stream<Self, R>) -> Option<Result<Lexed<Self>, StreamError>>;
}

impl<Token, Source: Text + ?Sized + 'static, Extras, Error> LexOwned for Token
where
    Token: for<'s> Derived<'s, Source = Source, Extras = Extras, Error = Error>,
{
    /// Plain tokens and skips need no `Lexer`, so they save moving the state into one and back.
    #[inline(always)]
    fn __next<R: Read>(stream: &mut Stream<Self, R>) -> Option<Result<Lexed<Self>, StreamError>> {
        if <Token as Derived<'static>>::__HAS_PENDING {
            return unbox(next_by_lexer(stream, None));
        }
        let table = <Token as Derived<'static>>::__TABLE;
        let (cursor, source) = (&mut stream.state.cursor, stream.buffer.window.source::<Source>());
        loop {
            let scan =
                cursor.scan(TableOf::<'static, Token>::ENGINE, source.as_input(), Skips::Pass);
            match cursor.plain_action(table, scan) {
                Some(action) if cursor.end - cursor.start <= stream.buffer.token_limit => {
                    return plain::<Token>(source, cursor, action).map(Ok);
                }
                None if table.action(scan.0) == Action::SKIP && !cursor.is_inside_token() => {}
                _ => return unbox(next_by_lexer(stream, Some(scan))),
            }
        }
    }
}

/// Were a whole item returned from out of line, every token would be built in that memory, and
/// reading it back would stall.
#[inline(always)]
fn unbox<T>(item: Result<Option<T>, Box<StreamError>>) -> Option<Result<T, StreamError>> {
    item.map_err(|error| *error).transpose()
}

/// Goes on from `scan`, if one was made.
#[inline(never)]
fn next_by_lexer<Token, R: Read, Extras, Error>(
    stream: &mut Stream<Token, R>,
    mut scan: Option<Scan>,
) -> Result<Option<Result<Token, Error>>, Box<StreamError>>
where
    Token: for<'s> Derived<'s, Extras = Extras, Error = Error>,
{
    loop {
        let mut chunk = StreamChunk::<Token>::new(&mut stream.buffer, &mut stream.state);
        let item = next_from(&mut chunk, scan.take());
        if let Some(item) = chunk.admit(item) {
            return Ok(Some(item));
        }
        drop(chunk);
        if !stream.resume()? {
            return Ok(None);
        }
    }
}

impl<Token: LexOwned, R: Read> Iterator for Stream<Token, R> {
    type Item = Result<Lexed<Token>, StreamError>;

    // Unoptimized, each inlined copy would add a scanner's locals to the caller's frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Token::__next(self)
    }
}

/// An iterator over tokens and their spans, from [`Stream::spanned`]. It dereferences to the stream.
pub struct SpannedStream<Token: LexOwned, R>(Stream<Token, R>);

impl<Token: LexOwned, R: Read> Stream<Token, R> {
    /// Pairs each item with its span.
    pub fn spanned(self) -> SpannedStream<Token, R> {
        SpannedStream(self)
    }
}

impl<Token: LexOwned, R: Read> Iterator for SpannedStream<Token, R> {
    type Item = Result<(Lexed<Token>, Span), StreamError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|item| (item, self.0.span())))
    }
}

impl<Token: LexOwned, R> Deref for SpannedStream<Token, R> {
    type Target = Stream<Token, R>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<Token: LexOwned, R> DerefMut for SpannedStream<Token, R> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<Token: LexOwned, R> fmt::Debug for SpannedStream<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedStream").field(&self.0).finish()
    }
}
