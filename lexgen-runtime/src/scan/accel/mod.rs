//! The accelerators. Each finds the reference walk's match, or leaves it to a slower way.

mod batch;
mod carve;
mod direct;
mod flatten;
mod forward;
mod passes;

pub(super) use batch::Batch;
#[cfg(feature = "alloc")]
pub(crate) use batch::{CAPACITY as MAX_MATCHES, Matches, count_below};
pub use direct::{Stop, Walk};
pub(super) use forward::longest_match;
