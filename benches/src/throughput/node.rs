//! Runs plugins that are WebAssembly modules, by turns in one Node process.

use crate::shell::{self, workspace};
use anyhow::Result;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

/// Returns what each module finds, and its median time.
pub fn run(
    modules: &[PathBuf],
    request: &[u8],
    budget: Duration,
) -> Result<(Vec<String>, Vec<Duration>)> {
    let request_file = shell::cache().join("plugins/node-request");
    fs::write(&request_file, request)?;
    let mut node = Command::new("node");
    node.arg(workspace().join("benches/plugin/run.mjs")).arg(request_file);
    let times = shell::run(node.arg(budget.as_secs_f64().to_string()).args(modules))?;
    let times = times.lines().map(|seconds| Ok(Duration::try_from_secs_f64(seconds.parse()?)?));
    let outputs = modules.iter().map(|module| shell::read(&module.with_extension("txt")));
    Ok((outputs.collect::<Result<_>>()?, times.collect::<Result<_>>()?))
}
