//! The iterator over tokens, and the trait of a token. Each needs the other.

mod modes;
mod morph;
mod peek;
mod spanned;

use core::fmt::{self, Debug};

pub use modes::Modal;
pub use peek::Checkpoint;
pub use spanned::SpannedIter;

use crate::position::{ErrorCause, Position, Seen, Span, Supply, Watch};
use crate::rarely::rarely;
use crate::scan::{Batch, Ending, Scanner, Sink};
use crate::source::Source;

/// A type of token that can be lexed from a source. Derive it.
pub trait Lex<'source>: Sized {
    /// State that callbacks share, in [`Lexer::extras`]. Set by `#[lex(extras = T)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[lex(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// The error of an `Err` item. Set by `#[lex(error = T)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Tells one set of modes from another across [`Lexer::morph`]; 0 if there are none.
    #[doc(hidden)]
    const __MODES: u32 = 0;

    /// Whether `$` can hold at the end of a partial input, as it does in logos.
    #[doc(hidden)]
    const __PARTIAL_ENDS: bool = false;

    /// Whether `lex` moves the start of the span itself, which saves `next` a store.
    #[doc(hidden)]
    const __SETS_START: bool = false;

    /// Moves the lexer past any plain tokens that can be found at once, and gives them to `sink`.
    #[doc(hidden)]
    fn __scan_ahead(
        _lexer: &mut Lexer<'source, Self>,
        _batch: &mut Batch,
        _sink: &mut impl Sink<Result<Self, Self::Error>>,
    ) {
    }

    /// Lexes the next token. [`Lexer`]'s `next` calls this.
    ///
    /// One written by hand finds an empty span after the last token, and extends it with
    /// [`Lexer::bump`].
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

type Slice<'source, Token> = <<Token as Lex<'source>>::Source as Source>::Slice<'source>;

/// An iterator over the tokens of a source. Callbacks receive it too.
///
/// It yields the longest match at each position. Text that matches nothing is an `Err` item,
/// and lexing goes on after it.
pub struct Lexer<'source, Token: Lex<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) position: Position,
    pub(crate) scanner: Scanner,
    /// Whoever has lent the source, if it is a part of a text that the user does not hold.
    pub(crate) watch: Option<&'source Watch>,
    /// State that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, position: Position::new(), scanner: Scanner::new(), watch: None, extras }
    }

    /// A lexer for the first part of a longer input.
    ///
    /// It returns `None` in place of a token that more input could change. Keep
    /// [`remainder`](Self::remainder), add to it, and go on with a new lexer. That one starts in
    /// the first mode, and its spans and anchors start afresh. A `Feed` keeps all three.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`new_partial`](Self::new_partial), with the given extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.position.supply = Supply::Partial;
        lexer.position.ending = if Token::__PARTIAL_ENDS { Ending::Partial } else { Ending::Chunk };
        lexer
    }

    /// The whole input. In a callback of a stream, only the part that is in memory.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.note(Seen::Source);
        self.source
    }

    /// Where the current token lies in the input.
    #[inline]
    pub fn span(&self) -> Span {
        let Some(watch) = self.watch else { return self.position.range() };
        rarely();
        watch.note(Seen::Span);
        self.position.span()
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.part(self.position.range())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.note(Seen::Remainder);
        self.part(self.position.end..self.source.len())
    }

    #[inline(always)]
    fn note(&self, what: Seen) {
        if let Some(watch) = self.watch {
            watch.note(what);
        }
    }

    #[inline]
    fn part(&self, range: Span) -> Slice<'source, Token> {
        self.source.slice(range).expect("a token starts and ends between characters")
    }

    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If the token would end past the input or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match self.position.end.checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.position.end = end,
            _ => bump_too_far(&mut self.position, self.watch, n, self.source.len()),
        }
    }

    /// The cause of the latest error, or `None` before the first. In an error callback, it is that
    /// of the error being made.
    ///
    /// ```
    /// use lexgen_runtime::{ErrorCause, Lex};
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    ///     Byte(u8),
    /// }
    ///
    /// let mut lexer = Token::lexer("256?");
    /// assert_eq!((lexer.next(), lexer.error_cause()), (Some(Err(())), Some(ErrorCause::Rejected)));
    /// assert_eq!((lexer.next(), lexer.error_cause()), (Some(Err(())), Some(ErrorCause::Unmatched)));
    /// ```
    pub fn error_cause(&self) -> Option<ErrorCause> {
        self.note(Seen::Cause);
        self.position.error_cause
    }
}

/// In a stream's callback, the text may go on after the input. The stream then refuses the token.
#[cold]
#[track_caller]
fn bump_too_far(position: &mut Position, watch: Option<&Watch>, n: usize, len: usize) {
    if let Some(watch) = watch
        && position.is_in_callback
        && position.supply != Supply::Complete
        && n > len - position.end
    {
        position.end = len;
        return watch.note(Seen::Edge);
    }
    let from = position.span().end;
    panic!("Invalid Lexer bump: {n} bytes from offset {from} is past the end or inside a character")
}

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if !Token::__SETS_START {
            self.position.start = self.position.end;
        }
        Token::lex(self)
    }
}

impl<'source, Token: Lex<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        let (position, scanner) = (self.position.clone(), self.scanner.clone());
        Self { position, scanner, extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
