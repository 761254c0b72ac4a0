//! `show` as DOT, Mermaid and SVG. `.ci/checks` has Graphviz, Mermaid and a browser read them.

use crate::support::{JSON, lexgen, transcript};

#[test]
fn formats() {
    let lines = ["dot", "mermaid", "svg"]
        .map(|format| format!(r#"show --regex "[<&\\]*\b --format {format}"#));
    insta::assert_snapshot!(transcript(&lines.each_ref().map(String::as_str), ""));
}

/// The third is a tangle, so most of its edges are written under their states.
#[test]
fn the_svg_has_every_edge_of_the_dot() {
    for grammar in [&[JSON][..], &["template.rs"], &["--regex", "[ab]*a[ab]{5}"]] {
        for stage in ["nfa", "dfa", "min"] {
            let [dot, svg] = ["dot", "svg"].map(|format| {
                lexgen(&[&["show", "--stage", stage, "--format", format], grammar].concat())
                    .success()
            });
            let in_dot = dot.lines().filter_map(|line| {
                let (from, to) =
                    line.strip_prefix("  s")?.split_once(" [")?.0.split_once(" -> s")?;
                Some(format!("{from} {to}"))
            });
            let in_svg =
                svg.split("data-edge=\"").skip(1).filter_map(|rest| rest.split('"').next());
            let [mut wanted, mut drawn]: [Vec<_>; 2] =
                [in_dot.collect(), in_svg.map(str::to_owned).collect()];
            wanted.sort();
            drawn.sort();
            assert!(!wanted.is_empty());
            assert_eq!(drawn, wanted, "{grammar:?}, {stage}");
        }
    }
}

#[test]
fn a_diagram_too_large_to_lay_out_is_refused() {
    let message = lexgen(&["show", "--regex", "a{1000}", "--format", "svg"]).failure();
    assert!(message.contains("1001 states are too many"), "{message}");
}
