//! `lexgen report`: one page of HTML that needs no other file and no network.
//!
//! Everything but the box is written here. The scripts in `page/` run the box on the [`model`].

mod arguments;
mod document;
mod examples;
mod figures;
mod model;
mod rules;
mod table;

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use crate::args::Report;
use crate::decode::{Cleaning, Decoded, Input, is_stdin};
use crate::error::{Error, Result};
use crate::load;
use document::Page;

/// A browser is slow to edit a longer text.
const MAX_INPUT_BYTES: usize = 256 << 10;

pub fn report(args: &Report, out: &mut dyn Write) -> Result<()> {
    check_paths(args)?;
    let loaded = load::grammar(&args.grammar)?;
    let input = args.input.as_deref().map(|path| read_input(path, args)).transpose()?;
    let page = Page::new(&loaded, input.as_deref().unwrap_or_default()).to_string();
    match args.output.as_deref().filter(|&path| path != Path::new("-")) {
        Some(path) => fs::write(path, page).map_err(|cause| Error::file(path.display(), cause)),
        None => Ok(out.write_all(page.as_bytes())?),
    }
}

fn check_paths(args: &Report) -> Result<()> {
    let sources = || args.grammar.file.iter().chain(&args.input);
    if sources().filter(|path| is_stdin(path)).count() > 1 {
        let message = "the grammar and the input cannot both be standard input";
        return Err(Error::Request(message.into()));
    }
    let Some(Ok(output)) = args.output.as_ref().map(fs::canonicalize) else { return Ok(()) };
    match sources().find(|path| fs::canonicalize(path).is_ok_and(|path| path == output)) {
        Some(path) => Err(Error::Request(format!("the report would overwrite {}", path.display()))),
        None => Ok(()),
    }
}

fn read_input(path: &Path, args: &Report) -> Result<String> {
    let Input { name, reader, .. } = Input::open(path)?;
    let decoded = Decoded::new(reader, args.grammar.choice.reading.encoding, Cleaning::Full);
    let mut bytes = Vec::new();
    let read = decoded.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes);
    if read.map_err(|cause| Error::file(&name, cause))? > MAX_INPUT_BYTES {
        let cause =
            format!("the box holds {} KiB at most; use `lexgen run`", MAX_INPUT_BYTES >> 10);
        return Err(Error::file(name, io::Error::other(cause)));
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
