//! Lexing input that is pushed, piece by piece. It does no I/O.
//!
//! The driver lexes the [`buffer`] until it stalls. The buffer then [polls](Buffer::poll) that wait
//! after each push, and lexing goes on once it is over.

mod buffer;
mod chunk;
mod error;
mod owned;
mod probe;
mod window;

use core::any::type_name;
use core::fmt;
use core::marker::PhantomData;

pub(crate) use buffer::{Buffer, Poll};
pub use chunk::StreamChunk;
pub use error::{StreamError, StreamErrorKind};
pub(crate) use window::Window;

use crate::derived::{Derived, Text};
use crate::lexer::Modal;
use crate::location::Location;
use crate::position::{ErrorCause, ModeError, Position, Span, Stall, State, Supply, Wait, Watch};
use crate::scan::{Ending, Engine, Scanner};

const LEAKED: &str = "a chunk of this stream was leaked";

/// Lexes input that is pushed to it, in bounded memory. Tokens, spans, modes and the effects of
/// callbacks are those of the whole text, wherever the pieces break.
///
/// If the tokens [do not borrow](crate::LexOwned), it is an iterator that gives `None` whenever it needs
/// more input. An outer `Err` ends it; an inner one is a lexing error, after which it goes on.
/// Tokens that borrow come from [`next_chunk`](Self::next_chunk).
///
/// ```
/// use lexgen_runtime::{Feed, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " ")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"one caf\xC3");
/// assert_eq!(feed.next().transpose()?, Some(Ok(Token::Word)));
/// assert!(feed.next().is_none());
/// feed.push(b"\xA9");
/// feed.finish();
/// assert_eq!(feed.next().transpose()?, Some(Ok(Token::Word)));
/// assert_eq!((feed.span(), feed.slice()), (4..9, "café"));
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
pub struct Feed<Token: Derived<'static>> {
    pub(crate) buffer: Buffer,
    pub(crate) position: Position,
    pub(crate) scanner: Scanner,
    watch: Watch,
    /// `None` while it is lent.
    pub(crate) extras: Option<Token::Extras>,
    /// How far lexing had got when the last chunk was lent.
    lent_at: Option<Progress>,
    /// Otherwise the reserve follows the token limit.
    has_own_reserve: bool,
    is_finished: bool,
    token: PhantomData<fn() -> Token>,
}

/// Changes with each item that is taken.
#[derive(PartialEq)]
struct Progress {
    offset: usize,
    pending_items: u32,
    state: State,
}

impl Progress {
    #[inline]
    fn of(position: &Position) -> Self {
        let (offset, state) = (position.span().end, position.state.clone());
        Self { offset, pending_items: position.pending_items, state }
    }
}

