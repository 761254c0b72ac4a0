//! Runs the subcommand that the arguments name, and turns its outcome into an exit status.

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use anstream::AutoStream;
use clap::error::ContextValue;
use clap::{CommandFactory, Parser};

use crate::args::{Cli, Command};
use crate::error::{Error, Result, unless_closed};
use crate::terminal::{self, ERROR, Look, escape_lines};
use crate::{check, diff, expand, import, report, run, show};

/// Parsing and printing Rust recurse as deep as the code nests. Untouched stack costs nothing.
const STACK_BYTES: usize = 256 << 20;

/// Runs `lexgen` with these arguments, on this process's standard streams.
///
/// The arguments do not include the program's name. The result is the command's exit status.
pub fn main(args: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let args = ["lexgen".into()].into_iter().chain(args.into_iter().map(Into::into));
    let command = match Cli::try_parse_from(args) {
        Ok(cli) => cli.command,
        Err(reply) => return answer(&reply),
    };
    std::thread::scope(|scope| {
        let job = || execute(&command).unwrap_or_else(fail);
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, job) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => job(),
        }
    })
}

/// Prints the help, the version, or what is wrong with the arguments.
fn answer(reply: &clap::Error) -> ExitCode {
    // It may quote an argument as it is.
    let is_unsafe = |(_, value): (_, &ContextValue)| match value {
        ContextValue::String(text) => text.contains(terminal::is_hidden),
        _ => false,
    };
    if reply.context().any(is_unsafe) {
        terminal::say(escape_lines(reply.to_string().trim_end()));
    } else {
        _ = reply.print();
    }
    if reply.use_stderr() { ExitCode::from(2) } else { ExitCode::SUCCESS }
}

fn execute(command: &Command) -> Result<ExitCode> {
    // Whether to colour was decided when the text was made; this only adapts it to the console.
    let out = &mut BufWriter::new(AutoStream::always(io::stdout().lock()));
    let status = match command {
        Command::Check(args) => check::check(args, out)?,
        Command::Diff(args) => diff::diff(args, out)?,
        Command::Show(args) => show::show(args, out).map(|()| ExitCode::SUCCESS)?,
        Command::Run(args) => run::run(args, out)?,
        Command::Report(args) => report::report(args, out).map(|()| ExitCode::SUCCESS)?,
        Command::Expand(args) => expand::expand(args, out).map(|()| ExitCode::SUCCESS)?,
        Command::Import(args) => import::import(args, out).map(|()| ExitCode::SUCCESS)?,
        Command::Completions { shell } => completions(*shell, out).map(|()| ExitCode::SUCCESS)?,
    };
    unless_closed(out.flush())?;
    Ok(status)
}

fn completions(shell: clap_complete::Shell, out: &mut dyn Write) -> Result<()> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lexgen", &mut script);
    Ok(out.write_all(&script)?)
}

fn fail(error: Error) -> ExitCode {
    match error {
        Error::Output(cause) if cause.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Error::Grammar => {}
        Error::Unreadable(fault) => fault.0.say(Some(&fault.1)),
        error => {
            let label = Look::of_stderr().paint(ERROR, "error");
            terminal::say(format_args!("{label}: {}", escape_lines(&error.to_string())));
        }
    }
    ExitCode::from(2)
}
