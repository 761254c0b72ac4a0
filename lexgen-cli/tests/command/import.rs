//! Flex scanners. `tests/flex` compares their tokens with those of flex itself.

use insta::assert_snapshot;
use serde_json::Value;

use crate::support::{lexgen, lexgen_on, scratch, transcript};

#[test]
fn a_scanner_in_each_command() {
    let lines =
        ["import scan.l", "run scan.l", "check scan.l", "diff scan.l calc.rs --format json"];
    assert_snapshot!(transcript(&lines, "if 1..2.?/* x"));
}

#[test]
fn the_stored_enum_is_what_import_writes() {
    let stored = include_str!("../imported/scan.rs");
    assert_eq!(lexgen(&["import", "scan.l"]).success(), stored);
    lexgen(&["diff", "scan.l", "../imported/scan.rs"]).success();
    assert!(lexgen(&["expand", "scan.l"]).success().contains("fn at_end("));
    assert!(lexgen(&["report", "scan.l"]).success().contains("can never win"));
}

/// The names of the tokens, and the lines that get a warning.
fn lex(name: &str, scanner: impl AsRef<[u8]>, input: impl AsRef<[u8]>) -> (String, Vec<usize>) {
    let path = scratch(name, scanner);
    let output = lexgen_on(&["run", &path, "--format=json"], input);
    let places = output.stderr.lines().filter_map(|line| line.split_once(".l:")?.1.split_once(':'));
    let lines = places.map(|(line, _)| line.parse().unwrap()).collect();
    let tokens = output.json();
    let name = |token: &Value| token["token"].as_str().unwrap_or("error").to_owned();
    (tokens.as_array().unwrap().iter().map(name).collect::<Vec<_>>().join(" "), lines)
}

const HELPERS: &str = "%{
#define KEYWORD(name) do { yylval = 0; return T_##name; } while (0)
#define ENTER BEGIN(S)
static void leave(void) { exit(1); }
static void back(void) { unput('a'); }
static void twice(void) { back(); back(); }
%}
%x S
%%
<S>b return B;
";

#[test]
fn an_action_is_carried_over_or_named_with_its_line() {
    for (action, tokens, is_named) in [
        ("return (A);", "A Unmatched", false),
        (
            "{ puts(\"} return X; /*\"); /* BEGIN(S); */ return A; // REJECT\n}",
            "A Unmatched",
            false,
        ),
        ("%{ BEGIN 1; return yylval.kind = (int) A; %}", "A B", false),
        ("return yy::parser::make_A(yytext, place);", "A Unmatched", false),
        ("return token::type;", "type_ Unmatched", false),
        ("return '\\n';", "Newline Unmatched", false),
        ("return *yytext;", "Char Unmatched", false),
        ("return Unmatched;", "Unmatched Unmatched_", false),
        ("ENTER; KEYWORD(A);", "T_A B", false),
        ("if (x) { y(); return A; } else return A;", "A Unmatched", false),
        ("for (;;) if (x) break; BEGIN(S); state.input(1);", "B", false),
        ("ECHO; break; return A;", "Unmatched", false),
        ("if (x) leave(); return A;", "A Unmatched", false),
        ("REJECT;", "Unmatched", true),
        ("yyless(0); return A;", "A Unmatched", true),
        ("while (input() != 10);", "Unmatched", true),
        ("if (x) BEGIN(S); return A;", "A Unmatched", true),
        ("x && (BEGIN(S)); return A;", "A Unmatched", true),
        ("{\n#ifdef X\nBEGIN(S);\n#endif\n}", "Unmatched", true),
        ("BEGIN(saved); return A;", "A Unmatched", true),
        ("if (x) return A;", "Unmatched", true),
        ("switch (x) { case 1: return C; default: ; } return A;", "A Unmatched", true),
        ("return x ? A : C;", "A Unmatched", true),
        ("int kind = find(); return kind;", "Kind Unmatched", true),
        ("yymore(); return A;", "A Unmatched", true),
        ("yyleng -= 1; yymore();", "Unmatched", true),
        ("yyterminate();", "Stop Unmatched", true),
        ("twice(); return A;", "A Unmatched", true),
        ("leave();", "Unmatched", true),
        ("FROM_HEADER(A);", "Unmatched", true),
    ] {
        let (found, lines) = lex("action.l", format!("{HELPERS}a {action}\n"), "ab");
        assert_eq!((&*found, !lines.is_empty()), (tokens, is_named), "{action}");
        assert!(lines.iter().all(|line| (11..=11 + action.lines().count()).contains(line)));
    }
}

#[test]
fn code_outside_the_actions_is_named() {
    let scanner = "%{\n#define YY_USER_ACTION yymore();\n%}\n%x S\n%%\n BEGIN(S);\na ;\n%%\nf() { BEGIN(S); }";
    assert_eq!(lex("outside.l", scanner, "a").1, [2, 6, 9]);
}

#[test]
fn a_scanner_is_read_however_it_was_saved() {
    let scanner = "D [0-9]\n%x S\n%%\n{D}+$ |\né return A;\n<S>{\n}\n\\n\n%%\n";
    let windows = format!("\u{FEFF}{}", scanner.replace('\n', "\r\n"));
    let utf16: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in
        [scanner.as_bytes(), windows.as_bytes(), &utf16, scanner.replace('\n', "\r").as_bytes()]
    {
        assert_eq!(lex("saved.l", saved, "1\né").0, "A A");
    }
    assert_eq!(lex("saved.l", b"%%\r\n\xE9 return A;\r\n", b"\xE9").0, "A");
    let options = ["run", &scratch("case.txt", "%%\nab return A;"), "--case-insensitive"];
    assert!(lexgen_on(&options, "aB").success().contains(" A "));
}

#[test]
fn a_fault_is_named_with_its_place() {
    let doubling: String = (0..40).map(|n| format!("D{} {{D{n}}}{{D{n}}}\n", n + 1)).collect();
    for (scanner, place, cause) in [
        ("%%\n{D} ;", "2:1", "`D` is not defined"),
        ("D a /* b */\n%%\n{D} ;", "1:4", "a blank ends the pattern"),
        ("D a{D}\n%%\n{D} ;", "1:4", "refers to itself"),
        (&format!("D0 a\n{doubling}%%\n{{D40}} ;"), "16:15", "over 100000 parts"),
        ("%%\n<S>a ;", "2:2", "declares `S`"),
        ("%%\n[z-a] ;", "2:2", "runs backwards"),
        ("%%\n\"a ;", "2:1", "never closed"),
        ("%%\na/b$ ;", "2:4", "only one trailing context"),
        ("%%\na { x;\nb ;", "2:3", "has no `}`"),
        ("%%\na |", "2:1", "no rule follows"),
        ("%{\n%%\n", "1:1", "has no `%}`"),
        ("// c\n%%\n", "1:1", "expected a definition"),
    ] {
        let message = lexgen_on(&["import", "-"], scanner).failure();
        assert!(
            message.contains(&format!("<stdin>:{place}\n")) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_trailing_context_that_flex_treats_otherwise_is_named() {
    for (rules, lines) in [
        ("a*/b ;", &[2][..]),
        ("a+/a*b ;", &[2]),
        ("a+/ab ;", &[]),
        ("x |\na$ ;\n^b ;", &[3]),
        ("x |\na$ ;", &[]),
    ] {
        assert_eq!(lex("trail.l", format!("%%\n{rules}\n"), "").1, lines, "{rules}");
    }
}
