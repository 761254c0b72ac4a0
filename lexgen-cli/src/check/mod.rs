//! `lexgen check`.

mod line_ends;

use std::io::Write;
use std::process::ExitCode;

use lexgen_codegen::__private::analysis;
use lexgen_codegen::__private::diagnostic::{Diagnostic, Severity};

use crate::args::Check;
use crate::error::{Result, unless_closed};
use crate::loaded::{Loaded, Origin};
use crate::terminal::{HEADING, Look, count, escape};
use crate::{diagnostics, load};

pub fn check(args: &Check, out: &mut dyn Write) -> Result<ExitCode> {
    let draft = load::draft(args.grammar.file.as_deref(), &args.grammar.choice)?;
    let origin = draft.origin.clone();
    let diagnostics = if draft.is_sound() { of(&draft.accept()?) } else { draft.diagnostics };
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let warnings =
        diagnostics.iter().filter(|f| matches!(f.severity, Severity::Warning(_))).count();
    let verdict = format!("{}, {}", count(errors, "error"), count(warnings, "warning"));
    unless_closed(write(out, &diagnostics, &origin, &verdict))?;
    let fails = errors > 0 || args.deny_warnings && warnings > 0;
    Ok(if fails { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// The warnings about a sound grammar, and then what else is worth knowing.
pub fn of(loaded: &Loaded) -> Vec<Diagnostic> {
    let mut diagnostics = loaded.diagnostics.clone();
    // The analyses speak of a lexer as a whole, which a lone pattern is not.
    if let Origin::File { .. } = loaded.origin {
        diagnostics.extend(analysis::inform(&loaded.grammar, &loaded.stages));
        diagnostics.extend(line_ends::check(loaded));
    }
    diagnostics
}

fn write(
    out: &mut dyn Write,
    diagnostics: &[Diagnostic],
    origin: &Origin,
    verdict: &str,
) -> std::io::Result<()> {
    let look = Look::of_stdout();
    for diagnostic in diagnostics {
        writeln!(out, "{}\n", diagnostics::draw(diagnostic, origin, look))?;
    }
    let verdict = look.paint(HEADING, verdict);
    match origin {
        Origin::File { name, .. } => writeln!(out, "{}: {verdict}", escape(name)),
        Origin::Regex(_) => writeln!(out, "{verdict}"),
    }
}
