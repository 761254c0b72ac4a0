//! What several of the test modules need.

use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_runtime::Lex;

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
