//! `lexgen check`.

use std::io::Write;
use std::process::ExitCode;

use lexgen_codegen::__private::analysis;
use lexgen_codegen::__private::diagnostic::{Diagnostic, Severity};

use crate::args::Check;
use crate::error::{Result, unless_closed};
use crate::loaded::Origin;
use crate::terminal::{HEADING, Look, count, escape};
use crate::{diagnostics, load};

pub fn check(args: &Check, out: &mut dyn Write) -> Result<ExitCode> {
    let load::Draft { origin, compiled, mut diagnostics, .. } =
        load::draft(args.grammar.file.as_deref(), &args.grammar.choice)?;
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let warnings =
        diagnostics.iter().filter(|f| matches!(f.severity, Severity::Warning(_))).count();
    // The analyses speak of a lexer as a whole, which a lone pattern is not.
    if let (Some((grammar, stages)), 0, Origin::File { .. }) = (&compiled, errors, &origin) {
        diagnostics.extend(analysis::inform(grammar, stages));
    }
    let verdict = format!("{}, {}", count(errors, "error"), count(warnings, "warning"));
    unless_closed(write(out, &diagnostics, &origin, &verdict))?;
    let fails = errors > 0 || args.deny_warnings && warnings > 0;
    Ok(if fails { ExitCode::FAILURE } else { ExitCode::SUCCESS })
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
