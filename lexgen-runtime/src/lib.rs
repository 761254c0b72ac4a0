//! Derive a lexer from a token enum.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "std")]
extern crate std;

mod callback;
mod callback_result;
mod derived;
pub mod inspect;
mod lex;
mod lexer;
mod location;
mod modes;
mod peek;
mod scan;
pub mod source;
mod spanned;
#[cfg(feature = "std")]
mod stream;
mod table;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use derived::Derived;
pub use lex::{Lex, TokenName};
pub use lexer::{Lexer, Span};
#[cfg(feature = "derive")]
pub use lexgen_macro::Lex;
pub use location::{Location, Locator};
pub use modes::{MAX_MODE_DEPTH, Modal, ModeError};
pub use peek::Checkpoint;
pub use source::Source;
pub use spanned::SpannedIter;
#[cfg(feature = "std")]
pub use stream::{Stream, StreamChunk, StreamError, StreamErrorKind};

/// What generated code and the other lexgen crates need. Do not use it by hand.
#[doc(hidden)]
pub mod __private {
    pub use crate::__borrow_table as borrow_table;
    pub use crate::callback::Outcome;
    pub use crate::callback_result::{call, error, text, tokenless, try_call, unit, value};
    pub use crate::derived::{Item, Text, next};
    pub use crate::lex::Lex as LexTrait;
    pub use crate::scan::vector::{Native, Portable, Vector};
    pub use crate::scan::{Cursor, Ending, Engine, Event};
    #[cfg(feature = "std")]
    pub use crate::stream::Buffer;
    pub use crate::table::{Accept, DEAD, Table, v1};
    pub use crate::{Derived, Lexer, Modal, TokenName};
}
