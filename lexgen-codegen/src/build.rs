//! From an enum to its grammar, its automata and its diagnostics.

use syn::DeriveInput;

use crate::diagnostic::Diagnostic;
use crate::grammar::{Dialect, Grammar, RuleId};
use crate::interface::Interface;
use crate::pipeline::{self, Stages};
use crate::{check, parse};

/// All that is known about an enum, short of its code.
pub struct Built {
    /// Faulty rules are left out.
    pub grammar: Grammar,
    pub interface: Interface,
    /// `None` if an attribute is faulty, or the grammar outgrew a limit.
    pub stages: Option<Stages>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Built {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Parses an enum, compiles its sound rules and checks them.
pub fn build(input: &DeriveInput, dialect: Dialect) -> Built {
    let parse::Parsed { mut grammar, interface, mut stand_ins, mut diagnostics } =
        parse::parse(input, dialect);
    let (is_sound, sound_rules) = (diagnostics.is_empty(), grammar.rules.len());
    grammar.rules.append(&mut stand_ins);
    let stages = pipeline::compile(&grammar);
    diagnostics.append(&mut match &stages {
        Ok(stages) if is_sound => check::check(&grammar, stages),
        Ok(stages) => check::check_faulty(&grammar, stages, RuleId(sound_rules)),
        Err(overflow) => vec![check::too_large(&grammar, *overflow)],
    });
    grammar.rules.truncate(sound_rules);
    Built { grammar, interface, stages: stages.ok().filter(|_| is_sound), diagnostics }
}
