//! However a language's usual rules are written, its usual tokens take a shortcut.

use lexgen_codegen::Dialect;
use lexgen_differential::{Path, Subject};

const NAME: &str = r#"#[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name"#;
const BLANKS: &str = r#"#[regex(r"\s+", logos::skip)] Blanks"#;
const LINE: &str = "        while (position <= limit) { describe(position, remaining); }\n";

/// The share of the plain walk's steps that the shortcuts take, which must give the same items.
fn share_of_steps(attributes: &str, variants: &[&str], line: &str) -> f64 {
    // With fewer operators `next` would use direct code, which a table built at run time lacks.
    let tokens = "while ( ) { } , ; < <= << <<= == =".split(' ').enumerate();
    let tokens: String = tokens.map(|(n, text)| format!("#[token({text:?})] T{n},")).collect();
    let code = format!("#[logos({attributes})] enum Token {{ {tokens} {} }}", variants.join(","));
    let subject = Subject::new(&syn::parse_str(&code).unwrap(), Dialect::Logos).unwrap();
    let text = line.repeat(50);
    let [plain, fast] = [Path::Plain, Path::Native].map(|path| subject.lex(path, text.as_bytes()));
    let tokens = |items: Vec<lexgen_oracle::Item>| {
        let is_blank = |item: &lexgen_oracle::Item| text[item.span.clone()].trim().is_empty();
        items.into_iter().filter(|item| !is_blank(item)).collect::<Vec<_>>()
    };
    assert_eq!(tokens(fast.items), tokens(plain.items));
    fast.total_steps as f64 / plain.total_steps as f64
}

#[track_caller]
fn assert_fast(attributes: &str, variants: &[&str], line: &str) {
    let share = share_of_steps(attributes, variants, line);
    assert!(share < 0.26, "{share:.2} of the plain walk's steps with {attributes} {variants:?}");
}

#[test]
fn however_blanks_are_written() {
    for blanks in [r"\s+", r"\s", r"[ \t\n\f]+", r"(\s|//.*)+"] {
        assert_fast(&format!("skip r{blanks:?}").replace(r"\\", r"\"), &[NAME], LINE);
    }
    assert_fast("", &[NAME, BLANKS], LINE);
    assert_fast(r#"skip " +""#, &[NAME, r#"#[regex("\r?\n")] Newline"#], LINE);
}

#[test]
fn beside_a_comment_that_one_character_starts() {
    assert_fast(r##"skip r"\s+", skip "#.*""##, &[NAME], LINE);
    assert_fast(r#"skip r"(\s|#.*)+""#, &[NAME], LINE);
}

#[test]
fn however_names_are_written() {
    for name in [r"\w+", r"[\p{L}_$][\p{L}\p{N}_$]*", "[a-z]+[?!]?", r"[^\s(){},;<=]+"] {
        assert_fast(r#"skip r"\s+""#, &[&format!("#[regex({name:?}, priority = 1)] Name")], LINE);
    }
}

#[test]
fn beside_strings_whose_prefixes_start_like_names() {
    let string = r#"#[regex("(r|p|d|wh)?'[^']*'")] String"#;
    assert_fast(r#"skip r"\s+""#, &[NAME, string], LINE);
}

#[test]
fn with_long_keywords_in_any_case() {
    let words = "constraint references partition transaction procedure tablespace \
        concurrently materialized current_timestamp";
    let keyword = |(n, word)| format!("#[token({word:?}, ignore(case))] K{n}");
    let keywords: Vec<_> = words.split_whitespace().enumerate().map(keyword).collect();
    let line = "Constraint REFERENCES transaction transactions materialized current_time\n";
    assert_fast(r#"skip r"\s+""#, &[NAME, &keywords.join(",")], line);
}

#[test]
fn with_operators_beside_few_keywords_or_caseless_ones() {
    let line = "position = remaining <= describe < boundary == position = boundary\n";
    assert_fast(r#"skip r"\s+""#, &[NAME], line);
    let keyword = |(n, word)| format!("#[token({word:?}, ignore(case))] K{n}");
    let keywords: Vec<_> = ["select", "from", "group"].iter().enumerate().map(keyword).collect();
    assert_fast(r#"skip r"\s+""#, &[NAME, &keywords.join(",")], line);
}
