//! lexgen under the names of logos. To switch, change one line of `Cargo.toml`:
//!
//! ```toml
//! logos = { package = "lexgen-logos", git = "…" }
//! ```
//!
//! What lexgen adds, such as lookahead and modes, is here too.
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u32),
//!     #[token(".", not_followed_by = "[0-9]")]
//!     Dot,
//! }
//!
//! let tokens: Vec<_> = Token::lexer("42 .").collect();
//! assert_eq!(tokens, [Ok(Token::Number(42)), Ok(Token::Dot)]);
//! ```
//!
//! | Cargo feature | Effect |
//! |---|---|
//! | `export_derive` (default) | Re-exports `#[derive(Logos)]` |
//! | `std` (default) | Lexing an `io::Read`. Without it, neither `std` nor an allocator is needed |
//! | `alloc` | What needs an allocator but no `std`, such as `Tokens`. `std` implies it |
//! | `forbid_unsafe` | Compiles no `unsafe`, and so scans without vector instructions |
//! | `debug` | Makes `export_dir` write its files |
//! | `state_machine_codegen` | None: the scanner is always a loop |
//!
//! The repository's `docs/from-logos.md` lists where lexgen behaves differently.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
#[doc(inline)]
pub use lexgen_runtime::__private::LexTrait as Logos;
pub use lexgen_runtime::*;
