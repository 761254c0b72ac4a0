//! The Rust syntax that syn cannot read for us: it comes without its feature `full`, and recurses.

pub mod constants;
pub mod expression;
pub mod fragments;
pub mod item;
pub mod reach;
pub mod tokens;
