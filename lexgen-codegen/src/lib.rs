//! Compiles a token enum into a transition table and Rust code.
//!
//! This is the library behind `#[derive(Lex)]` and the `lexgen` command. To write a lexer, depend
//! on `lexgen-runtime` instead. Use [`expand`] to put the derive inside a macro of your own.
//!
//! ```
//! use lexgen_codegen::{Dialect, expand};
//! use quote::quote;
//!
//! let sound = quote!(enum Token { #[regex("[a-z]+")] Word });
//! let code = expand(sound, Dialect::Lex).to_string();
//! assert!(code.contains("impl") && !code.contains("compile_error"));
//!
//! // A mistake becomes code that makes rustc report it, at its attribute.
//! let faulty = quote!(enum Token { #[regex("[a-z")] Word });
//! assert!(expand(faulty, Dialect::Lex).to_string().contains("unclosed character class"));
//! ```
//!
//! [`expand`] and [`Dialect`] are the whole interface.

#![forbid(unsafe_code)]
// The lint cannot tell that what `__private` re-exports is hidden.
#![allow(missing_docs)]
// A build with every feature finds the code that is really dead.
#![cfg_attr(not(all(feature = "command", feature = "export")), allow(dead_code))]

#[cfg(feature = "command")]
mod analysis;
mod automaton;
mod build;
mod check;
mod diagnostic;
#[cfg(any(feature = "command", feature = "export"))]
mod diagram;
mod emit;
mod expand;
#[cfg(feature = "export")]
mod export;
mod grammar;
mod interface;
mod parse;
mod pipeline;
mod table;

pub use expand::expand;
pub use grammar::Dialect;

/// For the other lexgen crates, which pin this crate's exact version. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::build::{Built, build};
    #[cfg(feature = "export")]
    pub use crate::expand::expand_and_export;
    #[cfg(feature = "command")]
    pub use crate::expand::expand_standalone;

    #[cfg(feature = "command")]
    pub mod analysis {
        pub use crate::analysis::*;
    }
    pub mod automaton {
        pub use crate::automaton::*;
    }
    pub mod check {
        pub use crate::check::*;
    }
    pub mod diagnostic {
        pub use crate::diagnostic::*;
    }
    #[cfg(feature = "command")]
    pub mod diagram {
        pub use crate::diagram::{Diagram, Edge, Node, is_hidden, visible};
    }
    pub mod grammar {
        pub use crate::grammar::*;
    }
    pub mod parse {
        pub use crate::parse::*;
    }
    pub mod pipeline {
        pub use crate::pipeline::*;
    }
    pub mod table {
        pub use crate::table::*;
    }
}
