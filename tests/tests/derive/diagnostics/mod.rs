//! What the automata reveal about a grammar: errors, warnings and information.

mod analysis;
mod checks;
mod limits;
mod random;

use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::grammar::{Dialect, Grammar};
use lexgen_codegen::__private::parse::parse;
use lexgen_codegen::__private::pipeline::{self, Stages};

/// Parses an enum whose attributes are each well formed.
#[track_caller]
fn grammar(source: &str) -> Grammar {
    let parsed = parse(&syn::parse_str(source).unwrap(), Dialect::Lex);
    assert!(parsed.diagnostics.is_empty(), "{:?}", parsed.diagnostics);
    parsed.grammar
}

#[track_caller]
fn compile(source: &str) -> (Grammar, Stages) {
    let grammar = grammar(source);
    let stages = pipeline::compile(&grammar).unwrap();
    (grammar, stages)
}

/// The message, the notes and the help, a line each.
fn text(diagnostic: &Diagnostic) -> String {
    let lines = [&diagnostic.message].into_iter().chain(&diagnostic.notes).chain(&diagnostic.help);
    lines.cloned().collect::<Vec<_>>().join("\n")
}
