//! Reads `#[lex(…)]`, `#[token(…)]` and `#[regex(…)]` as they are written. Names and patterns are
//! resolved later.

mod arguments;
mod callback;
mod fields;
mod keys;
mod options;
mod rule;
mod variant;

pub use options::{Options, SourceLifetime};
pub use rule::{RuleSyntax, ThenSyntax};
pub use variant::VariantSyntax;
