//! What was proved from a DFA in order to find its tokens sooner.
//!
//! A table holds this as plain bytes, of which the first is [`VERSION`]. A runtime that reads
//! another version ignores them all, and the generated direct code with them, and walks the DFA.
//! So anything in this module may change, as long as the version does too.

mod byte_set;
mod entry;
mod keywords;
mod plan;

pub use byte_set::{AsciiSet, ByteSet, Members, in_ascii_set};
pub use entry::Entry;
pub use keywords::{HALF_KEY, Key, KeywordHash};
pub use plan::{Decimals, MAX_WORD_SETS, Plan, Quote, class};

/// Raise this with any change to the encoding, or to what direct code may assume.
pub const VERSION: u8 = 2;

/// Faster ways to a DFA's tokens.
#[derive(Clone, Copy, Debug)]
pub struct Accelerators<'a> {
    /// Whether they are of this [`VERSION`], so that the direct code beside them may run.
    pub is_current: bool,
    /// How to find the tokens of one mode by bit masks.
    pub plan: Option<Plan<'a>>,
}

impl<'a> Accelerators<'a> {
    /// Reads [`VERSION`], and then an [encoded](Plan::encode) plan if there is one.
    pub const fn decode(bytes: &'a [u8]) -> Self {
        match bytes {
            [VERSION, plan @ ..] => Self { is_current: true, plan: Plan::decode(plan) },
            _ => Self { is_current: false, plan: None },
        }
    }
}
