//! `lexgen check`.

mod automaton;
mod flex;
mod json;
mod line_ends;
mod outcome;

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen_codegen::__private::analysis;

use crate::args::{Check, Format};
use crate::diagnostics::{Level, Message};
use crate::error::{Error, Result, unless_closed};
use crate::load::{self, Draft, Subject};
use crate::loaded::Loaded;
use crate::origin::Origin;
use crate::terminal::{HEADING, Look, count, escape};
use outcome::Outcome;

pub fn check(args: &Check, out: &mut dyn Write) -> Result<ExitCode> {
    let outcome = match load::subject(args.grammar.file.as_deref(), &args.grammar.choice) {
        Ok(Subject::Lexer(draft)) => of_draft(*draft)?,
        Ok(Subject::Automaton(read)) => {
            let observations = automaton::observations(&read.machine).into_iter();
            let information = observations.map(|text| Message::new(Level::Info, None, text));
            let messages = read.warnings.into_iter().chain(information).collect();
            Outcome { file: Some(read.file), messages }
        }
        Err(Error::Unreadable(fault)) => Outcome { file: Some(fault.1), messages: vec![fault.0] },
        Err(error) => return Err(error),
    };
    unless_closed(match args.format {
        Format::Text => write(out, &outcome),
        Format::Json => json::write(out, &outcome),
    })?;
    let is_denied = args.deny_warnings && outcome.count(Level::Warning) > 0;
    let fails = outcome.count(Level::Error) > 0 || is_denied;
    Ok(if fails { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn of_draft(draft: Draft) -> Result<Outcome> {
    let file = draft.origin.file().cloned();
    let messages = match draft.is_sound() {
        true => of(&draft.accept()?),
        false => draft.diagnostics.iter().map(|it| Message::of(it, &draft.origin)).collect(),
    };
    Ok(Outcome { file, messages })
}

/// The warnings about a sound grammar, and then what else is worth knowing.
pub fn of(loaded: &Loaded) -> Vec<Message> {
    let mut diagnostics = loaded.diagnostics.clone();
    // The analyses speak of a lexer as a whole, which a lone pattern is not.
    if loaded.origin.file().is_some() {
        diagnostics.extend(analysis::unentered_modes(&loaded.grammar));
        diagnostics.extend(analysis::inform(&loaded.grammar, &loaded.stages));
        diagnostics.extend(line_ends::check(loaded));
    }
    let messages = diagnostics.iter().map(|it| Message::of(it, &loaded.origin)).collect();
    match &loaded.origin {
        Origin::Flex(_, import) => flex::retell(messages, import),
        _ => messages,
    }
}

fn write(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    let (look, file) = (Look::of_stdout(), outcome.file.as_ref());
    for message in &outcome.messages {
        writeln!(out, "{}\n", message.draw(file, look))?;
    }
    let [errors, warnings] = [Level::Error, Level::Warning].map(|level| outcome.count(level));
    let verdict = format!("{}, {}", count(errors, "error"), count(warnings, "warning"));
    let name = file.map(|file| escape(&file.name) + ": ").unwrap_or_default();
    writeln!(out, "{name}{}", look.paint(HEADING, verdict))
}
