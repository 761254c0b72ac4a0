//! Lexers of published crates that use logos, and real text for each. They were chosen before any
//! was measured. Their code is copied out of the pinned releases when the benchmark runs.

use anyhow::{Context, Result, ensure};
use lexgen_benches::corpus::{fetch_crate, fetch_npm};
use lexgen_benches::plugin::Source;
use lexgen_benches::shell;
use std::collections::HashSet;

pub struct Published {
    /// `name@version`.
    package: &'static str,
    pub language: &'static str,
    /// The plugin's code. A line `@ FILE FIRST LAST` stands for those lines of a file of the
    /// package, and `@ PACKAGE FILE FIRST LAST` for those of another package.
    code: &'static str,
    /// Replacements that make the code build alone and with logos 0.16. Both sides get them.
    edits: &'static [(&'static str, &'static str)],
    dependencies: &'static str,
    /// An iterator over the tokens and spans of `text`.
    tokens: &'static str,
    /// Each of these packages' files whose path ends like this is an input.
    text: (&'static [&'static str], &'static str),
}

const PLAIN: Published = Published {
    package: "",
    language: "",
    code: "",
    edits: &[],
    dependencies: "",
    tokens: "Token::lexer(text).spanned()",
    text: (&[], ""),
};

/// For a crate's own iterator, which morphs between several enums.
const TRIPLES: &str = "Triples::new(text).map(|item| match item {
    Ok((start, token, end)) => (Ok(token), start..end),
    Err(error) => (Err(error), 0..0),
})";

const BIG_NUMBERS: &str = "num-bigint = \"0.4\"\nnum-rational = \"0.4\"";

