//! Grammars and inputs as people save them.

use insta::assert_snapshot;

use crate::support::{lexgen, lexgen_on, scratch, transcript};

/// `text` with each byte-order mark and each line ending.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let forms = |text: String| {
        let marked = format!("\u{FEFF}{text}");
        let little = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        [text.into_bytes(), marked.into_bytes(), little, big]
    };
    [text.to_owned(), text.replace('\n', "\r\n")].into_iter().flat_map(forms).collect()
}

#[test]
fn an_input_gives_the_tokens_of_the_clean_file() {
    let text = "if é𐐀\n\n1.5\n";
    let clean = lexgen_on(&["run", "calc.rs"], text);
    assert_eq!(clean.stdout.lines().count(), 3);
    for saved in saved_forms(text) {
        let output = lexgen_on(&["run", "calc.rs"], &saved);
        assert_eq!(output.stderr.contains("--raw"), saved != text.as_bytes(), "{saved:x?}");
        assert_eq!(output.success(), clean.stdout, "{saved:x?}");
    }
}

#[test]
fn a_grammar_means_what_the_clean_file_does() {
    let text =
        "#!/bin/cargo\n#[derive(Lex)]\nenum T {\n #[token(\"é\nx\")] A, #[token(\"é\")] B\n}\n";
    for command in ["show", "check", "expand"] {
        let clean = lexgen_on(&[command, "-"], text);
        assert_eq!(clean.status, 0, "{}", clean.stderr);
        for saved in saved_forms(text) {
            assert_eq!(lexgen_on(&[command, "-"], &saved), clean, "{command} {saved:x?}");
        }
    }
}

#[test]
fn a_byte_lexer_decodes_only_an_input_that_is_marked_as_text() {
    let args = ["run", "several.rs", "--enum=Bytes"];
    let clean = lexgen_on(&args, "ab\nc").success();
    for saved in saved_forms("ab\nc").iter().filter(|saved| saved[0] != b'a') {
        assert_eq!(lexgen_on(&args, saved).success(), clean);
        assert!(lexgen_on(&[&args[..], &["--raw"]].concat(), saved).success().contains("error"));
    }
    assert_eq!(lexgen_on(&[&args[..], &["--encoding=utf-8"]].concat(), "ab\r\nc").success(), clean);
}

#[test]
fn line_endings() {
    let lines = ["run calc.rs", "run calc.rs --raw", "run several.rs --enum Header"];
    assert_snapshot!(transcript(&lines, "\u{FEFF}a\r\nb"));
}

