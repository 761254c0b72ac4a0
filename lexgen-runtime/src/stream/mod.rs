//! Lexing an `io::Read` of any size.

mod buffer;
mod chunk;
mod error;
mod owned;
mod probe;
mod window;

use core::any::type_name;
use core::fmt;
use core::marker::PhantomData;
use std::io::Read;

pub use buffer::Buffer;
pub use chunk::StreamChunk;
pub use error::{StreamError, StreamErrorKind};
pub use owned::{LexOwned, SpannedStream};

use crate::cursor::{Cursor, Stall};
use crate::derived::Text;
use crate::scan::Ending;
use crate::{Derived, ErrorCause, Location, Modal, ModeError, Span};

const LEAKED: &str = "a chunk of this stream was leaked";

/// Lexes a reader in bounded memory. Tokens, spans and modes are those of the whole text,
/// wherever the reads break.
///
/// If the tokens [do not borrow](LexOwned), it is an iterator. An outer `Err` ends the stream; an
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
    reader: R,
    buffer: Buffer,
    state: Lendable<Token::Extras>,
    /// `None` follows the token limit.
    callback_reserve: Option<usize>,
    has_failed: bool,
    token: PhantomData<fn() -> Token>,
}

/// What a [`StreamChunk`] takes from its stream, and gives back.
struct Lendable<Extras> {
    cursor: Cursor,
    /// `None` while it is lent.
    extras: Option<Extras>,
    /// Where a token starts that the chunk has refused.
    long_token: Option<usize>,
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
        let mut cursor = Cursor::new(Ending::Chunk);
        cursor.modes.adopt(Token::__MODES);
        let state = Lendable { cursor, extras: Some(extras), long_token: None };
        let buffer = Buffer::new(Token::__TABLE.utf8);
        Self {
            reader,
            buffer,
            state,
            callback_reserve: None,
            has_failed: false,
            token: PhantomData,
        }
        .with_current_reserve()
    }

    /// Sets the length in bytes of the longest token allowed, which bounds the memory used. The
    /// default is 2 MiB.
    ///
    /// Skipped text, and the lookahead that decides a token, can be refused too if they are longer.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        self.buffer.token_limit = bytes;
        self.with_current_reserve()
    }

    /// Sets how many bytes a callback can see, from the start of its match. The default is the
    /// token limit.
    ///
    /// A callback can read on with `remainder` and `bump`, so it does not run before that much
    /// input, or the end, has arrived. For a terminal or a socket, pass 0 if no callback does so.
    /// A callback that wants more than this takes the end of the buffer for that of the input.
    #[must_use]
    pub fn with_callback_reserve(mut self, bytes: usize) -> Self {
        self.callback_reserve = Some(bytes);
        self.with_current_reserve()
    }

    fn with_current_reserve(mut self) -> Self {
        // With the extra byte, a callback that takes all that it sees makes too long a token.
        let by_default = self.buffer.token_limit.saturating_add(1);
        self.state.cursor.reserve = self.callback_reserve.unwrap_or(by_default);
        self
    }

    /// Reads if need be, and lends the tokens that are then at hand; `None` after the last.
    ///
    /// `Borrowed` is the stream's own type of token, with the lifetime of the chunk. A chunk can
    /// be empty. If it is dropped early, the next one goes on from there.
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
        // No bound can say that two types differ in a lifetime only.
        assert_eq!(type_name::<Borrowed>(), type_name::<Token>(), "not this stream's token");
        Ok(self.resume()?.then(|| StreamChunk::new(&mut self.buffer, &mut self.state)))
    }

    /// Reads if the cursor has stalled, and says whether more items may come.
    fn resume(&mut self) -> Result<bool, StreamError> {
        let cursor = &mut self.state.cursor;
        let resumed = match (self.state.long_token.take(), cursor.stall) {
            _ if self.has_failed => return Ok(false),
            (Some(start), _) => Err(self.buffer.too_long(start)),
            (None, Some(Stall::End)) => return Ok(false),
            (None, Some(_)) => self.buffer.fill(&mut self.reader, Token::__TABLE, cursor),
            (None, None) => Ok(()),
        };
        if resumed.is_err() {
            self.has_failed = true;
            cursor.halt(self.buffer.bytes().len());
        }
        resumed.map(|()| true)
    }

    /// Where the current token lies in the whole text.
    #[inline]
    pub fn span(&self) -> Span {
        self.state.cursor.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &Token::Source {
        self.buffer.window.source::<Token::Source>().part(self.state.cursor.range())
    }

    /// The line and column at which the current token starts.
    pub fn location(&mut self) -> Location {
        self.buffer.locate(self.state.cursor.start)
    }

    /// The line and column just after the current token.
    pub fn end_location(&mut self) -> Location {
        self.buffer.locate(self.state.cursor.end)
    }

    /// The cause of the latest lexing error, or `None` before the first.
    pub fn error_cause(&self) -> Option<ErrorCause> {
        self.state.cursor.error_cause
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::Extras {
        self.state.extras.as_ref().expect(LEAKED)
    }

    /// The state that callbacks share, to change.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        self.state.extras.as_mut().expect(LEAKED)
    }
}

/// Each is like the method of [`Lexer`](crate::Lexer) with the same name.
impl<Token: Derived<'static> + Modal, R> Stream<Token, R> {
    /// The mode in which the next token will be lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::MODES[usize::from(self.state.cursor.mode())]
    }

    /// How many modes are pushed.
    pub fn mode_depth(&self) -> usize {
        self.state.cursor.mode_depth()
    }

    /// Enters `mode`, remembering the current one.
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        self.state.cursor.modes_mut().push(Token::__index(mode))
    }

    /// Returns to the mode that the last push left.
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.state.cursor.modes_mut().pop()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.state.cursor.modes_mut().current = Token::__index(mode);
    }
}

impl<Token: Derived<'static>, R> fmt::Debug for Stream<Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.state.cursor.span()).finish_non_exhaustive()
    }
}
