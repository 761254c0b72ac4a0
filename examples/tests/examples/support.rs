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
    /// Compares `ours`, which takes a path, with what a script of `scripts/` has printed.
    pub fn with_report(report: &str, ours: impl Fn(&str) -> Vec<Named>) -> Self {
        let parse_token = |line: &str| {
            let [kind, start, end] = line.split(' ').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            (kind.to_owned(), start.parse().unwrap()..end.parse().unwrap())
        };
        let mut lines = report.lines().filter(|line| !line.starts_with("refused ")).peekable();
        let mut comparison = Self::default();
        while let Some(header) = lines.next() {
            let path = header.strip_prefix("file ").unwrap();
            let tokens = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with("file ")));
            comparison.add(path, &ours(path), &Vec::from_iter(tokens.map(parse_token)));
        }
        comparison
    }

    /// Compares with `scripts/node/oracle.js` on the files of `language` in `folder`.
    pub fn with_node(language: &str, folder: &Path, ours: fn(&str) -> Vec<Named>) -> Self {
        let oracle = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/node/oracle.js");
        let report = stdout_of(Command::new("node").args([oracle, language]).arg(folder));
        Self::with_report(&report, |path| ours(&fs::read_to_string(path).unwrap()))
    }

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

/// A folder of `count` seeded texts, each of a few `pieces`.
pub fn random_files(extension: &str, count: usize, pieces: &[&str]) -> PathBuf {
    let mut rng = fastrand::Rng::with_seed(0);
    let files = (0..count).map(|index| {
        let text: String = (0..1 + index % 9).map(|_| *rng.choice(pieces).unwrap()).collect();
        scratch_file(&format!("random-{extension}/{index}.{extension}"), text)
    });
    Vec::from_iter(files)[0].parent().unwrap().to_owned()
}
