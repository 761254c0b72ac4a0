//! A flex scanner as a grammar.

use std::rc::Rc;

use lexgen_codegen::__private::grammar::Dialect;
use lexgen_flex::{Case, Import, Kind, Remark};

use super::draft::Definition;
use crate::args::Reading;
use crate::diagnostics::{Level, Message};
use crate::error::{Error, Result};
use crate::origin::{File, Origin};

/// The enum that the scanner translates to, or why it has none.
pub fn define(file: File, bytes: &[u8], reading: &Reading) -> Result<Definition> {
    let case = if reading.case_insensitive { Case::Insensitive } else { Case::Sensitive };
    let import = lexgen_flex::import(bytes, case).map_err(|remark| {
        Error::Unreadable(Box::new((message(&remark, Level::Error), file.clone())))
    })?;
    let import = with_limits(import, reading);
    let items = syn::parse_file(&import.rust).into_iter().flat_map(|code| code.items);
    let input = { items }.find_map(|item| match item {
        syn::Item::Enum(item) => Some(item.into()),
        _ => None,
    });
    let input = input.ok_or_else(|| Error::Request(format!("{} gave no valid Rust", file.name)))?;
    Ok(Definition { origin: Origin::Flex(file, Rc::new(import)), input, dialect: Dialect::Lex })
}

/// The attribute goes last, where it moves no rule of the enum's own.
fn with_limits(mut import: Import, reading: &Reading) -> Import {
    let (Some(limits), Some(at)) = (reading.limits_attribute(), import.rust.find("\npub enum "))
    else {
        return import;
    };
    let line = format!("\n{limits}");
    import.rust.insert_str(at, &line);
    for (rust, _) in import.origins.iter_mut().filter(|(rust, _)| rust.start > at) {
        *rust = rust.start + line.len()..rust.end + line.len();
    }
    import
}

/// The places where the enum differs from the scanner, at the given level, and the notes.
pub fn remarks(import: &Import, of_differences: Level) -> impl Iterator<Item = Message> {
    import.remarks.iter().map(move |remark| match remark.kind {
        Kind::Difference => message(remark, of_differences),
        _ => message(remark, Level::Info),
    })
}

fn message(remark: &Remark, level: Level) -> Message {
    let help = remark.help.map(str::to_owned);
    Message { help, ..Message::new(level, Some(remark.span.clone()), &remark.message) }
}
