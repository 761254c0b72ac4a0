//! The accelerators. Each finds the reference walk's match, or leaves it to a slower way.
//!
//! | File | Finds | By |
//! |---|---|---|
//! | [`passes`], [`carve`] | Hundreds of tokens at once, for `Tokens` | Bit masks, and a lookup for each |
//! | [`block`] | The next token, if it is a word or punctuation | The same masks, and the same lookup |
//! | [`direct`] | Any token near the start of the DFA | Generated code |
//! | [`forward`] | Any token that needs no backing up | The table |

mod block;
mod carve;
mod direct;
mod forward;
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod passes;

pub(super) use block::Block;
pub use carve::{Cut, carve};
pub use direct::{Stop, Walk};
pub(super) use forward::longest_match;
pub use passes::Batch;
