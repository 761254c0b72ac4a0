//! The insides of the `lexgen` command. Not a stable interface.

#![forbid(unsafe_code)]

mod args;
mod check;
mod command;
mod decode;
#[doc(hidden)]
pub mod diagram;
mod diff;
mod error;
mod expand;
mod findings;
mod load;
#[doc(hidden)]
pub mod loaded;
#[doc(hidden)]
pub mod markup;
mod report;
mod run;
mod scanner;
mod show;
mod terminal;
#[doc(hidden)]
pub mod view;

pub use command::main;
