//! The page as it is written. `.ci/checks/report` tries it in a browser.

use crate::support::{lexgen, lexgen_on, scratch};

/// What lies between the first `open` and the next `close`.
#[track_caller]
fn between<'a>(page: &'a str, open: &str, close: &str) -> &'a str {
    page.split_once(open).unwrap().1.split_once(close).unwrap().0
}

/// The text that a reader sees, with `|` between cells.
fn text_of(html: &str) -> String {
    let cells = html.replace("</td>", " | ").replace("</th>", " | ").replace("><", "> <");
    let text: String =
        cells.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect();
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).map(|line| line + "\n").collect()
}

fn report(grammar: &str) -> String {
    lexgen_on(&["report", "-"], grammar).success()
}

const GRAMMAR: &str = r#"#[derive(Lex)]
#[lex(modes(Code, Text), subpattern digit = "[0-9]", skip " ")]
enum Token {
    #[regex("(?&digit)+", not_followed_by = "<")]
    Number,
    #[token("<&", then = push(Text))]
    Open,
    #[token("\"", mode = Text, then = pop)]
    Close,
    #[regex("7", not_followed_by = "<", priority = 1)]
    Seven,
    #[lex(eof)]
    End,
}"#;

#[test]
fn page() {
    let text = text_of(between(&report(GRAMMAR), r#"<section id="rules">"#, "</main>"));
    // The last column of the rules changes with every new shortcut.
    let (rules, rest) = text.split_once("Transition table").unwrap();
    let rules = rules.lines().map(|row| match row.rsplit_once(" | ") {
        Some((start, _)) if row.matches(" |").count() == 6 => start,
        _ => row,
    });
    let rules = rules.collect::<Vec<_>>().join("\n");
    insta::assert_snapshot!(format!("{rules}\nTransition table{rest}"));
}

#[test]
fn the_diagnostics_are_those_of_check_and_only_warnings_are_unfolded() {
    let (page, checked) = (report(GRAMMAR), lexgen_on(&["check", "-"], GRAMMAR));
    let printed = checked.stdout + &checked.stderr;
    let diagnostics = between(&page, r#"<section id="diagnostics">"#, "</section>");
    for (level, opening) in [("warning:", " open><summary>"), ("info:", "\"><summary>")] {
        let count = printed.lines().filter(|line| line.starts_with(level)).count();
        assert!(count > 0, "{printed}");
        assert_eq!(diagnostics.matches(&format!("{opening}{level}")).count(), count);
    }
}

#[test]
fn subpatterns_are_those_of_the_chosen_enum() {
    let source = r#"
        #[derive(Lex)] #[lex(subpattern x = "first")] enum A { #[regex("(?&x)")] X }
        mod m { #[derive(Lex)] #[lex(subpattern x = "second")] enum B { #[regex("(?&x)")] X } }
        #[derive(Lex)] #[lex(subpattern x = "third")] pub enum C { #[regex("(?&x)")] X }"#;
    for (name, pattern) in [("A", "first"), ("B", "second"), ("C", "third")] {
        let page = lexgen_on(&["report", "-", "--enum", name], source).success();
        let rows = text_of(between(&page, "<tbody>\n", "</tbody>"));
        let defined: Vec<_> = rows.lines().filter(|row| row.starts_with("(?")).collect();
        assert_eq!(defined, [format!("(?&amp;x) | &quot;{pattern}&quot; |")]);
    }
}

#[test]
fn an_example_is_never_empty() {
    let page = lexgen(&["report", "--regex", "(ab)*"]).success();
    assert_eq!(between(&page, "<samp>", "</samp>"), "ab");
}

#[test]
fn each_of_450_keywords_has_a_diagram_in_a_page_of_modest_size() {
    let word = |n: u32| -> String {
        let digits = (n.wrapping_mul(2_654_435_761) % 900_000 + 100_000).to_string();
        digits.bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
    };
    let keywords: String = (0..450).map(|n| format!("#[token({:?})] K{n},", word(n))).collect();
    let page = report(&format!("#[derive(Lex)] enum T {{ #[regex(\"[a-z]+\")] Id, {keywords} }}"));
    assert_eq!(page.matches("<svg").count(), 451);
    assert!(page.len() < 3 << 20, "{} bytes", page.len());
}

#[test]
fn the_file_holds_what_would_be_printed() {
    let output = scratch("report.html", "old");
    assert_eq!(lexgen(&["report", "calc.rs", "-o", &output]).success(), "");
    assert_eq!(std::fs::read_to_string(output).unwrap(), lexgen(&["report", "calc.rs"]).success());
}

#[test]
fn input_reaches_the_box_as_run_reads_it() {
    for (saved, text, has_escapes) in [
        (&b"\xEF\xBB\xBFa\\\r\n<"[..], "a\\\n&lt;", false),
        (b"\xFF\xFEa\0\xE9\0", "aé", false),
        (b"a\\\r\x1B\n", "a\\\\\\r\\u{1b}\n", true),
    ] {
        let page = lexgen_on(&["report", "--regex", "a", "--input", "-"], saved).success();
        assert_eq!(between(&page, "autocomplete=\"off\">\n", "</textarea>"), text);
        assert_eq!(page.contains(r#"id="escapes" checked"#), has_escapes);
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    let source = r#"#[derive(Lex)] enum T { #[token("a")] A }"#;
    let grammar = scratch("report-grammar.rs", source);
    let long = scratch("report-long.txt", "a".repeat(300_000));
    for (args, cause) in [
        ([&*grammar, "-o", &grammar], "would overwrite"),
        ([&grammar, "-o", "absent/page.html"], "absent/page.html"),
        ([&grammar, "--input", "absent.txt"], "absent.txt"),
        ([&grammar, "--input", &long], "256 KiB at most"),
        (["-", "--input", "-"], "cannot both be standard input"),
    ] {
        let message = lexgen(&[&["report"], &args[..]].concat()).failure();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(std::fs::read_to_string(grammar).unwrap(), source);
}