pub const ALL: [Published; 12] = [
    Published {
        package: "protox-parse@0.10.0",
        language: "Protocol Buffers",
        code: "use std::{ascii, borrow::Cow, fmt, num::IntErrorKind};
            use logos::{Lexer, Span};
            #[derive(Debug, PartialEq)]
            @ src/error.rs 22 225
            @ src/lex/mod.rs 10 446",
        text: (&["protobuf-src@2.1.1+27.1"], ".proto"),
        ..PLAIN
    },
    Published {
        package: "taplo@0.14.0",
        language: "TOML",
        code: "use logos::Lexer;
            @ src/syntax.rs 8 104
            @ src/syntax.rs 129 277",
        edits: &[("#[error]", ""), (r#"\r]*")]"#, r#"\r]*", allow_greedy = true)]"#),
            (r#"[*?A-Za-z0-9_-]+")"#, r#"[*?A-Za-z0-9_-]+", priority = 1)"#)],
        tokens: "SyntaxKind::lexer(text).spanned()",
        text: (MANIFESTS, "Cargo.toml.orig"),
        ..PLAIN
    },
    Published {
        package: "starlark_syntax@0.14.2",
        language: "Starlark",
        code: "use num_bigint::BigInt;
            @ src/lexer.rs 1152 1157
            @ src/lexer.rs 1173 1446",
        edits: &[(", derive_more::Display", ""), (r##"\n]*"#,"##, r##"\n]*"#, allow_greedy = true, callback ="##)],
        dependencies: BIG_NUMBERS,
        text: (&["starlark_syntax@0.14.2"], ".star"),
        ..PLAIN
    },
    Published {
        package: "rustledger-parser@0.15.0",
        language: "Beancount",
        code: "@ src/logos_lexer.rs 35 280",
        text: (&["beancount-parser@2.6.0"], "official.beancount"),
        ..PLAIN
    },
    Published {
        package: "cynic-parser@0.11.2",
        language: "GraphQL",
        code: "use logos::Lexer;
            @ src/lexer/tokens.rs 33 262",
        edits: &[(r#"skip r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*""#, r#"skip(r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*", allow_greedy = true)"#)],
        text: (&["cynic-parser@0.11.2"], "actual_schemas__github__snapshot.snap"),
        ..PLAIN
    },
    Published {
        package: "bluejay-parser@0.5.0",
        language: "GraphQL",
        code: "use lexer::LexError;
            use span::Span;
            use std::borrow::Cow;
            mod span {
            @ src/span.rs 1 70
            }
            mod lexer {
            @ src/lexer/lex_error.rs 2 25
            }
            mod string_lexer {
            @ src/lexer/logos_lexer/string_lexer.rs 1 186
            }
            mod block_string_lexer {
            @ src/lexer/logos_lexer/block_string_lexer.rs 1 173
            }
            @ src/lexer/logos_lexer.rs 14 122",
        text: (&["cynic-parser@0.11.2"], "actual_schemas__octopus__snapshot.snap"),
        ..PLAIN
    },
    Published {
        package: "wac-parser@0.12.0",
        language: "WIT",
        code: "#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
            @ src/lexer.rs 13 39
            @ src/lexer.rs 92 308
            @ src/lexer.rs 383 461",
        edits: &[(r#"\n]*", logos::skip)"#, r#"\n]*", logos::skip, allow_greedy = true)"#), (r#"\n]*")]"#, r#"\n]*", allow_greedy = true)]"#)],
        text: (&["wasmtime-wasi@48.0.12"], ".wit"),
        ..PLAIN
    },
    Published {
        package: "wgsl-parse@0.4.0",
        language: "WGSL",
        code: "use itertools::Itertools;
            use std::{num::NonZeroU8, sync::LazyLock};
            @ wgsl-types@0.4.0 src/idents.rs 515 664
            @ src/error.rs 35 43
            @ src/lexer.rs 9 505",
        dependencies: "itertools = \"0.14\"
            lexical = { version = \"7\", default-features = false, features = [\"std\", \"parse\", \"parse-floats\", \"parse-integers\", \"format\", \"power-of-two\"] }",
        text: (&["bevy_pbr@0.16.1"], ".wgsl"),
        ..PLAIN
    },
    Published {
        package: "nickel-lang-parser@0.4.0",
        language: "Nickel",
        // The crate's rational numbers take minutes to build, so these are of a smaller library.
        code: "use Lexer as Triples;
            use std::ops::Range;
            type Number = num_rational::BigRational;
            fn parse_number_sci(text: &str) -> Result<Number, ()> {
                text.parse::<f64>().ok().and_then(Number::from_float).ok_or(())
            }
            fn parse_number_base(base: u32, text: &str) -> Result<Number, ()> {
                num_bigint::BigInt::parse_bytes(text.as_bytes(), base).map(Number::from).ok_or(())
            }
            @ src/error.rs 14 32
            @ src/lexer.rs 41 1116",
        dependencies: BIG_NUMBERS,
        tokens: TRIPLES,
        text: (&["nickel-lang-core@0.19.0"], ".ncl"),
        ..PLAIN
    },
    Published {
        package: "databend-common-ast@0.2.5",
        language: "SQL",
        code: "use logos::Lexer;
            use memchr::memchr_iter;
            @ src/parser/token.rs 145 1588",
        edits: &[
            ("EnumIter, ", ""),
            (r##"\\)+"#)"##, r##"\\)+"#, priority = 3)"##),
            ("#[error]", ""),
            ("ascii_case", "case"),
            ("FilterResult<()>", "FilterResult<(), ()>"),
            ("FilterResult::Error", "FilterResult::Error(())"),
        ],
        dependencies: "memchr = \"2\"",
        tokens: "TokenKind::lexer(text).spanned()",
        text: (&["squawk-parser@2.74.0"], ".sql"),
        ..PLAIN
    },
    Published {
        package: "candid_parser@0.4.1",
        language: "Candid",
        code: "use Tokenizer as Triples;
            use logos::Lexer;
            use std::{cell::RefCell, collections::HashMap, mem, rc::Rc};
            @ src/token.rs 6 224
            @ src/token.rs 238 383",
        edits: &[(r#"\n]*")]"#, r#"\n]*", allow_greedy = true)]"#)],
        tokens: TRIPLES,
        text: (&["@icp-sdk/canisters@3.6.0"], ".did"),
        ..PLAIN
    },
    Published {
        package: "lelwel@0.10.4",
        language: "its grammars",
        code: "use logos::Lexer;
            @ src/frontend/lexer.rs 5 11
            @ src/frontend/lexer.rs 29 133",
        text: (&["lelwel@0.10.4"], ".llw"),
        ..PLAIN
    },
];

/// The largest manifests that we know of, and those of the other packages here.
const MANIFESTS: &[&str] = &[
    "bevy@0.16.1",
    "web-sys@0.3.77",
    "bevy_pbr@0.16.1",
    "candid_parser@0.4.1",
    "databend-common-ast@0.2.5",
    "nickel-lang-core@0.19.0",
    "starlark_syntax@0.14.2",
    "syn@3.0.10",
    "regex-automata@0.4.19",
    "taplo@0.14.0",
    "wasmtime-wasi@48.0.12",
];

impl Published {
    pub fn name(&self) -> &'static str {
        self.package.split('@').next().unwrap_or_default()
    }

    pub fn source(&self) -> Result<Source> {
        let parts = self.code.lines().map(|line| self.expand(line.trim()));
        let mut code = parts.collect::<Result<Vec<_>>>()?.join("\n");
        for (old, new) in self.edits {
            ensure!(code.contains(old), "{} has no `{old}`", self.package);
            code = code.replace(old, new);
        }
        let code = format!(
            "use logos::Logos;\n{}\n\
             fn job(_: &str, inputs: job::Inputs) -> Box<dyn job::Job> {{\n\
                 Box::new(job::Pull(inputs, |text: &'static str| {}))\n}}\n",
            without_error_messages(&code),
            self.tokens
        );
        Ok(Source { name: self.name().to_owned(), code, dependencies: self.dependencies })
    }

    fn expand(&self, line: &str) -> Result<String> {
        let (package, file, first, last) = match line.split(' ').collect::<Vec<_>>()[..] {
            ["@", file, first, last] => (self.package, file, first, last),
            ["@", package, file, first, last] => (package, file, first, last),
            _ => return Ok(line.to_owned()),
        };
        let text = shell::read(&fetch_crate(package)?.join(file))?;
        let lines: Vec<_> = text.lines().collect();
        let lines = lines.get(first.parse::<usize>()? - 1..last.parse()?);
        Ok(lines.with_context(|| format!("{file} of {package} is too short"))?.join("\n"))
    }

    /// Files that stand twice in the packages count once.
    pub fn inputs(&self) -> Result<Vec<String>> {
        let (packages, suffix) = self.text;
        let mut inputs = Vec::new();
        for package in packages {
            let root = match package.starts_with('@') {
                true => fetch_npm(package, &shell::cache())?,
                false => fetch_crate(package)?,
            };
            for entry in walkdir::WalkDir::new(root).sort_by_file_name() {
                let path = entry?.into_path();
                if path.to_string_lossy().ends_with(suffix) {
                    inputs.push(shell::read(&path)?);
                }
            }
        }
        let mut seen = HashSet::new();
        inputs.retain(|input| seen.insert(input.clone()));
        ensure!(!inputs.is_empty(), "{packages:?} have no {suffix} files");
        Ok(inputs)
    }
}

/// Drops the attributes of thiserror and miette, which play no part in lexing.
fn without_error_messages(code: &str) -> String {
    let mut is_inside = false;
    let kept = code.lines().filter(|line| {
        let line = line.trim();
        let is_dropped = is_inside
            || ["#[error(", "#[diagnostic(", "#[label"].iter().any(|a| line.starts_with(a));
        is_inside = is_dropped && !line.ends_with(']');
        !is_dropped
    });
    kept.collect::<Vec<_>>().join("\n")
}
