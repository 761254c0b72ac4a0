//! All of `lexgen-runtime` but its derive. Depend on that crate, which re-exports this one.
//!
//! A crate that re-exports a macro cannot start to compile before the macro is built. Apart from it,
//! this one compiles meanwhile, which saves a sixth of a clean build.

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
    pub use crate::derived::{Derived, Drive, Flow, Item, yields};
    pub use crate::dispatch::{Pending, TryClone, TryEq};
    pub use crate::driver::{lex as next, scan_ahead};
    pub use crate::lexer::{Lex as LexTrait, Lexer, Modal};
    pub use crate::name::TokenName;
    pub use crate::pick::{PICKS, pick, with_slice};
    pub use crate::scan::{Batch, Sink, Stop, Walk};
}

/// What the command and the tests need to run a table that they have built. It can change in any
/// release.
#[doc(hidden)]
pub mod __tools {
    pub use lexgen_table::{Accept, DEAD, Table, Then};

    pub use crate::derived::Text;
    pub use crate::driver::{Cursor, Event};
    pub use crate::scan::{Carver, Ending, Engine, simd};
    #[cfg(feature = "std")]
    pub use crate::stream::Buffer;
}
