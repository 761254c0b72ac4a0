//! The table format that `lexgen-codegen` writes and `lexgen-runtime` reads.
//!
//! This crate is a part of those two, which pin its exact version. To look at a lexer's table, use
//! `lexgen_runtime::inspect`.
//!
//! | Part | Holds | Between releases |
//! |---|---|---|
//! | [`Dfa`] | Classes, transitions, accepts and actions: all that defines the tokens | Never changes |
//! | [`closers`], [`groups`], [`Table::starts_after`] | What only a grammar with `until`, captures or `after` has | Never changes |
//! | [`accel`] | What was proved from the DFA to find the same tokens sooner | Has a version, and is ignored if that is another |
//! | [`v1`] | The form in which the first release wrote a table | Never changes |
//!
//! Anyone can write a table, so nothing here is trusted: a wrong one gives wrong tokens or a
//! panic, never undefined behaviour.

#![no_std]
#![forbid(unsafe_code)]

pub mod accel;
mod action;
pub mod closers;
mod dfa;
pub mod groups;
mod ints;
mod table;
pub mod v1;

pub use action::{Action, Effect, Then};
pub use dfa::{Accept, CharRange, DEAD, Dfa, DfaRef};
pub use ints::Ints;
pub use table::Table;
