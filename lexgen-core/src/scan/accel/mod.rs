//! The accelerators. Each finds the reference walk's match, or leaves it to a slower way.
//!
//! | File | Finds | By |
//! |---|---|---|
//! | [`batch`], [`passes`], [`carve`], [`candidates`] | Hundreds of tokens at once, for `Tokens` | Bit masks, and a lookup for each |
//! | [`block`] | The next token, if it is a word or punctuation | The same masks, and the same lookup |
//! | [`indent`] | A space or an indentation, where masks do not pay | A machine word |
//! | [`direct`] | Any token near the start of the DFA | Generated code |
//! | [`forward`] | Any token that needs no backing up | The table |

#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod batch;
mod block;
mod candidates;
mod carve;
mod direct;
mod forward;
pub(super) mod indent;
mod passes;
mod stop;

#[cfg(feature = "alloc")]
pub(crate) use batch::Tally;
pub use batch::{Batch, Sink};
pub(super) use block::Block;
pub use carve::Carver;
pub use direct::Walk;
pub(super) use forward::go_on;
pub use stop::{Attempt, Stop};
