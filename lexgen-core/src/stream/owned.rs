//! A stream as an iterator, for tokens that do not borrow.

use core::ops::{Deref, DerefMut};
use core::{fmt, mem};
use std::boxed::Box;
use std::io::Read;

use super::{Pause, Stream};
use crate::feed::{Feed, Poll, StreamError};
use crate::owned::{LexOwned, Lexed};
use crate::position::{Span, Stall, Supply};

impl<Token: LexOwned, R: Read> Iterator for Stream<Token, R> {
    type Item = Result<Lexed<Token>, StreamError>;

    // Unoptimized, each inlined copy would add a scanner's locals to the caller's frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.feed.next_at_hand() {
            Some(item) => Some(Ok(item)),
            None => self.next_after_reading().map_err(|error| *error).transpose(),
        }
    }
}

impl<Token: LexOwned, R: Read> Stream<Token, R> {
    /// The error is boxed to keep the result small. Were a whole item returned from out of line,
    /// every token would be built in that memory, and reading it back would stall.
    #[inline(never)]
    fn next_after_reading(&mut self) -> Result<Option<Lexed<Token>>, Box<StreamError>> {
        loop {
            let item = match self.feed.poll()? {
                Poll::Ready => next_at_hand(&mut self.feed),
                Poll::NeedsInput if matches!(self.pause, Pause::Due(_)) && !self.has_resumed => {
                    match next_on_trial(&mut self.feed) {
                        Some(item) => Some(item),
                        None => self.read().map(|_| None)?,
                    }
                }
                Poll::NeedsInput if self.read()? => None,
                Poll::NeedsInput | Poll::Ended => return Ok(None),
            };
            if item.is_some() {
                return Ok(item);
            }
        }
    }
}

/// One more copy of the driver serves all the rare paths.
#[inline(never)]
fn next_at_hand<Token: LexOwned>(feed: &mut Feed<Token>) -> Option<Lexed<Token>> {
    feed.next_at_hand()
}

/// The next item before a timeout, if its callbacks do not read on.
///
/// The tokens before an error are due first, for a program that stops there. But one that resumes
/// must lose nothing, so a callback that turns out to read on is undone. That needs a cheap copy of
/// the extras.
#[cold]
fn next_on_trial<Token: LexOwned>(feed: &mut Feed<Token>) -> Option<Lexed<Token>> {
    feed.position.wait.filter(|wait| wait.stall == Stall::Reserve)?;
    let extras = match size_of::<Token::Extras>() {
        _ if mem::needs_drop::<Token::Extras>() => return None,
        0 => None,
        _ => Some(Token::__clone_extras(feed.extras())?),
    };
    let saved = feed.position.clone();
    (feed.position.wait, feed.position.supply) = (None, Supply::Paused);
    let item = next_at_hand(feed);
    feed.position.supply = saved.supply;
    if feed.position.is_halted() {
        feed.position = saved;
        feed.extras = extras.or(feed.extras.take());
        feed.scanner.reset();
    }
    item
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
