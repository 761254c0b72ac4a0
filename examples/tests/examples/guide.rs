//! Follows `docs/guide.md` as its reader does: writes each file, and runs each command.

use std::path::Path;

use crate::support::{cargo, scratch_file};

/// The fenced blocks of a page, as their language and text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

#[test]
fn the_guide_builds_and_prints_what_it_says() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let manifest = format!(
        "[package]\nname = 'calc'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nlexgen-runtime = {{ path = {:?} }}\n",
        root.join("lexgen-runtime")
    );
    let manifest = scratch_file("guide/Cargo.toml", manifest);
    // The same versions as the workspace has, so that nothing needs fetching.
    scratch_file("guide/Cargo.lock", include_str!("../../../Cargo.lock"));

    let mut commands = 0;
    for (language, text) in blocks(&include_str!("../../../docs/guide.md").replace("\r\n", "\n")) {
        if language == "rust" {
            let file = text.lines().next().unwrap().strip_prefix("// ").unwrap();
            scratch_file(&format!("guide/{file}"), text);
        } else if language == "console" {
            for exchange in text.split("$ cargo run -q -- ").skip(1) {
                let (argument, expected) = exchange.split_once('\n').unwrap();
                let printed = run(manifest.parent().unwrap(), argument.trim_matches('\''));
                assert_eq!(printed.trim_end(), expected.trim_end());
                commands += 1;
            }
        }
    }
    assert_eq!(commands, 4);
}

/// Both output streams, so that a compiler warning fails the test too.
fn run(folder: &Path, argument: &str) -> String {
    let mut command = cargo();
    command.current_dir(folder).args(["run", "-q", "--offline", "--target-dir=target", "--"]);
    let output = command.arg(argument).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}
