//! What several of the test modules need.

use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_runtime::{Lex, Span};

/// A token in a form that another lexer's can be given too.
pub type Named = (String, Span);

/// Each item of `source` as `Kind(text)`, or `!Error(text)`.
pub fn describe<'s, T>(source: &'s str) -> String
where
    T: Lex<'s, Source = str, Extras: Default> + Debug,
{
    let items = T::lexer(source).spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?}({})", &source[span]),
        Err(error) => format!("!{error:?}({})", &source[span]),
    });
    items.collect::<Vec<_>>().join(" ")
}

/// The totals of a comparison with another lexer.
#[derive(Default)]
pub struct Comparison {
    inputs: usize,
    tokens: usize,
    mismatches: Vec<String>,
}

impl Comparison {
    /// Notes the first difference in one input.
    pub fn add(&mut self, name: impl Debug, ours: &[Named], theirs: &[Named]) {
        self.inputs += 1;
        self.tokens += theirs.len();
        if ours != theirs {
            let at = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
            let (ours, theirs) = (ours.get(at), theirs.get(at));
            self.mismatches.push(format!("{name:?}: ours {ours:?}, theirs {theirs:?}"));
        }
    }

    /// Prints the totals. Too few inputs fail as a mismatch does: the search for them went wrong.
    pub fn finish(self, what: &str, at_least: usize) {
        let Self { inputs, tokens, mismatches } = self;
        println!("{what}: {inputs} inputs, {tokens} tokens, {} mismatches", mismatches.len());
        assert!(mismatches.is_empty(), "{}", mismatches[..mismatches.len().min(20)].join("\n"));
        assert!(inputs >= at_least, "only {inputs} inputs were compared");
    }
}

/// The cargo that runs these tests, in this package's folder.
pub fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// What a command that must succeed prints.
pub fn stdout_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Writes a file under cargo's folder for test data.
pub fn scratch_file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path
}
