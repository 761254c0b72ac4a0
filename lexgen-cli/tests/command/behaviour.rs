//! What any good command does.

use insta::assert_snapshot;

use crate::support::{JSON, command, lexgen, lexgen_on, scratch, transcript};

#[test]
fn help() {
    let lines = ["show", "run", "check", "diff", "expand", "import", "completions"]
        .map(|c| format!("{c} -h"));
    let help = transcript(&lines.each_ref().map(String::as_str), "");
    assert_eq!(help.lines().find(|line| line.len() > 100), None);
    assert_snapshot!(help);
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(lexgen(&["completions", shell]).success().contains("deny-warnings"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_a_verdict() {
    for (args, status) in [
        (&["--help"][..], 0),
        (&["show", JSON], 0),
        (&["show", JSON, "--format=json"], 0),
        (&["run", JSON, JSON], 0),
        (&["expand", JSON], 0),
        (&["completions", "bash"], 0),
        (&["check", "faulty.rs", "--enum=Errors"], 1),
        (&["diff", "calc.rs", JSON], 1),
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let output = command(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(status), &b""[..]), "{args:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for args in [&["show", JSON][..], &["run", JSON, JSON], &["check", JSON]] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = command(args).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stderr.starts_with(b"error: cannot write the output: "), "{args:?}");
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let nasty = "\u{1b}[2J\u{7}\u{8}\u{9b}\u{7f}\u{202e}";
    let rules = format!("#[token(r\"{nasty}\")] A, #[token(r\"{nasty}!!\")] B");
    let sound = scratch("controls.rs", format!("#[derive(Lex)] enum T {{ {rules} }}"));
    let tied = format!("#[derive(Lex)] enum T {{ {rules}, #[token(r\"{nasty}\")] C }}");
    let (tied, pattern) = (scratch("tied.rs", tied), nasty.replace('[', ""));
    for args in [
        &["show", &sound, "--token=A", "--steps"][..],
        &["show", &sound, "--format=json"],
        &["show", &sound, "--token", nasty],
        &["show", "--regex", &pattern],
        &["show", "--regex", nasty],
        &["show", nasty],
        &["show", &sound, "--format", nasty],
        &["run", &sound, "--trace"],
        &["run", &sound, "--trace", "--format=json"],
        &["check", &sound],
        &["check", &tied],
        &["diff", &sound, "calc.rs"],
        &["diff", "--regex", &pattern, "--regex", "a{9}"],
    ] {
        let output = lexgen_on(args, format!("{nasty}!{nasty}"));
        let text = output.stdout + &output.stderr;
        let is_raw = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
        assert!(!text.is_empty() && !text.contains(is_raw), "{args:?}: {text:?}");
    }
    let tokens = lexgen_on(&["run", &sound, "--format=json"], nasty).json();
    assert_eq!(tokens[0]["text"], nasty);
}
