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
mod capture;
mod check;
mod diagnostic;
#[cfg(any(feature = "command", feature = "export"))]
mod diagram;
mod emit;
mod expand;
#[cfg(feature = "export")]
mod export;
mod grammar;
#[cfg(feature = "command")]
mod group_finder;
mod interface;
mod parse;
mod pipeline;
mod previous;
mod submatch;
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
        pub use crate::analysis::{
            Backup, Distance, Example, UnboundedLookahead, backups, inform, unbounded_lookaheads,
            unentered_modes, unmatched,
        };
    }
    pub mod automaton {
        pub use crate::automaton::{
            Accept, Automaton, Role, RuleNfa, Verdict, input_classes, marker,
        };
    }
    #[cfg(feature = "command")]
    pub mod captures {
        pub use lexgen_table::groups::Offset;

        pub use crate::capture::{Capture, Captured, GroupId, ReceiverKind};
        pub use crate::group_finder::GroupFinder;
        pub use crate::submatch::Submatcher;
    }
    pub mod check {
        #[cfg(feature = "command")]
        pub use crate::check::check_regex;
        pub use crate::check::{check, too_large};
    }
    pub mod diagnostic {
        pub use crate::diagnostic::{Diagnostic, Lint, Severity};
    }
    #[cfg(feature = "command")]
    pub mod diagram {
        pub use crate::diagram::{Diagram, Edge, Node, is_hidden, visible};
    }
    pub mod grammar {
        pub use crate::grammar::{
            Callback, CallbackForm, Dialect, Effect, Grammar, Idiom, ModeId, Optimize, Preference,
            Rule, RuleId, Then, Unit, VariantId,
        };
    }
    pub mod parse {
        #[cfg(feature = "command")]
        pub use crate::parse::parse_regex;
        pub use crate::parse::{Parsed, parse};
    }
    pub mod pipeline {
        pub use crate::pipeline::{Stages, compile};
    }
    pub mod table {
        #[cfg(feature = "command")]
        pub use crate::table::Shortcut;
        pub use crate::table::Table;
    }
}
