//! Keeps users' text as text in HTML and SVG.

use std::fmt::{self, Display, Write};

pub use lexgen_codegen::__private::diagram::visible;

/// Text for an element or a quoted attribute, with Rust's escapes for what would not show.
pub struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Verbatim(&visible(self.0)).fmt(f)
    }
}

/// Like [`Text`], but control characters stay, so it is not fit for XML.
pub struct Verbatim<'a>(pub &'a str);

impl Display for Verbatim<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            _ => f.write_char(c),
        })
    }
}

/// At most `chars` characters, and an ellipsis if there were more.
pub fn shorten(text: &str, chars: usize) -> String {
    match text.char_indices().nth(chars) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_and_hidden_characters_become_text() {
        let shown = Text("<a b=\"&\">\0\n\u{202E}\u{FFFF}é").to_string();
        assert_eq!(shown, r"&lt;a b=&quot;&amp;&quot;&gt;\u{0}\n\u{202e}\u{ffff}é");
    }
}
