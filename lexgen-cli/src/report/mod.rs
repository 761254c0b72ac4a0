//! `lexgen report`: one page of HTML that needs no other file and no network.
//!
//! Everything but the box is written here. The scripts in `page/` run the box on the [`model`].

mod automaton;
mod document;
mod examples;
mod figures;
mod frame;
mod groups;
mod input;
mod model;
mod plan;
mod rules;
mod source;
mod table;

use std::fs;
use std::io::Write;
use std::path::Path;

use crate::args::Report;
use crate::automaton::apply;
use crate::error::{Error, Result};
use crate::input::check_apart;
use crate::load::{self, Subject};
use automaton::AutomatonPage;
use document::Page;
use input::BoxText;

pub fn report(args: &Report, out: &mut dyn Write) -> Result<()> {
    check_paths(args)?;
    let page = page(args)?;
    match args.output.as_deref().filter(|&path| path != Path::new("-")) {
        Some(path) => fs::write(path, page).map_err(|cause| Error::file(path.display(), cause)),
        None => Ok(out.write_all(page.as_bytes())?),
    }
}

fn page(args: &Report) -> Result<String> {
    let (reading, input) = (&args.grammar.choice.reading, args.input.as_deref());
    match load::subject(args.grammar.file.as_deref(), &args.grammar.choice)? {
        Subject::Lexer(draft) if args.operations.are_none() => {
            let loaded = draft.accept_and_warn()?;
            let input = input.map(|path| BoxText::read(path, reading.encoding, &loaded));
            Ok(Page::new(&loaded, input.transpose()?.unwrap_or_default()).to_string())
        }
        subject => {
            let automaton = apply(subject, &args.operations, reading)?;
            let words = input.map(|path| input::read_words(path, reading.encoding)).transpose()?;
            Ok(AutomatonPage::new(&automaton, words, &reading.limits())?.to_string())
        }
    }
}

fn check_paths(args: &Report) -> Result<()> {
    check_apart(args.grammar.file.as_deref(), args.input.as_deref())?;
    let mut sources = args.grammar.file.iter().chain(&args.input);
    let Some(Ok(output)) = args.output.as_ref().map(fs::canonicalize) else { return Ok(()) };
    match sources.find(|path| fs::canonicalize(path).is_ok_and(|path| path == output)) {
        Some(path) => Err(Error::Request(format!("the report would overwrite {}", path.display()))),
        None => Ok(()),
    }
}