impl<Token: Derived<'static>> Feed<Token> {
    /// A feed at the start of its text.
    pub fn new() -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// A feed at the start of its text, with the given extras.
    pub fn with_extras(extras: Token::Extras) -> Self {
        let mut position = Position::new();
        (position.ending, position.supply) = (Ending::Chunk, Supply::Open);
        position.wait = Some(Wait { stall: Stall::Short, offset: 0 });
        let feed = Self {
            buffer: Buffer::new(Token::__engine().table().utf8, Token::__BOM),
            position,
            scanner: Scanner::new(),
            watch: Watch::new(),
            extras: Some(extras),
            lent_at: None,
            has_own_reserve: false,
            is_finished: false,
            token: PhantomData,
        };
        feed.with_token_limit(2 << 20)
    }

    /// Sets the length in bytes of the longest token allowed, which bounds the memory used. The
    /// default is 2 MiB.
    ///
    /// Skipped text, and the lookahead that decides a token, can be refused too if they are longer.
    #[must_use]
    pub fn with_token_limit(mut self, bytes: usize) -> Self {
        (self.position.limit, self.position.horizon) = (bytes, 0);
        if !self.has_own_reserve {
            self.position.reserve = bytes;
        }
        self
    }

    /// Sets how many bytes a callback may read, from the start of its match. The default is the
    /// token limit.
    ///
    /// A callback can read on with `remainder`, `bump` or a peek, so it does not run before more
    /// than that much input, or the end, has arrived. A closure that uses only `slice`, `span` and
    /// `extras` never waits. For a terminal or a socket, pass 0 if no other callback reads on. One
    /// that takes all that it is shown ends the text with
    /// [`TokenTooLong`](StreamErrorKind::TokenTooLong).
    #[must_use]
    pub fn with_callback_reserve(mut self, bytes: usize) -> Self {
        (self.position.reserve, self.has_own_reserve) = (bytes, true);
        self
    }

    /// Adds a piece of the text. It may end anywhere, also inside a character.
    ///
    /// The bytes are copied, and kept until their tokens are taken. After invalid UTF-8, or once an
    /// error has been reported, they are ignored.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn push(&mut self, bytes: impl AsRef<[u8]>) {
        assert!(!self.is_finished, "cannot push to a feed after `finish`");
        self.buffer.push(bytes.as_ref(), Token::__engine(), &mut self.position, &mut self.scanner);
    }

    /// Says that no more will come, so that the last tokens can be taken.
    pub fn finish(&mut self) {
        self.is_finished = true;
        self.buffer.finish(&mut self.position);
    }

    /// Lends the tokens that are at hand; `None` if it needs more input, and after the last.
    ///
    /// `Borrowed` is the feed's own type of token, with the lifetime of the chunk. See
    /// [`StreamChunk`].
    ///
    /// # Errors
    ///
    /// Once, after the tokens before the fault. The feed has then ended.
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
        Self::assert_same_enum::<Borrowed>();
        Ok((self.poll_chunk()? == Poll::Ready).then(|| self.lend_chunk()))
    }

    /// No bound can say that two types differ in a lifetime only.
    pub(crate) fn assert_same_enum<Borrowed>() {
        assert_eq!(type_name::<Borrowed>(), type_name::<Token>(), "not this stream's token");
    }

    pub(crate) fn lend_chunk<'s, Borrowed>(&'s mut self) -> StreamChunk<'s, Borrowed>
    where
        Borrowed: Derived<'s, Source = Token::Source, Extras = Token::Extras>,
    {
        let Self { buffer, position, scanner, watch, extras, lent_at, .. } = self;
        *lent_at = Some(Progress::of(position));
        watch.publish(None);
        StreamChunk::new(buffer, watch, position, scanner, extras)
    }

    /// Whether the next item may be at hand.
    pub(crate) fn poll(&mut self) -> Result<Poll, StreamError> {
        self.poll_for(self.position.wait)
    }

    /// Whether a new chunk may be of use. If nothing was taken from the last, a peek or a parser that
    /// went back may have run into its end, and then that is waited for.
    pub(crate) fn poll_chunk(&mut self) -> Result<Poll, StreamError> {
        let is_stuck = || self.lent_at == Some(Progress::of(&self.position));
        self.poll_for(self.position.wait.or_else(|| self.watch.wait().filter(|_| is_stuck())))
    }

    fn poll_for(&mut self, wait: Option<Wait>) -> Result<Poll, StreamError> {
        let Some(wait) = wait else { return Ok(Poll::Ready) };
        let poll = self.buffer.poll(wait, Token::__engine(), &mut self.position)?;
        if poll == Poll::Ready {
            self.watch.publish(None);
        }
        Ok(poll)
    }

    /// Where the current token lies in the whole text.
    #[inline]
    pub fn span(&self) -> Span {
        self.position.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &Token::Source {
        self.buffer.window.source::<Token::Source>().part(self.position.range())
    }

    /// The line and column at which the current token starts.
    pub fn location(&mut self) -> Location {
        self.buffer.locate(self.position.start)
    }

    /// The line and column just after the current token.
    pub fn end_location(&mut self) -> Location {
        self.buffer.locate(self.position.end)
    }

    /// The cause of the latest lexing error, or `None` before the first.
    pub fn error_cause(&self) -> Option<ErrorCause> {
        self.position.error_cause
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::Extras {
        self.extras.as_ref().expect(LEAKED)
    }

    /// The state that callbacks share, to change.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        self.extras.as_mut().expect(LEAKED)
    }
}

/// Each is like the method of [`Lexer`](crate::Lexer) with the same name.
impl<Token: Derived<'static> + Modal> Feed<Token> {
    /// The mode in which the next token will be lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::MODES[usize::from(self.position.mode())]
    }

    /// How many modes are pushed.
    pub fn mode_depth(&self) -> usize {
        self.position.state.modes.depth()
    }

    /// Enters `mode`, remembering the current one.
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        self.position.modes_mut().push(Token::__index(mode))
    }

    /// Returns to the mode that the last push left.
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.position.modes_mut().pop()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.position.modes_mut().current = Token::__index(mode);
    }
}

impl<Token: Derived<'static, Extras: Default>> Default for Feed<Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Token: Derived<'static>> fmt::Debug for Feed<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("span", &self.span()).finish_non_exhaustive()
    }
}
