//! Lexers of one rule, or of one kind of rule, each with a text made of its own tokens.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

const TEXT_LENGTH: usize = 500_000;

pub struct Rule {
    pub name: &'static str,
    /// A variant for each. The lexer also skips blanks.
    patterns: &'static [&'static str],
    /// The text is random matches of this, with a blank after each.
    sample: &'static str,
}

const fn rule(name: &'static str, patterns: &'static [&'static str], sample: &'static str) -> Rule {
    Rule { name, patterns, sample }
}

const NAME: &str = "[a-zA-Z_][a-zA-Z0-9_]*";

pub static ALL: [Rule; 20] = [
    rule("names", &[NAME], "[a-zA-Z_][a-z0-9_]{0,12}"),
    rule("names-with-dashes", &["[a-z]+(-[a-z]+)*"], "[a-z]{2,8}(-[a-z]{2,8}){0,3}"),
    rule(
        "accounts",
        &["[A-Z][A-Za-z]*(:[A-Z][A-Za-z]*)+"],
        "[A-Z][a-z]{2,9}(:[A-Z][a-z]{2,9}){1,3}",
    ),
    rule("dates", &["[0-9]{4}-[0-9]{2}-[0-9]{2}", "[0-9]+"], "20[0-9]{2}-[01][0-9]-[0-2][0-9]"),
    rule("sigils", &["[$@][a-z_][a-z0-9_]*"], "[$@][a-z]{1,10}"),
    rule(
        "long-keywords",
        &[
            NAME,
            "instanceof",
            "synchronized",
            "implements",
            "static_assert",
            "reinterpret_cast",
            "current_timestamp",
        ],
        "instanceof|synchronized|implements|static_assert|reinterpret_cast|current_timestamp",
    ),
    rule(
        "keywords-alone",
        &["if", "else", "while", "for", "return", "break", "match", "let", "const", "struct"],
        "if|else|while|for|return|break|match|let|const|struct",
    ),
    rule("integers", &["[0-9]+"], "[0-9]{1,8}"),
    rule(
        "floats",
        &[r"-?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?"],
        r"-?[0-9]{1,4}\.[0-9]{1,8}(e-?[0-9]{1,2})?",
    ),
    rule("hex", &["0[xX][0-9a-fA-F]+", "[0-9]+"], "0x[0-9a-f]{2,16}"),
    rule("versions", &[r"[0-9]+\.[0-9]+\.[0-9]+"], r"[0-9]\.[0-9]{1,2}\.[0-9]{1,3}"),
    rule(
        "uuids",
        &["[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"],
        "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
    ),
    rule("strings", &[r#""([^"\\]|\\.)*""#], r#""[a-z ]{0,30}""#),
    rule("strings-with-escapes", &[r#""([^"\\]|\\.)*""#], r#""([a-z ]{0,8}\\[nt"\\]){1,4}""#),
    rule("characters", &[r"'([^'\\]|\\.)'"], r"'([a-z]|[0-9]|\\[nt'])'"),
    rule("line-comments", &["//[^\n]*\n"], "//( [a-z]{1,8}){1,12}\n"),
    rule(
        "block-comments",
        &[r"/\*[^*]*\*+([^/*][^*]*\*+)*/"],
        r"/\*(( [a-z]{1,8}){1,8}\n \*){1,3}/",
    ),
    rule(
        "unicode-words",
        &[r"\p{L}+"],
        "[а-я]{2,10}|[α-ω]{2,10}|[一-龥]{1,4}|[a-z]{1,4}é[a-z]{0,4}",
    ),
    rule("punctuation", &[r"\(", r"\)", r"\[", r"\]", ",", ";", ":", r"\."], r"[()\[\],;:.]{1,8}"),
    rule(
        "operators",
        &["<", "<=", "<<", "<<=", "=", "==", "=>", "-", "->", "-=", "&", "&&"],
        "<|<=|<<|<<=|=|==|=>|-|->|-=|&|&&",
    ),
];

impl Rule {
    pub fn code(&self) -> String {
        let variant = |(i, pattern)| format!("#[regex({pattern:?}, allow_greedy = true)] V{i},\n");
        let variants: String = self.patterns.iter().enumerate().map(variant).collect();
        format!(
            "use logos::Logos;\n#[derive(Logos, Clone, Copy)]\n#[logos(skip \" +\")]\n\
             enum Token {{\n{variants}}}"
        )
    }

    pub fn text(&self) -> String {
        let sample = regex_syntax::parse(self.sample).expect("the samples are valid patterns");
        let (mut rng, mut text) = (Rng::with_seed(1), String::new());
        while text.len() < TEXT_LENGTH {
            push_match(&sample, &mut rng, &mut text);
            text.push(' ');
        }
        text
    }
}

fn push_match(pattern: &Hir, rng: &mut Rng, text: &mut String) {
    match pattern.kind() {
        HirKind::Literal(literal) => *text += &String::from_utf8_lossy(&literal.0),
        HirKind::Class(Class::Unicode(class)) => {
            let mut index = rng.usize(..class.iter().map(|range| range.len()).sum::<usize>());
            for range in class.iter() {
                if index < range.len() {
                    return text.extend((range.start()..=range.end()).nth(index));
                }
                index -= range.len();
            }
        }
        HirKind::Repetition(repeat) => {
            let count = rng.u32(repeat.min..=repeat.max.expect("the samples are bounded"));
            (0..count).for_each(|_| push_match(&repeat.sub, rng, text));
        }
        HirKind::Capture(capture) => push_match(&capture.sub, rng, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| push_match(part, rng, text)),
        HirKind::Alternation(parts) => push_match(&parts[rng.usize(..parts.len())], rng, text),
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => {}
    }
}