/// The note on standard error, on one line.
fn note(rules: &str, name: &str, input: &str) -> String {
    let grammar = scratch(name, format!("#[derive(Lex)] {rules}"));
    lexgen_on(&["run", &grammar], input).stderr.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_note_says_where_the_raw_input_differs() {
    let strict = r#"#[lex(skip "\n")] enum T { #[regex("[a-z]+")] Word }"#;
    let loose = r#"#[lex(skip r"\s+")] enum T { #[regex("[a-z]+|#.*")] Word }"#;
    let late = format!("{}b\r\nc", format!("{}\n", "a".repeat(999)).repeat(300));
    for (rules, input, end) in [
        (strict, "a\nb\r\nc", r#"gets error "\r" at 2:2, in place of Word "c""#),
        (strict, "a\r\n", r#"gets error "\r" at 1:2, in place of no token"#),
        (strict, &late, "gets other spans after line 301, and may get other tokens"),
        (loose, "a\r\nb", "gets the same tokens with other spans"),
        (loose, "a\r\n#b\r\n", r##"gets Word "#b\r" at 2:1, in place of Word "#b""##),
        (loose, "\u{FEFF}a", r#"gets error "\u{feff}" at 1:1, in place of Word "a""#),
    ] {
        let note = note(rules, "note.rs", input);
        assert!(note.ends_with(end), "{note}");
    }
    assert_eq!(note(strict, "note.rs", "a\nb\r"), "");
}

#[test]
fn a_mark_stays_for_a_grammar_that_passes_over_it() {
    let grammar = scratch("bom.rs", r#"#[derive(Lex)] #[lex(bom)] enum T { #[regex("^a")] A }"#);
    let output = lexgen_on(&["run", &grammar], "\u{FEFF}a");
    assert_eq!(output, lexgen_on(&["run", &grammar, "--raw"], "\u{FEFF}a"));
    assert!(output.success().starts_with("1:1      3..4         A"));
}

#[test]
fn a_return_before_crlf_stays_a_line_end() {
    let source = r#"#[derive(Lex)] enum T { #[regex(r"\r\n|\r|\n")] Break }"#;
    let grammar = scratch("breaks.rs", source);
    for (input, breaks) in [("\r\r\n", 2), ("\r\n\r\r\r\n\r\n", 5)] {
        assert_eq!(lexgen_on(&["run", &grammar], input).success().lines().count(), breaks);
    }
}

#[test]
fn other_encodings() {
    let lines = [
        "run calc.rs",
        "run calc.rs --encoding latin-1",
        "run calc.rs --encoding shift_jis",
        "run calc.rs --encoding klingon",
    ];
    assert_snapshot!(transcript(&lines, b"if\r\ncaf\xE9"));
}

#[test]
fn the_encoding_applies_to_a_grammar_only_if_it_is_not_utf8() {
    let source = |e: &[u8]| [b"#[derive(Lex)] enum T { #[token(\"", e, b"\")] E }"].concat();
    let legacy = scratch("legacy.rs", source(b"\xE9"));
    assert!(lexgen(&["show", &legacy]).failure().contains("invalid UTF-8 at byte offset 33"));
    for grammar in [legacy, scratch("modern.rs", source("é".as_bytes()))] {
        let tokens = lexgen_on(&["run", &grammar, "--encoding=cp1252", "--format=json"], b"\xE9");
        assert_eq!(tokens.json()[0]["token"], "E");
    }
}

#[test]
fn an_unreadable_file_is_named() {
    for (args, start) in [
        (&["show", "missing.rs"][..], "error: missing.rs: "),
        (&["check", "."], "error: .: "),
        (&["run", "calc.rs", "missing.txt"], "error: missing.txt: "),
        (&["run", "calc.rs", "."], "error: .: "),
        (&["diff", "calc.rs", "missing.rs"], "error: missing.rs: "),
        (&["expand", "../command/main.rs"], "error: ../command/main.rs has no enum that derives"),
    ] {
        let message = lexgen(args).failure();
        assert!(message.starts_with(start), "{message}");
    }
    let huge = lexgen_on(&["show", "-"], vec![b' '; 33 << 20]).failure();
    assert_eq!(huge, "error: <stdin>: a grammar's file can have 32 MiB at most\n");
}

#[test]
fn choosing_an_enum() {
    let lines = ["show several.rs", "show several.rs --enum Token", "run - -", "check -"];
    assert_snapshot!(transcript(&lines, "#[derive(Lex)]\nenum T { #[token(\"a)] A }"));
}

#[test]
fn an_enum_is_found_however_it_is_derived() {
    for source in [
        "#[derive(Debug, ::logos::Logos)] pub(crate) enum T { #[token(\"a\")] A }",
        "#[cfg_attr(feature = \"x\", derive(Lex))] enum T { #[cfg_attr(all(), token(\"a\"))] A }",
        "#[derive(Renamed)] #[logos(skip \" \")] enum T { #[token(\"a\")] A }",
        "use logos::Logos as Renamed; #[derive(Renamed)] enum T { #[token(\"a\")] A }",
        "#[derive(Other)] enum U { #[token(b)] B } #[derive(Lex)] enum T { #[regex(\"a\")] A }",
        "macro_rules! m { ($a:ident) => { #[derive(Lex)] enum T { #[token(\"a\")] $a } } }
         enum T { #[token(\"a\")] A }",
        "wrap! { #[derive(Lex)] enum T { #[token(\"a\")] A } } not Rust + at all",
        "#[cfg(test)] #[derive(Lex)] enum T { #[token(\"a\")] B }
         #[cfg(not(test))] #[derive(Lex)] enum T { #[token(\"a\")] A }",
    ] {
        let shown = lexgen_on(&["show", "-", "--format=json"], source).json();
        assert!(shown["rules"].as_array().unwrap().iter().any(|rule| rule["name"] == "A"));
    }
}

#[test]
fn an_enum_that_a_macro_fills_in_is_not_called_invalid() {
    for body in [
        "#[derive(Logos)] enum T { $(#[token($text)] $name,)* }",
        "#[derive(Logos)] $vis enum $name { #[token(\"a\")] A }",
        "#[derive(Logos)] $(#[$meta])* pub enum T { $(#[regex($text)] $name,)* }",
    ] {
        let source = format!("macro_rules! tokens {{ () => {{ {body} }} }}");
        let message = lexgen_on(&["show", "-"], source).failure();
        assert!(message.starts_with("error: a macro fills in parts of `"), "{message}");
    }
}
