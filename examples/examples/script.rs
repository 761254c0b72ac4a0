//! Runs a script, and draws its mistake under the source: `cargo run --example script -- [FILE]`.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_examples::program::{Job, Program, Verdict};
use lexgen_examples::script::{self, Diagnostic, Error};

const PROGRAM: Program = Program {
    name: "script",
    about: "Runs a program in a small language with string interpolation.",
    sample: include_str!("../samples/sample.script"),
    counts: false,
};

fn main() -> ExitCode {
    PROGRAM.run(|job, out| match script::run(&job.text, out) {
        Ok(()) => Ok(Verdict::Clean),
        Err(Error::Output(error)) => Err(error),
        Err(Error::Script(diagnostic)) => {
            writeln!(io::stderr(), "{}", draw(job, diagnostic))?;
            Ok(Verdict::Faulty)
        }
    })
}

fn draw(job: &Job, Diagnostic { message, span, context }: Diagnostic) -> String {
    let snippet = Snippet::source(&job.text)
        .path(&job.name)
        .annotation(AnnotationKind::Primary.span(span))
        .annotations(context.map(|(span, label)| AnnotationKind::Context.span(span).label(label)));
    let plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let renderer =
        if plain || !io::stderr().is_terminal() { Renderer::plain() } else { Renderer::styled() };
    renderer.render(&[Level::ERROR.primary_title(message).element(snippet)])
}
