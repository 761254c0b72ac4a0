//! The command's pages of the manual tell the truth.

use serde_json::Value;

use crate::support::{lexgen, lexgen_on};

const MANUAL: &str = concat!(
    include_str!("../../../docs/command.md"),
    include_str!("../../../docs/courses.md"),
    include_str!("../../../docs/flex.md"),
);

#[test]
fn each_example_is_how_the_output_starts() {
    let examples: Vec<_> = MANUAL.split("```console\n$ ").skip(1).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (line, shown) = example.split_once("```").unwrap().0.split_once('\n').unwrap();
        let (input, line) = line.split_once("lexgen ").unwrap();
        let line = line.replace('\'', "").replace("lexgen-cli/tests/grammars/", "");
        let args: Vec<_> = line.split(' ').collect();
        let printed = lexgen_on(&args, input.split('\'').nth(1).unwrap_or_default()).stdout;
        assert!(printed.starts_with(shown), "{line}:\n{printed}");
    }
}

#[test]
fn every_field_of_the_json_is_described() {
    let mut todo = vec![
        lexgen(&["show", "template.rs", "--token=Call", "--steps", "--format=json"]).json(),
        lexgen_on(&["run", "calc.rs", "--trace", "--format=json"], "if?").json(),
        lexgen_on(&["run", "several.rs", "--enum=Bytes", "--format=json"], b"\xFF").json(),
        lexgen(&["show", "abb.txt", "--steps", "--format=json"]).json(),
        lexgen_on(&["run", "abb.txt", "--format=json"], "ab").json(),
        lexgen(&["check", "faulty.rs", "--enum=Warning", "--format=json"]).json(),
        serde_json::from_str(&lexgen(&["diff", "calc.rs", "scan.l", "--format=json"]).stdout)
            .unwrap(),
    ];
    while let Some(value) = todo.pop() {
        match value {
            Value::Array(items) => todo.extend(items),
            Value::Object(fields) => {
                for (key, value) in fields {
                    let forms = [format!("`{key}`"), format!("`{key}[]`")];
                    assert!(forms.iter().any(|form| MANUAL.contains(form)), "{key}");
                    todo.push(value);
                }
            }
            _ => {}
        }
    }
}
