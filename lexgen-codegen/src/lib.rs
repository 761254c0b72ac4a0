//! Compiles a token enum into a transition table and Rust code.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod finding;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod interface;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod table;

use finding::Finding;
use grammar::{Dialect, Grammar};
use interface::Interface;
use pipeline::Stages;
use syn::DeriveInput;

/// All that is known about an enum, short of its code.
#[doc(hidden)]
pub struct Built {
    /// Faulty rules are left out.
    pub grammar: Grammar,
    pub interface: Interface,
    /// `None` if the grammar outgrew a limit.
    pub stages: Option<Stages>,
    pub findings: Vec<Finding>,
}

/// Parses an enum, compiles its sound rules and checks them.
#[doc(hidden)]
pub fn build(input: &DeriveInput, dialect: Dialect) -> Built {
    let parse::Parsed { grammar, interface, mut findings } = parse::parse(input, dialect);
    let stages = pipeline::compile(&grammar);
    let mut checked = match &stages {
        Ok(stages) => check::check(&grammar, stages),
        Err(overflow) => vec![check::too_large(&grammar, *overflow)],
    };
    // With rules left out, a warning may be about a grammar that nobody wrote.
    if !findings.is_empty() {
        checked.retain(Finding::is_error);
    }
    findings.append(&mut checked);
    Built { grammar, interface, stages: stages.ok(), findings }
}
