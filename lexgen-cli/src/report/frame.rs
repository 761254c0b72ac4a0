//! What every page has around its sections.

use std::fmt::{self, Formatter};

use serde_json::Value;

use crate::markup::Text;
use crate::terminal;

/// Each section has an id, and a title for the navigation.
pub(super) fn open(
    f: &mut Formatter<'_>,
    title: &str,
    origin: &str,
    sections: &[(&str, &str)],
) -> fmt::Result {
    let (title, origin, style) = (Text(title), Text(origin), include_str!("page/style.css"));
    let links: String =
        sections.iter().map(|(id, name)| format!(r##"<a href="#{id}">{name}</a>"##)).collect();
    write!(
        f,
        include_str!("page/head.html"),
        title = title,
        origin = origin,
        style = style,
        links = links
    )?;
    writeln!(f, "<main>")
}

/// `scripts` are modules, each after those that it imports. The page has them as one.
pub(super) fn close(f: &mut Formatter<'_>, model: &Value, scripts: &[&str]) -> fmt::Result {
    // Without a `<`, nothing in the model can end its element.
    let model = terminal::json(model).map_err(|_| fmt::Error)?.replace('<', r"\u003c");
    writeln!(f, "</main>")?;
    writeln!(f, r#"<script type="application/json" id="model">{model}</script>"#)?;
    writeln!(f, r#"<script type="module">"#)?;
    let lines = scripts.iter().flat_map(|script| script.lines());
    lines.filter(|line| !line.starts_with("import ")).try_for_each(|line| writeln!(f, "{line}"))?;
    writeln!(f, "</script>\n</body>\n</html>")
}
