//! Our own grammars, and the forms of them that are made by editing their source. Every
//! attribute and variant in `benches/grammars` stands on a line of its own.

pub struct Grammar {
    pub name: &'static str,
    pub source: &'static str,
    names: &'static [&'static str],
    integers: &'static [&'static str],
    floats: &'static [&'static str],
    /// Variants for quoted text. The first is `String`, if there is any.
    strings: &'static [&'static str],
    /// The twin's rules for `String`, which match the opening quote.
    quotes: &'static str,
}

pub const RUST: Grammar = Grammar {
    name: "rust",
    source: include_str!("../../../grammars/rust.rs"),
    names: &["Ident", "Lifetime"],
    integers: &["Integer"],
    floats: &["Float"],
    strings: &["String", "RawString", "Char"],
    quotes: r##"#[regex(r#"[bc]?""#, twin::string)]"##,
};

pub const C: Grammar = Grammar {
    name: "c",
    source: include_str!("../../../grammars/c.rs"),
    names: &["Ident"],
    integers: &["Integer"],
    floats: &["Real"],
    strings: &["String", "Character"],
    quotes: r##"#[regex(r#"(u8|[LuU])?""#, twin::string)]"##,
};

pub const SQL: Grammar = Grammar {
    name: "sql",
    source: include_str!("../../../grammars/sql.rs"),
    names: &["Ident", "QuotedIdent"],
    integers: &[],
    floats: &["Number"],
    strings: &["String"],
    quotes: r#"#[regex("[bBxXnN]?'", twin::plain_string)] #[regex("[eE]'", twin::string)]"#,
};

pub const PYTHON: Grammar = Grammar {
    name: "python",
    source: include_str!("../../../grammars/python.rs"),
    names: &["Name"],
    integers: &["Integer"],
    floats: &["Float"],
    strings: &["String", "LongString"],
    quotes: r##"#[regex(r#"(?&prefix)?["']"#, twin::string)]"##,
};

pub const JAVASCRIPT: Grammar = Grammar {
    name: "javascript",
    source: include_str!("../../../grammars/javascript.rs"),
    names: &["Ident", "PrivateIdent"],
    integers: &[],
    floats: &["Number"],
    strings: &["String", "Template"],
    quotes: r##"#[regex(r#"["']"#, twin::string)]"##,
};

pub const JSON: Grammar = Grammar {
    name: "json",
    source: include_str!("../../../grammars/json.rs"),
    names: &[],
    integers: &[],
    floats: &["Number"],
    strings: &["String"],
    quotes: r#"#[token("\"", twin::string)]"#,
};

pub const PROSE: Grammar = Grammar {
    name: "prose",
    source: include_str!("../../../grammars/prose.rs"),
    names: &["Word"],
    integers: &["Number"],
    floats: &[],
    strings: &[],
    quotes: "",
};

impl Grammar {
    /// With a `&str` on names, numbers and strings, and no callbacks.
    pub fn with_fields(&self) -> String {
        let variants = [self.names, self.integers, self.floats, self.strings].concat();
        let source = self.source.replace("pub enum Token {", "pub enum Token<'s> {");
        variants.iter().fold(source, |source, name| edit(&source, name, "&'s str", str::to_owned))
    }

    /// As users write it: names are slices, numbers are parsed, a callback bumps over strings,
    /// and errors carry data. The callbacks are in `grammars/twin.rs`.
    pub fn twin(&self) -> String {
        let header = "#[logos(error(twin::Error, twin::unexpected))]\npub enum Token<'s> {";
        let mut source = self.source.replace("pub enum Token {", header);
        for (variants, field, callback) in
            [(self.integers, "u64", "twin::integer"), (self.floats, "f64", "twin::float")]
        {
            for name in variants {
                let add_callback =
                    |rules: &str| rules.replace(")]\n", &format!(", {callback})]\n"));
                source = edit(&source, name, field, add_callback);
            }
        }
        for &name in self.names.iter().chain(self.strings) {
            let rules = |old: &str| if name == "String" { self.quotes } else { old }.to_owned();
            source = edit(&source, name, "&'s str", rules);
        }
        source
    }

    /// With a variant in place of each skip rule.
    pub fn lossless(&self) -> String {
        let (mut source, mut variants) = (String::new(), String::new());
        for (number, line) in self.source.split_inclusive('\n').enumerate() {
            match line.strip_prefix("#[logos(skip").and_then(|rest| rest.strip_suffix(")]\n")) {
                Some(rule) if rule.starts_with('(') => variants += &format!("#[regex{rule}]"),
                Some(rule) => variants += &format!("#[regex({rule})]"),
                None => {
                    source += line;
                    continue;
                }
            }
            variants += &format!(" Trivia{number},\n");
        }
        source.replace("pub enum Token {\n", &format!("pub enum Token {{\n{variants}"))
    }
}

/// Gives a variant a field, and replaces the lines of its attributes.
fn edit(source: &str, variant: &str, field: &str, rules: impl Fn(&str) -> String) -> String {
    let (before, after) = source.split_once(&format!("    {variant},\n")).expect(variant);
    let lines = before.split_inclusive('\n').rev();
    let length: usize = lines.take_while(|line| line.starts_with("    #[")).map(str::len).sum();
    let (before, old) = before.split_at(before.len() - length);
    format!("{before}{}    {variant}({field}),\n{after}", rules(old))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_twin_parses_numbers_and_bumps_over_strings() {
        let twin = C.twin();
        assert!(twin.contains("[uUlL]*\", twin::integer)]\n    Integer(u64),"));
        assert!(twin.contains("twin::string)]    String(&'s str),"));
        assert!(twin.contains("_]*\")]\n    Ident(&'s str),"));
    }

    #[test]
    fn a_lossless_grammar_skips_nothing() {
        let lossless = C.lossless();
        assert!(!lossless.contains("skip"));
        assert_eq!(lossless.matches("Trivia").count(), 4);
    }
}
