//! Lexers of published crates that use logos, and real text for each. They were chosen before any
//! was measured. Their code is copied out of the pinned releases when the benchmark runs.

use crate::corpus::{Origin, fetch};
use crate::shell;
use anyhow::{Context, Result, ensure};

pub struct Published {
    /// `name@version`.
    pub package: &'static str,
    pub language: &'static str,
    /// The plugin's code. A line `@ FILE FIRST LAST` stands for those lines of a file of the
    /// package, and `@ PACKAGE FILE FIRST LAST` for those of another package.
    code: &'static str,
    /// Replacements that make the code build alone and with logos 0.16. Both sides get them.
    edits: &'static [(&'static str, &'static str)],
    pub dependencies: &'static str,
    pub entry: Entry,
    /// Each file is an input of its own.
    pub text: Origin,
}

const PLAIN: Published = Published {
    package: "",
    language: "",
    code: "",
    edits: &[],
    dependencies: "",
    entry: Entry::Enum("Token"),
    text: files(&[], &[""]),
};

/// The type that tokens are pulled from.
#[derive(Clone, Copy)]
pub enum Entry {
    Enum(&'static str),
    /// The crate's own iterator of `(start, token, end)`, which morphs between several enums.
    Wrapper(&'static str),
}

const fn files(packages: &'static [&'static str], suffixes: &'static [&'static str]) -> Origin {
    Origin::Files { packages, folder: "", suffixes }
}

const BIG_NUMBERS: &str = "num-bigint = \"0.4\"\nnum-rational = \"0.4\"";

pub static ALL: [Published; 12] = [
    Published {
        package: "protox-parse@0.10.0",
        language: "Protocol Buffers",
        code: "use std::{ascii, borrow::Cow, fmt, num::IntErrorKind};
            use logos::{Lexer, Span};
            #[derive(Debug, PartialEq)]
            @ src/error.rs 22 225
            @ src/lex/mod.rs 10 446",
        text: files(&["protobuf-src@2.1.1+27.1"], &[".proto"]),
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
        entry: Entry::Enum("SyntaxKind"),
        text: files(MANIFESTS, &["Cargo.toml.orig"]),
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
        text: files(&["starlark_syntax@0.14.2"], &[".star"]),
        ..PLAIN
    },
    Published {
        package: "rustledger-parser@0.15.0",
        language: "Beancount",
        code: "@ src/logos_lexer.rs 35 280",
        text: files(&["beancount-parser@2.6.0"], &["official.beancount"]),
        ..PLAIN
    },
    Published {
        package: "cynic-parser@0.11.2",
        language: "GraphQL",
        code: "use logos::Lexer;
            @ src/lexer/tokens.rs 33 262",
        edits: &[(r#"skip r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*""#, r#"skip(r"[ \t\r\n\f,\ufeff]+|#[^\n\r]*", allow_greedy = true)"#)],
        text: files(&["cynic-parser@0.11.2"], &["actual_schemas__github__snapshot.snap"]),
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
        text: files(&["cynic-parser@0.11.2"], &["actual_schemas__octopus__snapshot.snap"]),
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
        text: files(&["wasmtime-wasi@48.0.12"], &[".wit"]),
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
        text: files(&["bevy_pbr@0.16.1"], &[".wgsl"]),
        ..PLAIN
    },
    Published {
        package: "nickel-lang-parser@0.4.0",
        language: "Nickel",
        // The crate's rational numbers take minutes to build, so these are of a smaller library.
        code: "use std::ops::Range;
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
        entry: Entry::Wrapper("Lexer"),
        text: files(&["nickel-lang-core@0.19.0"], &[".ncl"]),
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
        entry: Entry::Enum("TokenKind"),
        text: files(&["squawk-parser@2.74.0"], &[".sql"]),
    },
    Published {
        package: "candid_parser@0.4.1",
        language: "Candid",
        code: "use logos::Lexer;
            use std::{cell::RefCell, collections::HashMap, mem, rc::Rc};
            @ src/token.rs 6 224
            @ src/token.rs 238 383",
        edits: &[(r#"\n]*")]"#, r#"\n]*", allow_greedy = true)]"#)],
        entry: Entry::Wrapper("Tokenizer"),
        text: files(&["npm:@icp-sdk/canisters@3.6.0"], &[".did"]),
        ..PLAIN
    },
    Published {
        package: "lelwel@0.10.4",
        language: "its grammars",
        code: "use logos::Lexer;
            @ src/frontend/lexer.rs 5 11
            @ src/frontend/lexer.rs 29 133",
        text: files(&["lelwel@0.10.4"], &[".llw"]),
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

    pub fn code(&self) -> Result<String> {
        let parts = self.code.lines().map(|line| self.expand(line.trim()));
        let mut code = parts.collect::<Result<Vec<_>>>()?.join("\n");
        for (old, new) in self.edits {
            ensure!(code.contains(old), "{} has no `{old}`", self.package);
            code = code.replace(old, new);
        }
        Ok(format!("use logos::Logos;\n{}", without_error_messages(&code)))
    }

    fn expand(&self, line: &str) -> Result<String> {
        let (package, file, first, last) = match line.split(' ').collect::<Vec<_>>()[..] {
            ["@", file, first, last] => (self.package, file, first, last),
            ["@", package, file, first, last] => (package, file, first, last),
            _ => return Ok(line.to_owned()),
        };
        let text = shell::read(&fetch(package)?.join(file))?;
        let lines: Vec<_> = text.lines().collect();
        let lines = lines.get(first.parse::<usize>()? - 1..last.parse()?);
        Ok(lines.with_context(|| format!("{file} of {package} is too short"))?.join("\n"))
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
