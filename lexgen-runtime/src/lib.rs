//! Derive a fast, linear-time lexer from a token enum.
//!
//! The derive compiles the patterns into one table, and reports a grammar's mistakes as it does.
//! The lexer yields the longest match at each position, and needs no allocator.
//!
//! ```
//! use lexgen_runtime::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lex(skip r"\s+", skip r"//[^\n]*")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u64),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let letter ? 42 // done").spanned().collect();
//! assert_eq!(tokens, [
//!     (Ok(Token::Let), 0..3),
//!     (Ok(Token::Name("letter")), 4..10),
//!     (Err(()), 11..12),
//!     (Ok(Token::Number(42)), 13..15),
//! ]);
//! ```
//!
//! | For | See |
//! |---|---|
//! | The attributes | The derive `Lex` |
//! | Spans, slices, peeking, going back and modes | [`Lexer`] |
//! | Skipping or rejecting a match in a callback | [`Skip`], [`Filter`], [`FilterResult`] |
//! | Lines, columns, names and causes, for messages | [`Locator`], [`TokenName`], [`ErrorCause`] |
//! | All the tokens of a text at once | `Tokens` |
//! | A reader of any size; input that is pushed | `Stream`; `Feed` |
//! | A text that is being edited | `Relexer` |
//! | The states and transitions | [`inspect`] |
//!
//! | Cargo feature | Effect |
//! |---|---|
//! | `derive` (default) | Re-exports the derive. The output of `lexgen expand` builds without it |
//! | `std` (default) | Adds `Stream` and `Tokens::parallel`, and implies `alloc`. Without it the crate is `no_std` |
//! | `alloc` | Adds `Tokens`, `Feed` and `Relexer`, which need an allocator |
//! | `forbid_unsafe` | Scans with portable code, and leaves no `unsafe` in the crate |
//! | `debug` | Makes `export_dir` write its files |

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod callback_result;
mod captures;
mod derived;
mod dispatch;
mod driver;
#[cfg(feature = "alloc")]
mod feed;
pub mod inspect;
mod lexer;
mod location;
mod name;
#[cfg(feature = "alloc")]
mod owned;
mod pick;
mod position;
mod rarely;
#[cfg(feature = "alloc")]
mod relex;
mod scan;
pub mod source;
#[cfg(feature = "std")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;
mod words;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use derived::Derived;
#[cfg(feature = "alloc")]
pub use feed::{Feed, StreamChunk, StreamError, StreamErrorKind};
pub use lexer::{Checkpoint, Lex, Lexer, Modal, SpannedIter};
#[cfg(feature = "derive")]
pub use lexgen_macro::Lex;
pub use location::{Location, Locator};
pub use name::TokenName;
#[cfg(feature = "alloc")]
pub use owned::LexOwned;
pub use position::{ErrorCause, MAX_MODE_DEPTH, ModeError, Span};
#[cfg(feature = "alloc")]
pub use relex::{Relexer, RelexerIter, Rope, Splice};
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::{SpannedStream, Stream};
#[cfg(feature = "alloc")]
pub use tokens::{Tokens, TokensIter};

/// What generated code names. Checked-in output of `lexgen expand` needs each of these to stay.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_table::closers::Closers;
    pub use lexgen_table::groups::Offset;
    pub use lexgen_table::{Action, Dfa, DfaRef, Effect, Ints, Table, Then, v1};

    pub use crate::callback::Outcome;
    pub use crate::callback_result::{call, error, text, tokenless, try_call, unit, value};
    pub use crate::captures::{Captures, field, optional_field, optional_text};
    pub use crate::derived::{Derived, Drive, Flow, Item, plain_token, yields};
    pub use crate::dispatch::{Pending, TryClone, TryEq};
    pub use crate::driver::{lex as next, scan_ahead};
    pub use crate::lexer::{Lex as LexTrait, Lexer, Modal};
    pub use crate::name::TokenName;
    pub use crate::pick::{PICKS, pick, with_slice};
    pub use crate::scan::{Batch, Stop, Walk};
}

/// What the command and the tests need to run a table that they have built. It can change in any
/// release.
#[doc(hidden)]
pub mod __tools {
    pub use lexgen_table::{Accept, DEAD, Table, Then};

    pub use crate::derived::Text;
    pub use crate::driver::{Cursor, Event};
    pub use crate::scan::{Cut, Ending, Engine, carve, simd};
    #[cfg(feature = "std")]
    pub use crate::stream::Buffer;
}
