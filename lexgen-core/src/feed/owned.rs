//! A feed as an iterator, for tokens that do not borrow.

use super::{Feed, Poll, StreamError};
use crate::owned::{LexOwned, Lexed, Owned};

impl<Token: LexOwned> Feed<Token> {
    /// The next item, unless that has to wait.
    #[inline(always)]
    pub(crate) fn next_at_hand(&mut self) -> Option<Lexed<Token>> {
        let Self { buffer, position, scanner, watch, extras, .. } = self;
        if position.wait.is_some() {
            return None;
        }
        let parts = Owned { source: buffer.window.source(), watch, position, scanner, extras };
        Token::__next(parts, Token::__engine())
    }
}

impl<Token: LexOwned> Iterator for Feed<Token> {
    type Item = Result<Lexed<Token>, StreamError>;

    // Unoptimized, each inlined copy would add a scanner's locals to the caller's frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.next_at_hand() {
                return Some(Ok(item));
            }
            match self.poll() {
                Ok(Poll::Ready) => {}
                Ok(Poll::NeedsInput | Poll::Ended) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
