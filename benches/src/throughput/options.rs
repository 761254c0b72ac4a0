//! The command line.

use crate::shell::user_path;
use anyhow::{Context, Result};
use lexopt::prelude::*;
use std::path::{Path, PathBuf};
use std::time::Duration;

const HELP: &str = "\
Usage: cargo bench --bench throughput -- [OPTIONS] [FILTER]... [FILE]...
       cargo run -p lexgen-benches -- [OPTIONS] [FILTER]... [FILE]...

What to run
  FILTER           GROUP, CASE or GROUP/CASE, where CASE is any part of a case's name
  FILE             Lex these instead of the default texts. The extension picks the grammar:
                   rs, c, h, sql, py, js, json, txt or md
  --all            Lex the default texts as well as the files
  --list           Print the names of the cases

Who runs it
  --logos-only     Leave out re2c and flex
  --baseline DIR   Add the lexgen of another checkout
  --forbid-unsafe  Turn on that feature of lexgen
  --wasm           Compile to WebAssembly, and run under Node
  --simd128        The same, with that target feature
  --rustc PATH     Compile for other targets with this compiler

What to measure
  --seconds N      Time each case for N seconds [default: 1]
  --chart FILE     Also write the results as an SVG chart
  --callbacks      Also sample the share of time in the callbacks of published lexers
  --neon           Count instructions under qemu, for aarch64 and x86-64
  --check          Nothing: check in a debug build that all find the same tokens

For profiling
  --build          Only build
  --no-build       Use what was built before with the same options
  --old-logos      Build lexgen's side alone, and use logos's as it was built before
  --lines          Keep line numbers in lexgen's side
  --run NAME N     Only run the contender with this column's name, N times, in `job_run`";

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Platform {
    #[default]
    Native,
    Wasm,
    Simd128,
    /// aarch64 and x86-64, both under qemu.
    Emulated,
}

#[derive(Default)]
pub struct Options {
    /// In lower case.
    pub filters: Vec<String>,
    pub files: Vec<PathBuf>,
    pub all: bool,
    pub list: bool,
    pub logos_only: bool,
    pub baseline: Option<PathBuf>,
    pub forbid_unsafe: bool,
    pub platform: Platform,
    pub rustc: Option<PathBuf>,
    pub budget: Duration,
    pub chart: Option<PathBuf>,
    pub callbacks: bool,
    pub check: bool,
    pub only_build: bool,
    pub no_build: bool,
    pub old_logos: bool,
    pub lines: bool,
    /// A contender, and how often to run it.
    pub run: Option<(String, u32)>,
}

impl Options {
    pub fn parse() -> Result<Self> {
        let mut options = Self { budget: Duration::from_secs(1), ..Self::default() };
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("bench") => {}
                Long("all") => options.all = true,
                Long("list") => options.list = true,
                Long("logos-only") => options.logos_only = true,
                Long("baseline") => options.baseline = Some(user_path(parser.value()?)),
                Long("forbid-unsafe") => options.forbid_unsafe = true,
                Long("wasm") => options.platform = Platform::Wasm,
                Long("simd128") => options.platform = Platform::Simd128,
                Long("neon") => options.platform = Platform::Emulated,
                Long("rustc") => options.rustc = Some(user_path(parser.value()?)),
                Long("seconds") => {
                    let seconds = Duration::try_from_secs_f64(parser.value()?.parse()?);
                    options.budget = seconds.context("bad value for --seconds")?;
                }
                Long("chart") => options.chart = Some(user_path(parser.value()?)),
                Long("callbacks") => options.callbacks = true,
                Long("check") => options.check = true,
                Long("build") => options.only_build = true,
                Long("no-build") => options.no_build = true,
                Long("old-logos") => options.old_logos = true,
                Long("lines") => options.lines = true,
                Long("run") => {
                    options.run = Some((parser.value()?.string()?, parser.value()?.parse()?));
                }
                Long("help") | Short('h') => {
                    println!("{HELP}");
                    std::process::exit(0);
                }
                Value(word) if is_file(word.as_ref()) => options.files.push(user_path(word)),
                Value(word) => options.filters.push(word.string()?.to_lowercase()),
                _ => return Err(argument.unexpected()).context("see --help"),
            }
        }
        Ok(options)
    }

    /// What sets this run's tables apart from the usual ones.
    pub fn variant(&self) -> &'static str {
        match self.platform {
            _ if self.forbid_unsafe => ", with `forbid_unsafe`",
            Platform::Wasm => ", without `simd128`",
            Platform::Simd128 => ", with `simd128`",
            Platform::Native | Platform::Emulated => "",
        }
    }
}

/// Goes by the name alone, so that a mistyped file is an error and not a filter.
fn is_file(word: &Path) -> bool {
    word.extension().is_some()
}
