//! `lexgen import`.

use std::io::Write;

use crate::args::Import;
use crate::diagnostics::Level;
use crate::error::{Error, Result};
use crate::load::{self, Source};
use crate::origin::Origin;
use crate::terminal::escape;

pub fn import(args: &Import, out: &mut dyn Write) -> Result<()> {
    let reading = args.reading();
    let Source::Flex(file, bytes) = Source::read(&args.file, reading.encoding)? else {
        let name = args.file.display();
        return Err(Error::Request(format!("{name} is not a flex scanner: it has no line `%%`")));
    };
    // The derive's own passes show that the enum compiles.
    let loaded = load::flex::define(file, &bytes, &reading)?.build().accept()?;
    let Origin::Flex(file, import) = &loaded.origin else { return Ok(()) };
    for remark in load::flex::remarks(import, Level::Warning) {
        remark.say(Some(file));
    }
    Ok(write!(
        out,
        "// Imported from {} by `lexgen import`.\n\n{}",
        escape(&file.name),
        import.rust
    )?)
}
