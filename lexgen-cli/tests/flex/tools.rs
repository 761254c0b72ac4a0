//! Builds and runs scanners with flex and `cc`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

use crate::support::lexgen_on;

/// Runs flex and the C compiler, and returns flex's warnings. `None` if flex refuses the scanner.
pub fn build(scanner: &str, program: &str, c_arguments: &[&str]) -> Option<String> {
    let c_file = format!("{program}.c");
    let flex =
        Command::new("flex").args(["-8", "-o", &c_file, scanner]).output().expect("flex runs");
    if !flex.status.success() {
        return None;
    }
    let mut cc = Command::new("cc");
    let built =
        cc.args(["-w", "-o", program, &c_file]).args(c_arguments).output().expect("cc runs");
    assert!(built.status.success(), "{scanner}: {}", String::from_utf8_lossy(&built.stderr));
    Some(String::from_utf8_lossy(&flex.stderr).into_owned())
}

pub fn run(program: &str, input: &[u8]) -> Output {
    let mut command = Command::new(Path::new(program));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

/// Each item of `lexgen run`: its name, or `error`, and its length.
pub fn items(scanner: &str, options: &[&str], input: &[u8]) -> Vec<(String, u64)> {
    let args = [&["run", scanner, "--raw", "--format=json"], options].concat();
    let item = |item: &Value| {
        let [start, end] = ["start", "end"].map(|key| item[key].as_u64().unwrap());
        (item["token"].as_str().unwrap_or("error").to_owned(), end - start)
    };
    lexgen_on(&args, input).json().as_array().unwrap().iter().map(item).collect()
}

/// The same from lines such as `NUMBER 3`.
pub fn parse(lines: &[u8]) -> Vec<(String, u64)> {
    let item = |line: &str| {
        let (name, length) = line.strip_prefix('@')?.split_once(' ')?;
        Some((name.to_owned(), length.parse().unwrap()))
    };
    String::from_utf8_lossy(lines).lines().filter_map(item).collect()
}
