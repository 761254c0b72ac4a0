//! Scanners that others wrote. `.ci/checks/flex` says where they are.

use std::{env, fs};

use crate::support::{lexgen, scratch};
use crate::tools;

fn folder(variable: &str) -> String {
    env::var(variable).unwrap_or_else(|_| panic!("{variable} names the folder of the scanners"))
}

/// Whatever else its program prints, a scanner tells the length of each match.
const MATCHES: &str = r#"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define YY_USER_ACTION fprintf(stderr, "\n@match %d\n", (int) yyleng);
#define main unused_main
"#;

/// What the examples expect of a parser, unless they define it themselves.
const DRIVER: &str = r#"
#undef YY_USER_ACTION
#undef main
__attribute__((weak)) int yywrap(void) { return 1; }
__attribute__((weak)) void yyerror(char *message) {}
int yylex(void);
int main(void) { while (yylex()) {} return 0; }
"#;

#[test]
#[ignore = "needs flex and its examples"]
fn the_examples_of_flex_match_alike_or_say_why_not() {
    let root = folder("FLEX_EXAMPLES");
    let files = ["manual", "fastwc"].map(|it| fs::read_dir(format!("{root}/{it}")).unwrap());
    let mut paths: Vec<_> = files.into_iter().flatten().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let has_suffix = |path: &&std::path::PathBuf, suffixes: [&str; 2]| {
        suffixes.iter().any(|suffix| path.extension() == Some(suffix.as_ref()))
    };
    let texts = paths.iter().filter(|path| has_suffix(path, ["dat", "txt"]));
    let mut inputs: Vec<_> = texts.map(|path| fs::read(path).unwrap()).collect();
    inputs.push(fs::read(format!("{root}/manual/expr.y")).unwrap());
    let (mut compared, mut differing, mut refused) = (0, 0, 0);
    for path in paths.iter().filter(|path| has_suffix(path, ["l", "lex"])) {
        match compare(path.to_str().unwrap(), &inputs) {
            Some(true) => compared += 1,
            Some(false) => differing += 1,
            None => refused += 1,
        }
    }
    println!("{compared} match alike, {differing} name a difference, flex and we refuse {refused}");
    assert!(compared >= 10 && differing >= 4);
}

/// Whether the matches could be compared. `None` if flex refuses the scanner.
fn compare(path: &str, inputs: &[Vec<u8>]) -> Option<bool> {
    let imported = lexgen(&["import", path]);
    let mut flex = std::process::Command::new("flex");
    let is_valid = flex.args(["-t", path]).output().unwrap().status.success();
    assert_eq!(imported.status == 0, is_valid, "{path}\n{}", imported.stderr);
    if !is_valid || imported.stderr.contains("warning: ") {
        return is_valid.then_some(false);
    }
    let variants =
        imported.stdout.lines().filter_map(|line| line.strip_prefix("    ")?.strip_suffix(','));
    let names: Vec<_> = variants.filter(|name| !name.contains(char::is_lowercase)).collect();
    let header = format!("enum {{ NO_TOKEN = 257, {} }};\n", names.join(", "));
    scratch("y.tab.h", header + "union { long val; char name[9999]; } yylval;\n");
    let (program, prelude) = (scratch("example", ""), scratch("matches.h", MATCHES));
    let driver = scratch("driver.c", DRIVER);
    let arguments = ["-std=gnu89", "-fcommon", "-include", &prelude, &driver];
    let text = fs::read_to_string(path).unwrap().replace("YY_USER_ACTION", "OWN_USER_ACTION");
    tools::build(&scratch("example.l", text), &program, &arguments)?;
    for input in inputs {
        let expected = tools::parse(&tools::run(&program, input).stderr);
        let found = tools::items(path, &["--trace"], input);
        let lengths = |items: &[(String, u64)]| {
            items.iter().filter(|it| it.0 != "error" && it.1 > 0).map(|it| it.1).collect::<Vec<_>>()
        };
        assert_eq!(lengths(&found), lengths(&expected), "{path}: {}", input.escape_ascii());
    }
    Some(true)
}

const JQ_DRIVER: &str = r#"
#include <stdio.h>
#include "compile.h"
#include "parser.h"
#include "lexer.h"
int main(void) {
    yyscan_t scanner;
    YYSTYPE value;
    YYLTYPE place;
    int token;
    jq_yylex_init_extra(0, &scanner);
    while ((token = jq_yylex(&value, &place, scanner)) != 0)
        printf("@%d %d\n", token, place.end - place.start);
}
"#;

#[test]
#[ignore = "needs flex and the source of jq"]
fn the_scanner_of_jq_gives_its_own_tokens() {
    let source = folder("JQ_SOURCE");
    let scanner = format!("{source}/lexer.l");
    let warnings = lexgen(&["import", &scanner]).stderr;
    assert!(warnings.contains("`enter` uses `yy_push_state`"), "{warnings}");
    assert!(warnings.contains("`try_exit` uses `yy_pop_state`"), "{warnings}");

    let parts = ["jv", "jv_alloc", "jv_aux", "jv_dtoa", "jv_parse", "jv_print", "jv_unicode"];
    let parts = parts.map(|part| format!("{source}/{part}.c"));
    let (program, driver) = (scratch("jq", ""), scratch("jq_driver.c", JQ_DRIVER));
    let mut arguments = vec!["-DIEEE_8087", "-D_jq_memmem=memmem", "-I", &source, &driver];
    arguments.extend(parts.iter().map(String::as_str).chain(["-lm"]));
    tools::build(&scanner, &program, &arguments).unwrap();

    // Only those two functions can enter and leave an interpolation.
    let library = fs::read_to_string(format!("{source}/builtin.jq")).unwrap();
    let input = library.replace(r"\(", "(");
    let header = fs::read_to_string(format!("{source}/parser.h")).unwrap();
    let name = |(code, length): (String, u64)| {
        let defined = header
            .lines()
            .find_map(|line| line.trim_end_matches(',').strip_suffix(&format!(" = {code}")));
        let of_byte = || match code.parse::<u8>().unwrap() {
            b'(' | b'[' | b'{' => "Enter",
            b')' | b']' | b'}' => "TryExit",
            _ => "Char",
        };
        (defined.map_or_else(of_byte, str::trim).to_owned(), length)
    };
    let expected = tools::parse(&tools::run(&program, input.as_bytes()).stdout);
    let expected: Vec<_> = expected.into_iter().map(name).collect();
    println!("{} tokens of jq", expected.len());
    assert!(expected.len() > 3000);
    assert_eq!(tools::items(&scanner, &[], input.as_bytes()), expected);
}
