//! Opens what the command line names, and decides how to decode it for a grammar.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::Encoding;
use lexgen_automata::CharSet;
use lexgen_codegen::__private::grammar::Unit;

use crate::decode::{Cleaning, Decoded, read_head};
use crate::error::{Error, Result};
use crate::loaded::Loaded;

/// An open file, or standard input.
pub struct Input {
    pub name: String,
    pub reader: Box<dyn Read>,
    /// The size in bytes, if it is known beforehand.
    pub size: Option<u64>,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        if is_stdin(path) {
            return Ok(Self { name: "<stdin>".into(), reader: Box::new(io::stdin()), size: None });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| Error::file(&name, cause))?;
        let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        Ok(Self { name, reader: Box::new(file), size })
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Refuses to read standard input twice.
pub fn check_apart(grammar: Option<&Path>, input: Option<&Path>) -> Result<()> {
    if grammar.is_some_and(is_stdin) && input.is_some_and(is_stdin) {
        let message = "the grammar and the input cannot both be standard input";
        return Err(Error::Request(message.into()));
    }
    Ok(())
}

/// The input as `--raw` reads it. For a `str` lexer it must still be UTF-8.
pub fn unchanged(reader: Box<dyn Read>, loaded: &Loaded) -> Box<dyn Read> {
    match loaded.grammar.unit {
        Unit::Byte => reader,
        Unit::Char => Box::new(Decoded::new(reader, None, Cleaning::NONE)),
    }
}

/// A byte lexer may be reading a binary format, so its input counts as text only if it says so.
pub fn cleaned(
    mut reader: Box<dyn Read>,
    encoding: Option<&'static Encoding>,
    loaded: &Loaded,
) -> io::Result<Box<dyn Read>> {
    if loaded.grammar.unit == Unit::Byte && encoding.is_none() {
        let head = read_head(&mut reader)?;
        let is_marked = Encoding::for_bom(&head).is_some();
        reader = Box::new(io::Cursor::new(head).chain(reader));
        if !is_marked {
            return Ok(reader);
        }
    }
    Ok(Box::new(Decoded::new(reader, encoding, cleaning_for(loaded))))
}

/// What the grammar cannot be expected to deal with itself.
pub fn cleaning_for(loaded: &Loaded) -> Cleaning {
    Cleaning { decodes: true, drops_mark: !loaded.grammar.bom, joins_crlf: !requires_crlf(loaded) }
}

/// Whether the grammar asks for `\r\n` at a place where it would not take `\n`, as HTTP does.
fn requires_crlf(loaded: &Loaded) -> bool {
    let mut closers = loaded.grammar.rules.iter().filter_map(|rule| rule.until.as_ref());
    if closers.any(|until| until.text.windows(2).any(|pair| pair == b"\r\n")) {
        return true;
    }
    let dfa = &loaded.stages.automaton.dfa;
    let [Some(cr), Some(lf)] = ['\r', '\n'].map(|c| dfa.alphabet().class_of(c)) else {
        return false;
    };
    *dfa.alphabet().members(cr) == CharSet::from('\r')
        && dfa.states().any(|state| {
            dfa.next(state, cr).is_some_and(|next| {
                let is_alone = dfa.edges(state).filter(|&(_, to)| to == next).count() == 1;
                is_alone && dfa.next(next, lf).is_some() && dfa.next(state, lf).is_none()
            })
        })
}
