use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use lexgen_examples::python::Token;
use lexgen_examples::text;
use lexgen_runtime::Lex;

use crate::support::{Comparison, Named, describe, scratch_file, stdout_of};

/// Compares with `tokenize` on `files`, or on the standard library if there are none.
fn compare(files: &[PathBuf]) -> Comparison {
    let python = env::var_os("PYTHON").unwrap_or("python3.11".into());
    let oracle = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/tokenize_oracle.py");
    let report = stdout_of(Command::new(python).arg(oracle).args(files));
    Comparison::with_report(&report, |path| ours(&text::decode(fs::read(path).unwrap()).unwrap()))
}

fn ours(source: &str) -> Vec<Named> {
    let name = |token: Token| format!("{token:?}").to_uppercase();
    let items = Token::lexer(source).spanned();
    items.map(|(token, span)| (token.map_or_else(|_| "ERRORTOKEN".into(), name), span)).collect()
}

#[test]
#[ignore = "needs Python 3.11"]
fn agrees_with_tokenize_on_the_standard_library() {
    compare(&[]).finish("Python, standard library", 500);
}

#[test]
#[ignore = "needs Python 3.11"]
fn agrees_with_tokenize_on_random_layouts() {
    const MARGINS: &[&str] = &["", "", "", "  ", "  ", "    ", "\t", "        ", " \x0C", "\x0C  "];
    #[rustfmt::skip]
    const LINES: &[&str] = &[
        "", "", "# é", "if x:", "x # c", "(1,\n 2 # c\n\n)", "a \\\n  b", "\\\nx", "'''a\n  ''b'''",
        "rb'\\\n' F\"\\\"\"", "\"\"\"\\\"\"\"\" \"\"", "0777 1_0.e-1j 0x_f 1..2 1if .5", "a<>b->c**=...",
        "$ ?", "ur''",
    ];
    let mut rng = fastrand::Rng::with_seed(311);
    let mut pick = |choices: &[&'static str]| *rng.choice(choices).unwrap();
    let files = (0..2000).map(|index| {
        let lines: Vec<_> = (0..index % 7).map(|_| [pick(MARGINS), pick(LINES)].concat()).collect();
        let source = lines.join("\n").replace('\n', pick(&["\n", "\r\n"]));
        scratch_file(&format!("layouts/{index}.py"), source)
    });
    compare(&files.collect::<Vec<_>>()).finish("Python, random layouts", 1000);
}

#[test]
fn one_line_can_close_several_blocks() {
    assert_eq!(
        describe::<Token>("a\n b\n  c\n\n   # d\ne\n"),
        "Name(a) Newline(\n) Indent( ) Name(b) Newline(\n) Indent(  ) Name(c) Newline(\n) Nl(\n) \
         Comment(# d) Nl(\n) Dedent() Dedent() Name(e) Newline(\n) EndMarker()"
    );
}

#[test]
fn the_end_of_input_ends_the_line_and_every_block() {
    for (source, expected) in [
        ("", "EndMarker()"),
        ("#", "Comment(#) Nl() EndMarker()"),
        ("a\n\tb", "Name(a) Newline(\n) Indent(\t) Name(b) Newline() Dedent() EndMarker()"),
        (" a\n  ", "Indent( ) Name(a) Newline(\n) Dedent() EndMarker()"),
    ] {
        assert_eq!(describe::<Token>(source), expected);
    }
}

#[test]
fn brackets_and_backslashes_join_lines() {
    assert_eq!(
        describe::<Token>("(\r\n  a) \\\r\n    b\r"),
        "Lpar(() Nl(\r\n) Name(a) Rpar()) Name(b) Newline(\r) EndMarker()"
    );
}

#[test]
fn mistakes_are_named_and_lexing_goes_on() {
    for (source, expected) in [
        ("$a", "!UnknownCharacter($) Name(a) Newline() EndMarker()"),
        ("'a", "!UnterminatedString(') Name(a) Newline() EndMarker()"),
        ("r'''a''\n", "!UnterminatedString(r'''a''\n) Newline() EndMarker()"),
        (
            "  a\n b\n c",
            "Indent(  ) Name(a) Newline(\n) !InconsistentDedent( ) Name(b) Newline(\n) Name(c) \
             Newline() Dedent() EndMarker()",
        ),
    ] {
        assert_eq!(describe::<Token>(source), expected);
    }
}
