//! The runnable examples, as processes.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{cargo, scratch_file, stdout_of};

fn example(name: &str) -> Command {
    let mut command = cargo();
    command.args(["run", "--quiet", "--offline", "--example", name, "--"]);
    command
}

/// The exit status, standard output and standard error.
fn outcome(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn sample(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples").join(name);
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

#[test]
fn json_lists_tokens_with_their_spans() {
    let file = scratch_file("list.json", "[\"é\", \u{1B}1]");
    let expected = "\
0..1            OpenBracket     [
1..5            String          \"é\"
5..6            Comma           ,
7..8            error: not JSON \\u{1b}
8..9            Number          1
9..10           CloseBracket    ]
";
    assert_eq!(outcome(example("json").arg(&file)), (1, expected.into(), String::new()));
    assert_eq!(outcome(example("json").arg(&file).arg("--count")).1, "5 tokens, 1 errors\n");
}

#[test]
fn json_reads_its_sample_or_standard_input() {
    assert_eq!(stdout_of(example("json").arg("--count")), "25 tokens, 0 errors\n");
    let input = fs::File::open(scratch_file("stdin.json", "[]")).unwrap();
    let counted = stdout_of(example("json").args(["--count", "-"]).stdin(input));
    assert_eq!(counted, "2 tokens, 0 errors\n");
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let mut command = example("json");
    command.arg(scratch_file("long.json", "0,".repeat(100_000)));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(first.starts_with("0..1 "), "{first}");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn an_unreadable_file_is_named_with_the_cause() {
    for (file, cause) in [
        ("no-such-file.json".into(), "(os error 2)"),
        (scratch_file("latin1.json", b"[\n\"\xE9\"]"), "invalid UTF-8 on line 2, at byte 3"),
        (scratch_file("odd.json", b"\xFF\xFE[\0]"), "invalid UTF-16 at byte 4"),
        (scratch_file("surrogate.json", b"\xFE\xFF\0[\xD8\0\0]"), "invalid UTF-16 at byte 4"),
        (scratch_file("unmarked.json", b"[\0]\0"), "UTF-16 with no byte-order mark"),
        (scratch_file("utf32.json", b"\xFF\xFE\0\0[\0\0\0"), "UTF-32"),
    ] {
        let (status, stdout, stderr) = outcome(example("json").arg(&file));
        assert_eq!((status, stdout.as_str()), (2, ""));
        assert!(stderr.starts_with(&format!("json: cannot read {}: ", file.display())), "{stderr}");
        assert!(stderr.contains(cause), "{stderr}");
    }
}

#[test]
fn a_wrong_argument_shows_the_usage() {
    let usage = "usage: json [--count] [FILE]\n";
    for (args, problem) in
        [(["--cuont", "a"], "unknown option `--cuont`"), (["a", "b"], "`b` is a second file")]
    {
        let expected = (2, String::new(), format!("json: {problem}\n{usage}"));
        assert_eq!(outcome(example("json").args(args)), expected);
    }
    assert!(stdout_of(example("json").arg("--help")).contains(usage));
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    for (name, file) in [
        ("json", "sample.json"),
        ("rust", "sample.rs"),
        ("python", "sample.py"),
        ("script", "sample.script"),
        ("config", "sample.conf"),
    ] {
        let text = sample(file);
        let run = |bytes: &[u8]| stdout_of(example(name).arg(scratch_file(file, bytes)));
        let clean = run(text.as_bytes());
        assert_eq!(run(format!("\u{FEFF}{text}").as_bytes()), clean, "{name}");
        assert_eq!(run(&utf16(&text, u16::to_le_bytes)), clean, "{name}");
        assert_eq!(run(&utf16(&text, u16::to_be_bytes)), clean, "{name}");

        // Spans in bytes count each carriage return.
        let skipped = if name == "json" { 16 } else { 0 };
        let rest = |out: &str| out.lines().map(|l| l[skipped..].to_owned()).collect::<Vec<_>>();
        assert_eq!(rest(&run(text.replace('\n', "\r\n").as_bytes())), rest(&clean), "{name}");
    }
}

#[test]
fn a_lone_carriage_return_ends_a_comment() {
    for (name, source, expected) in
        [("script", "# a\rprint 1", "1\n"), ("config", "# a\rb = 1", "b: Number(1)\n")]
    {
        assert_eq!(stdout_of(example(name).arg(scratch_file("return.txt", source))), expected);
    }
}

#[test]
fn rust_and_python_list_tokens_by_line_and_column() {
    let listed = outcome(example("rust").arg(scratch_file("list.rs", "é\n  'a \"b\n")));
    let expected = "\
1:1             Ident           é
2:3             Lifetime        'a
2:6             error: unterminated literal \"b\\n
";
    assert_eq!(listed, (1, expected.into(), String::new()));

    let expected = "\
1:1             Name            é
1:2             Newline
1:2             EndMarker
";
    assert_eq!(stdout_of(example("python").arg(scratch_file("list.py", "é"))), expected);
}

#[test]
fn script_runs_its_sample() {
    assert_eq!(
        stdout_of(&mut example("script")),
        "2 reaches 1 in 1 step\n3 reaches 1 in 7 steps\n4 reaches 1 in 2 steps\n"
    );
}

#[test]
fn script_draws_a_mistake_under_its_line() {
    let file = scratch_file("mistake.script", "let größe = 2;\nprint \"${(größe + 1}\";\n");
    let drawing = r#"error: expected `)`, found `}`
 --> <stdin>:2:20
  |
2 | print "${(größe + 1}";
  |          -         ^
  |          |
  |          to close this
"#;
    let drawn = outcome(example("script").arg("-").stdin(fs::File::open(file).unwrap()));
    assert_eq!(drawn, (1, String::new(), drawing.into()));
}

#[test]
fn config_parses_with_winnow() {
    assert_eq!(
        stdout_of(&mut example("config")),
        "name: String(\"café\")\nports: List([Number(80), Number(443)])\n\
         limits.strict: Boolean(true)\n"
    );
    for (source, message) in [
        ("a = 1\nb 2", "2:3: expected `=`, found number"),
        ("a = [1 = 2]", "1:8: expected `]`, found `=`"),
        ("a =", "1:4: expected a value, found end of input"),
        ("] = 1", "1:1: expected a key, found `]`"),
        ("é = ?", "1:5: expected a value, found text that is not a token"),
    ] {
        let file = scratch_file("mistake.conf", source);
        let expected = (1, String::new(), format!("{}:{message}\n", file.display()));
        assert_eq!(outcome(example("config").arg(file)), expected);
    }
}

#[test]
fn pretty_keeps_short_lists_on_one_line() {
    assert_eq!(stdout_of(&mut example("pretty")), sample("sample.json"));
    let file = scratch_file("pretty.json", r#"[{"a":1,"b":null},[ ]]"#);
    assert_eq!(stdout_of(example("pretty").arg(file)), "[\n  {\"a\": 1, \"b\": null},\n  []\n]\n");
}

#[test]
fn pretty_names_the_place_of_a_mistake() {
    let mistakes = [
        ("[1,\n]", "2:1: expected a value, found `]`"),
        ("{\"é\" ?", "1:6: expected `:`, found other text"),
        ("[1", "1:3: expected `]`, found the end"),
        ("1 2", "1:3: expected the end, found number"),
        (&"[".repeat(100_000), "1:201: expected less nesting, found `[`"),
    ];
    for (text, message) in mistakes {
        let file = scratch_file("mistake.json", text);
        let expected = (1, String::new(), format!("{}:{message}\n", file.display()));
        assert_eq!(outcome(example("pretty").arg(&file)), expected);
    }
}
