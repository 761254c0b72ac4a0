//! From the literal that holds a pattern to regex-syntax's HIR, within a budget.

mod budget;
mod compile;
mod cost;
pub mod hir;
mod pattern;
mod reference;
mod syntax_error;

pub use budget::Budget;
pub use compile::Compiler;
pub use pattern::{Case, Pattern};
