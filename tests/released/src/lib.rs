//! The Rust examples of the manual as it was released. They stand for programs that users have
//! written, so nothing in `pages` or `guide` is ever edited: a failure here is a broken promise.

#[cfg(doctest)]
#[doc = include_str!("../pages/automata.md")]
struct Automata;

#[cfg(doctest)]
#[doc = include_str!("../pages/callbacks.md")]
struct Callbacks;

#[cfg(doctest)]
#[doc = include_str!("../pages/limits.md")]
struct Limits;

#[cfg(doctest)]
#[doc = include_str!("../pages/modes.md")]
struct Modes;

#[cfg(doctest)]
#[doc = include_str!("../pages/parsers.md")]
struct Parsers;

#[cfg(doctest)]
#[doc = include_str!("../pages/readme.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../pages/rules.md")]
struct Rules;

#[cfg(doctest)]
#[doc = include_str!("../pages/streaming.md")]
struct Streaming;
