//! Flex's patterns: their syntax tree, how they are read, and how they are written for the derive.

mod class;
mod parse;
mod tree;
mod write;

pub(crate) use class::escape;
pub(crate) use parse::{Definitions, Syntax, parse};
pub(crate) use tree::{Pattern, Regex, all_bytes};
