use std::fs;
use std::path::{Path, PathBuf};

use lexgen_examples::json;
use lexgen_examples::rust::{Error, Token};
use lexgen_runtime::Lex;
use ra_ap_rustc_lexer::{DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

use crate::support::{Comparison, Named, cargo, describe, stdout_of};

fn ours(source: &str) -> Vec<Named> {
    let name = |token| match token {
        // rustc tells keywords from names later.
        Ok(Token::Keyword) => "Ident".to_owned(),
        Ok(token) => format!("{token:?}"),
        Err(Error::UnterminatedLiteral | Error::MissingQuote | Error::TooManyHashes) => {
            "BadLiteral".to_owned()
        }
        Err(error) => format!("{error:?}"),
    };
    Token::lexer(source).spanned().map(|(token, span)| (name(token), span)).collect()
}

fn rustc(source: &str) -> Vec<Named> {
    let shebang = ra_ap_rustc_lexer::strip_shebang(source);
    let mut tokens = Vec::from_iter(shebang.map(|end| ("Shebang".to_owned(), 0..end)));
    let mut start = shebang.unwrap_or(0);
    for token in ra_ap_rustc_lexer::tokenize(&source[start..], FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        if token.kind != TokenKind::Whitespace {
            tokens.push((our_name(token.kind), start..end));
        }
        start = end;
    }
    tokens
}

fn our_name(kind: TokenKind) -> String {
    let comment = |style, shape| match style {
        None => format!("{shape}Comment"),
        Some(DocStyle::Outer) => format!("Outer{shape}Doc"),
        Some(DocStyle::Inner) => format!("Inner{shape}Doc"),
    };
    match kind {
        TokenKind::LineComment { doc_style } => comment(doc_style, "Line"),
        TokenKind::BlockComment { terminated: false, .. } => "UnterminatedComment".into(),
        TokenKind::BlockComment { doc_style, .. } => comment(doc_style, "Block"),
        TokenKind::Lifetime { starts_with_number: true } => "NumericLifetime".into(),
        TokenKind::Lifetime { .. } => "Lifetime".into(),
        TokenKind::Literal { kind, .. } => literal_name(kind).into(),
        TokenKind::InvalidIdent => "Emoji".into(),
        TokenKind::Unknown => "UnknownCharacter".into(),
        _ => format!("{kind:?}"),
    }
}

fn literal_name(kind: LiteralKind) -> &'static str {
    match kind {
        LiteralKind::Int { .. } => "Int",
        LiteralKind::Float { .. } => "Float",
        LiteralKind::Char { terminated: true } => "Char",
        LiteralKind::Byte { terminated: true } => "Byte",
        LiteralKind::Str { terminated: true } => "Str",
        LiteralKind::ByteStr { terminated: true } => "ByteStr",
        LiteralKind::CStr { terminated: true } => "CStr",
        LiteralKind::RawStr { n_hashes: Some(_) } => "RawStr",
        LiteralKind::RawByteStr { n_hashes: Some(_) } => "RawByteStr",
        LiteralKind::RawCStr { n_hashes: Some(_) } => "RawCStr",
        _ => "BadLiteral",
    }
}

/// The folders of a dependency: one for each version in use.
fn folders_of(package: &str) -> Vec<PathBuf> {
    // Without the filter, cargo would need the dependencies of every other platform.
    let about = stdout_of(cargo().arg("-vV"));
    let host = about.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata =
        stdout_of(cargo().args(["metadata", "--format-version=1", "--filter-platform", host]));
    let strings: Vec<_> = json::Token::lexer(&metadata)
        .spanned()
        .filter(|(token, _)| *token == Ok(json::Token::String))
        .map(|(_, span)| metadata[span.start + 1..span.end - 1].replace(r"\\", r"\"))
        .collect();
    let manifests = strings.windows(2).filter(|pair| pair[0] == "manifest_path");
    let name = format!("name = \"{package}\"");
    let is_wanted = |manifest: &&Path| {
        let text = fs::read_to_string(manifest).unwrap();
        text.lines().find(|line| line.starts_with("name = ")) == Some(&name)
    };
    let wanted = manifests.map(|pair| Path::new(&pair[1])).filter(is_wanted);
    wanted.map(|manifest| manifest.parent().unwrap().to_owned()).collect()
}

fn compare_folder(folder: &Path, comparison: &mut Comparison) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            compare_folder(&path, comparison);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(&path).unwrap();
            comparison.add(&path, &ours(&source), &rustc(&source));
        }
    }
}

#[test]
fn agrees_with_rustc_on_syn_and_regex_syntax() {
    for package in ["syn", "regex-syntax"] {
        let mut comparison = Comparison::default();
        for folder in folders_of(package) {
            compare_folder(&folder, &mut comparison);
        }
        comparison.finish(&format!("Rust, {package}"), 30);
    }
}

#[test]
fn agrees_with_rustc_on_tricky_snippets() {
    let fence = "#".repeat(256);
    let too_many = format!("r{fence}\"\"{fence}x");
    let deep = ["/** ".repeat(1000), "*/ ".repeat(1001)].concat();
    let snippets = [
        "1..2 1.max(2) 1. 1.e3 1._a 1.0.1 1e+ 1e3f32 0x1e+3 0b1e3 0x1.5 0x 0b_ 1_u8 t.0.1 1.é",
        r"'a 'a' 'ab' 'static: '_ '\'' ''' '\\' '\u{1F600}' 'é' 'r#a 'a#b '1a '/' b'a' b'\''x",
        r###"r"a" r#"a"b"# r##"a"#"##x br#""# cr"\" r#a r#fn b"\"" c"a"s "a\
        b" r#""##"###,
        "/**/ /***/ /** a */ /*! a */ /*/ */ /* /** */ /*! */ */ /*** a */ /* **/ */",
        "// a\r\n/// a\n//// a\n//! a\n///",
        "a\"b\" a'b' a#b match\"\" #\"a\"# ## c'a' größe _ 名前 a\u{85}b\u{200E}c\u{A0}",
        "a🦀b 🦀 \\ ` \0",
        "#!/usr/bin/env run\r\nfn #!a",
        "#![a]",
        "#! // a\n /* b */ [a]",
        "#! /** a */ [a]",
        "#!",
        "/* /* */",
        "\"a\\",
        "r#\"a\"",
        "br#! 1",
        "'+ // a",
        &too_many,
        &deep,
    ];
    let mut comparison = Comparison::default();
    for source in snippets {
        comparison.add(source, &ours(source), &rustc(source));
    }
    comparison.finish("Rust, snippets", 1);
}

#[test]
fn agrees_with_rustc_on_random_text() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "'", "'", "\"", "#", "\\", "/", "*", "/*", "*/", "!", "[", ".", "+", "_", " ", "\n", "\r",
        "0", "1", "0x", "0b", "b", "c", "r", "e", "f", "fn", "é", "🦀", "§",
    ];
    let mut rng = fastrand::Rng::with_seed(160);
    let mut comparison = Comparison::default();
    for length in (1..12).cycle().take(50_000) {
        let source: String = (0..length).map(|_| *rng.choice(PIECES).unwrap()).collect();
        comparison.add(&source, &ours(&source), &rustc(&source));
    }
    comparison.finish("Rust, random text", 1);
}

#[test]
fn keywords_are_whole_words() {
    assert_eq!(
        describe::<Token>("fn fns r#fn Self async"),
        "Keyword(fn) Ident(fns) RawIdent(r#fn) Keyword(Self) Ident(async)"
    );
}
