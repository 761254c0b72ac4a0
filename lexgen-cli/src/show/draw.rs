//! The formats that are diagrams.

use std::io::Write;

use crate::args::ShowFormat;
use crate::diagram;
use crate::error::{Error, Result};
use crate::view::View;

pub fn draw(format: ShowFormat, title: &str, view: &View, out: &mut dyn Write) -> Result<()> {
    let diagram = diagram::of_view(title, view);
    let text = match format {
        ShowFormat::Dot => diagram.to_dot(),
        ShowFormat::Mermaid => diagram.to_mermaid(),
        _ => diagram::to_svg(&diagram).map_err(|error| Error::Request(error.to_string()))?,
    };
    Ok(out.write_all(text.as_bytes())?)
}
