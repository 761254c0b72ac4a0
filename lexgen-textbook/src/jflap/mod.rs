//! The `.jff` files of JFLAP.

mod read;
mod write;

pub use read::read;
pub use write::{WriteError, write};

/// JFLAP's files name no alphabet. This processing instruction, which JFLAP passes over, lists the
/// code points of symbols that no transition reads, since a complement depends on them.
const ALPHABET: &str = "lexgen-alphabet";
