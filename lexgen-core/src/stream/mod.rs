//! Lexing an `io::Read` of any size: a [`Feed`], and a reader that pushes to it.

mod cursor;
mod input;
mod owned;

use core::fmt;
use std::io::{self, Read};

pub use cursor::Buffer;
use input::Input;
pub use owned::SpannedStream;

use crate::derived::Derived;
use crate::feed::{Feed, Poll, StreamChunk, StreamError, StreamErrorKind};
use crate::lexer::Modal;
use crate::location::Location;
use crate::position::{ErrorCause, ModeError, Span};

/// Lexes a reader in bounded memory. Tokens, spans and modes are those of the whole text,
/// wherever the reads break.
///
/// If the tokens [do not borrow](crate::LexOwned), it is an iterator. An outer `Err` ends the stream; an
/// inner one is a lexing error, after which it goes on. Tokens that borrow come from
/// [`next_chunk`](Self::next_chunk). The reader needs no buffering.
///
/// ```
/// use lexgen_runtime::{Lex, Stream};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = Stream::<Token, _>::new("one\n  two".as_bytes());
/// let mut words = Vec::new();
/// while let Some(item) = stream.next() {
///     assert_eq!(item?, Ok(Token::Word));
///     words.push(format!("{} {}", stream.location(), stream.slice()));
/// }
/// assert_eq!(words, ["1:1 one", "2:3 two"]);
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
pub struct Stream<Token: Derived<'static>, R> {
    feed: Feed<Token>,
    reader: R,
    input: Input,
    pause: Pause,
    has_resumed: bool,
}

/// A reader that has nothing for now.
enum Pause {
    None,
    /// The error waits for the tokens before it.
    Due(io::Error),
    Reported,
}

impl<Token: Derived<'static>, R: Read> Stream<Token, R> {
    /// A stream at the start of `reader`.
    pub fn new(reader: R) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// A stream at the start of `reader`, with the given extras.
    pub fn with_extras(reader: R, extras: Token::Extras) -> Self {
        let (feed, input) = (Feed::with_extras(extras), Input::new());
        Self { feed, reader, input, pause: Pause::None, has_resumed: false }
    }

    /// Sets the length in bytes of the longest token allowed, which bounds the memory used. The
    /// default is 2 MiB. See [`Feed::with_token_limit`].
    #[must_use]
    pub fn with_token_limit(self, bytes: usize) -> Self {
        Self { feed: self.feed.with_token_limit(bytes), ..self }
    }

    /// Sets how many bytes a callback may read, from the start of its match. The default is the
    /// token limit. For a terminal or a socket, see [`Feed::with_callback_reserve`].
    #[must_use]
    pub fn with_callback_reserve(self, bytes: usize) -> Self {
        Self { feed: self.feed.with_callback_reserve(bytes), ..self }
    }

    /// Reads if need be, and lends the tokens that are then at hand; `None` after the last.
    ///
    /// `Borrowed` is the stream's own type of token, with the lifetime of the chunk. See
    /// [`StreamChunk`].
    ///
    /// ```
    /// use lexgen_runtime::{Lex, Stream};
    ///
    /// #[derive(Lex)]
    /// #[lex(skip " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new("one two".as_bytes());
    /// let mut joined = String::new();
    /// while let Some(chunk) = stream.next_chunk::<Token>()? {
    ///     for Token::Word(word) in chunk.flatten() {
    ///         joined += word;
    ///     }
    /// }
    /// assert_eq!(joined, "onetwo");
    /// # Ok::<(), lexgen_runtime::StreamError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Once, after the tokens before the fault. The stream has then ended.
    ///
    /// # Panics
    ///
    /// If `Borrowed` is another enum than `Token`.
    pub fn next_chunk<'s, Borrowed>(
        &'s mut self,
    ) -> Result<Option<StreamChunk<'s, Borrowed>>, StreamError>
    where
        Borrowed: Derived<'s, Source = Token::Source, Extras = Token::Extras>,
    {
        Feed::<Token>::assert_same_enum::<Borrowed>();
        loop {
            match self.feed.poll_chunk()? {
                Poll::Ready => return Ok(Some(self.feed.lend_chunk())),
                Poll::NeedsInput if self.read()? => {}
                Poll::NeedsInput | Poll::Ended => return Ok(None),
            }
        }
    }

    /// Reads once, and says whether the stream goes on.
    fn read(&mut self) -> Result<bool, StreamError> {
        match core::mem::replace(&mut self.pause, Pause::Reported) {
            Pause::None => self.pause = Pause::None,
            Pause::Reported => return Ok(false),
            Pause::Due(error) => {
                let Feed { buffer, position, .. } = &mut self.feed;
                let end = buffer.window.bytes().len();
                return Err(buffer.error(StreamErrorKind::Io(error), end, position));
            }
        }
        match self.input.read(&mut self.reader) {
            Ok([]) => self.feed.finish(),
            Ok(bytes) => self.feed.push(bytes),
            Err(error) if input::can_pass(&error) => self.pause = Pause::Due(error),
            Err(error) => self.feed.buffer.fail(StreamErrorKind::Io(error)),
        }
        Ok(true)
    }

    /// Goes on after an error of the kind `WouldBlock` or `TimedOut`, with nothing lost. Returns
    /// false, and does nothing, unless the stream has ended with such an error.
    pub fn resume(&mut self) -> bool {
        let resumes = matches!(self.pause, Pause::Reported);
        if resumes {
            (self.pause, self.has_resumed) = (Pause::None, true);
        }
        resumes
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// The reader, to change. What is read through this is lost to the stream.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives the reader back. What was read and is not yet lexed is dropped; to keep it, use
    /// [`into_parts`](Self::into_parts).
    pub fn into_inner(self) -> R {
        self.reader
    }

    /// Gives back the reader, and the bytes that were read from it and follow the last item.
    pub fn into_parts(self) -> (R, std::vec::Vec<u8>) {
        (self.reader, self.feed.buffer.unread(&self.feed.position))
    }

    /// Where the current token lies in the whole text.
    #[inline]
    pub fn span(&self) -> Span {
        self.feed.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &Token::Source {
        self.feed.slice()
    }

    /// The line and column at which the current token starts.
    pub fn location(&mut self) -> Location {
        self.feed.location()
    }

    /// The line and column just after the current token.
    pub fn end_location(&mut self) -> Location {
        self.feed.end_location()
    }

    /// The cause of the latest lexing error, or `None` before the first.
    pub fn error_cause(&self) -> Option<ErrorCause> {
        self.feed.error_cause()
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::Extras {
        self.feed.extras()
    }

    /// The state that callbacks share, to change.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        self.feed.extras_mut()
    }
}

/// Each is like the method of [`Lexer`](crate::Lexer) with the same name.
impl<Token: Derived<'static> + Modal, R> Stream<Token, R> {
    /// The mode in which the next token will be lexed.
    pub fn mode(&self) -> Token::Mode {
        self.feed.mode()
    }

    /// How many modes are pushed.
    pub fn mode_depth(&self) -> usize {
        self.feed.mode_depth()
    }

    /// Enters `mode`, remembering the current one.
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        self.feed.push_mode(mode)
    }

    /// Returns to the mode that the last push left.
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.feed.pop_mode()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.feed.switch_mode(mode);
    }
}

impl<Token: Derived<'static>, R> fmt::Debug for Stream<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.feed.span()).finish_non_exhaustive()
    }
}
