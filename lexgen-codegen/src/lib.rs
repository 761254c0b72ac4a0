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
//! [`expand`] and [`Dialect`] are the whole interface. The hidden items serve the other lexgen
//! crates, which pin this crate's exact version, and may change in any release.

#![forbid(unsafe_code)]
// A build with every feature finds the code that is really dead.
#![cfg_attr(not(all(feature = "command", feature = "export")), allow(dead_code))]

#[cfg(feature = "command")]
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod check;
mod emit;
#[cfg(feature = "export")]
mod export;
#[doc(hidden)]
pub mod finding;
#[doc(hidden)]
pub mod grammar;
mod interface;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod table;

use finding::Finding;
pub use grammar::Dialect;
use grammar::{Grammar, RuleId};
use interface::Interface;
use pipeline::Stages;
use proc_macro2::TokenStream;
use syn::DeriveInput;
use table::Style;

/// All that is known about an enum, short of its code.
#[doc(hidden)]
pub struct Built {
    /// Faulty rules are left out.
    pub grammar: Grammar,
    pub interface: Interface,
    /// `None` if an attribute is faulty, or the grammar outgrew a limit.
    pub stages: Option<Stages>,
    pub findings: Vec<Finding>,
}

impl Built {
    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(Finding::is_error)
    }
}

/// What the derive adds to the enum `input`: its impls, and code that reports each error and
/// warning. It neither panics nor writes a file.
///
/// The code does not repeat the enum. It needs the same version of `lexgen-runtime`, or for
/// [`Dialect::Logos`] of `lexgen-logos`, unless the enum gives another path with `crate = …`.
pub fn expand(input: TokenStream, dialect: Dialect) -> TokenStream {
    expand_with(input, dialect, |_| {})
}

/// Like [`expand`], and writes the files that `export_dir` asks for.
#[cfg(feature = "export")]
#[doc(hidden)]
pub fn expand_and_export(input: TokenStream, dialect: Dialect) -> TokenStream {
    expand_with(input, dialect, |built| {
        if let (Some(target), Some(stages)) = (&built.interface.export_dir, &built.stages) {
            built.findings.extend(export::write(target, &built.grammar, &stages.automaton).err());
        }
    })
}

fn expand_with(input: TokenStream, dialect: Dialect, then: fn(&mut Built)) -> TokenStream {
    let input = match parse::parse_item(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut built = build(&input, dialect);
    then(&mut built);
    let reports = built.findings.iter().map(|finding| emit::diagnostics::report(finding, dialect));
    reports.chain([emit::items(&input, &built, Style::Compact)]).collect()
}

/// The enum without its derive, and then its lexer: code that builds with no macro.
/// `built` must come from `input`, and should have no errors.
#[cfg(feature = "command")]
#[doc(hidden)]
pub fn expand_standalone(input: &DeriveInput, built: &Built) -> TokenStream {
    let bare = emit::standalone::without_derive(input, built.grammar.dialect);
    let items = emit::items(input, built, Style::Readable);
    quote::quote!(#bare #items)
}

/// Parses an enum, compiles its sound rules and checks them.
#[doc(hidden)]
pub fn build(input: &DeriveInput, dialect: Dialect) -> Built {
    let parse::Parsed { mut grammar, interface, mut stand_ins, mut findings } =
        parse::parse(input, dialect);
    let (is_sound, sound_rules) = (findings.is_empty(), grammar.rules.len());
    grammar.rules.append(&mut stand_ins);
    let stages = pipeline::compile(&grammar);
    findings.append(&mut match &stages {
        Ok(stages) if is_sound => check::check(&grammar, stages),
        Ok(stages) => check::check_faulty(&grammar, stages, RuleId(sound_rules)),
        Err(overflow) => vec![check::too_large(&grammar, *overflow)],
    });
    grammar.rules.truncate(sound_rules);
    Built { grammar, interface, stages: stages.ok().filter(|_| is_sound), findings }
}
