//! The command line.

use anyhow::{Context, Result};
use lexgen_benches::shell::user_path;
use lexopt::prelude::*;
use std::path::{Path, PathBuf};
use std::time::Duration;

const HELP: &str = "\
Usage: cargo bench --bench throughput -- [OPTIONS] [FILTER]... [FILE]...

  FILTER        Run only the benchmarks whose name contains one of these, in any case
  FILE          Lex these instead of the default texts. The extension picks the grammar:
                rs, c, h, sql, py, js, json, txt or md
  --all         Lex the default texts as well as the files
  --list        Print the names of the benchmarks
  --check       Only check that all contenders find the same tokens
  --logos-only  Leave out re2c and flex
  --seconds N   Time each benchmark for N seconds [default: 2]
  --chart FILE  Also write the results as an SVG chart";

#[derive(Default)]
pub struct Options {
    /// In lower case.
    pub filters: Vec<String>,
    pub files: Vec<PathBuf>,
    pub all: bool,
    pub list: bool,
    pub check: bool,
    pub logos_only: bool,
    pub budget: Duration,
    pub chart: Option<PathBuf>,
}

impl Options {
    pub fn parse() -> Result<Self> {
        let mut options = Self { budget: Duration::from_secs(2), ..Self::default() };
        let mut is_benchmark = false;
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("bench") => is_benchmark = true,
                Long("all") => options.all = true,
                Long("list") => options.list = true,
                Long("check") => options.check = true,
                Long("logos-only") => options.logos_only = true,
                Long("seconds") => {
                    let seconds = Duration::try_from_secs_f64(parser.value()?.parse()?);
                    options.budget = seconds.context("bad value for --seconds")?;
                }
                Long("chart") => options.chart = Some(user_path(parser.value()?)),
                Long("help") | Short('h') => {
                    println!("{HELP}");
                    std::process::exit(0);
                }
                Value(word) if is_file(word.as_ref()) => options.files.push(user_path(word)),
                Value(word) => options.filters.push(word.string()?.to_lowercase()),
                _ => return Err(argument.unexpected()).context("see --help"),
            }
        }
        // `cargo test --benches` leaves out `--bench`, and its build is not worth timing.
        options.check |= !is_benchmark;
        Ok(options)
    }
}

/// Goes by the spelling, so that a mistyped file is an error and not a filter.
fn is_file(word: &Path) -> bool {
    word.extension().is_some() || word.components().count() > 1
}
