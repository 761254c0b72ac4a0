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
#![forbid(unsafe_code)]

#[doc(inline)]
pub use lexgen_core::*;
#[cfg(feature = "derive")]
pub use lexgen_macro::Lex;
