use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// The JSON example, as seen from the folder in which the command runs.
pub const JSON: &str = "../../../examples/src/json.rs";

#[derive(Debug, PartialEq)]
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// The command, in `tests/grammars`, with every stream piped.
pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(args).current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.env_remove("CLICOLOR_FORCE").env_remove("COLUMNS");
    command
}

pub fn lexgen(args: &[&str]) -> Output {
    lexgen_on(args, "")
}

pub fn lexgen_on(args: &[&str], input: impl AsRef<[u8]>) -> Output {
    let mut child = command(args).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The command may end without reading it.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
    Output { status: output.status.code().unwrap(), stdout, stderr }
}

/// The path of a new file with these contents. Each test needs names of its own.
pub fn scratch(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, contents).unwrap();
    path
}

/// What a terminal would show of each command line, split at spaces, given the same input.
pub fn transcript(lines: &[&str], input: impl AsRef<[u8]>) -> String {
    let entry = |line: &&str| {
        let args: Vec<_> = line.split(' ').collect();
        let Output { status, stdout, stderr } = lexgen_on(&args, &input);
        let stderr: String = stderr.lines().map(|line| format!("2> {line}\n")).collect();
        format!("$ lexgen {line}\n{}{stderr}[exit {status}]\n", without_layout(&stdout))
    };
    lines.iter().map(entry).collect::<Vec<_>>().join("\n")
}

/// The end of `show`'s summary changes with every new shortcut, and has a test of its own.
fn without_layout(stdout: &str) -> &str {
    stdout.find("\ntable      ").map_or(stdout, |end| &stdout[..=end])
}

impl Output {
    /// Standard output, which must have come with status 0.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.success()).unwrap()
    }

    /// Standard error, which must have come with status 2.
    #[track_caller]
    pub fn failure(self) -> String {
        assert_eq!(self.status, 2, "{}{}", self.stdout, self.stderr);
        self.stderr
    }
}
