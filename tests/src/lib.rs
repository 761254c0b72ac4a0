//! What the test binaries in `tests/` share.
//!
//! Each binary costs a link, so a new topic is a module of an existing one.

#[cfg(doctest)]
#[doc = include_str!("../../docs/rules.md")]
struct Rules;

#[cfg(doctest)]
#[doc = include_str!("../../docs/callbacks.md")]
struct Callbacks;

#[cfg(doctest)]
#[doc = include_str!("../../docs/parsers.md")]
struct Parsers;

#[cfg(doctest)]
#[doc = include_str!("../../docs/streaming.md")]
struct Streaming;

#[cfg(doctest)]
#[doc = include_str!("../../docs/editors.md")]
struct Editors;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
