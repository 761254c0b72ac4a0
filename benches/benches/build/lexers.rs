//! The lexers that are built, as source code for logos. Each file ends with its enum.

pub const JSON: &str = include_str!("../../grammars/json.rs");
/// Has 99 rules on its variants.
pub const RUST: &str = include_str!("../../grammars/rust.rs");

/// A lexer for 450 of PostgreSQL's keywords, and names.
pub fn keywords() -> String {
    let variants = include_str!("keywords.txt").split_whitespace().enumerate();
    let variants: String = variants
        .map(|(i, word)| format!("    #[token({word:?}, ignore(case))]\n    Keyword{i},\n"))
        .collect();
    format!(
        r#"use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {{
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Ident,
{variants}}}
"#
    )
}

/// Adds a keyword. Each `edit` gives another automaton, so no earlier result can be reused.
pub fn with_new_rule(lexer: &str, edit: usize) -> String {
    let (open, _) = lexer.rsplit_once('}').expect("the file ends with the enum");
    format!("{open}    #[token(\"edit{}\")]\n    Edited,\n}}\n", "s".repeat(edit))
}

/// Only lexgen can build this.
pub fn optimized_for_size(lexer: &str) -> String {
    lexer.replace("pub enum Token", "#[logos(optimize = size)]\npub enum Token")
}
