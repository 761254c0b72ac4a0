//! How fast the lexers of published crates run, beside logos. `--help` lists the options.

mod lexers;

use anyhow::{Context, Result, bail, ensure};
use lexgen_benches::markdown::{Table, size};
use lexgen_benches::measure::{geometric_mean, medians, megabytes_per_second};
use lexgen_benches::plugin::{Builder, Generator, Job, request};
use lexgen_benches::shell::{user_path, workspace};
use lexopt::prelude::*;
use std::time::Duration;

const HELP: &str = "\
Usage: cargo run -p lexgen-benches --bin published -- [OPTIONS] [FILTER]...

  FILTER           Take only the lexers whose name contains one of these
  --build          Only build
  --no-build       Use what was built before with the same options
  --forbid-unsafe  Turn on that feature of lexgen
  --baseline DIR   Also time the lexgen of another checkout
  --lines          Keep line numbers in our side, for a profiler
  --run SIDE N     Only run lexgen, logos or baseline, N times, in the function `job_run`
  --seconds N      Time each lexer for N seconds [default: 1]";

fn main() -> Result<()> {
    let (mut filters, mut build, mut time) = (Vec::new(), true, true);
    let (mut forbid_unsafe, mut lines, mut baseline, mut only) = (false, false, None, None);
    let mut budget = Duration::from_secs(1);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("build") => time = false,
            Long("no-build") => build = false,
            Long("forbid-unsafe") => forbid_unsafe = true,
            Long("lines") => lines = true,
            Long("baseline") => baseline = Some(user_path(parser.value()?)),
            Long("run") => {
                only = Some((parser.value()?.string()?, parser.value()?.parse::<u32>()?))
            }
            Long("seconds") => budget = Duration::try_from_secs_f64(parser.value()?.parse()?)?,
            Value(word) => filters.push(word.string()?),
            _ => bail!("{HELP}"),
        }
    }
    let lexgen = |name: &str, root, lines| Builder {
        name: format!("{name}{}", if forbid_unsafe { "-safe" } else { "" }),
        generator: Generator::Lexgen { root, forbid_unsafe },
        lines,
    };
    let logos = Builder { name: "logos".into(), generator: Generator::Logos, lines: false };
    let mut builders = vec![logos, lexgen("lexgen", workspace().to_owned(), lines)];
    builders.extend(baseline.map(|root| lexgen("baseline", root, false)));
    builders.retain(|builder| only.as_ref().is_none_or(|(side, _)| builder.name.starts_with(side)));

    let is_chosen = |name: &str| filters.is_empty() || filters.iter().any(|f| name.contains(f));
    let chosen: Vec<_> = lexers::ALL.iter().filter(|lexer| is_chosen(lexer.name())).collect();
    ensure!(!chosen.is_empty(), "no lexer's name contains any of {filters:?}");
    if build {
        let sources = chosen.iter().map(|lexer| lexer.source()).collect::<Result<Vec<_>>>()?;
        builders.iter().try_for_each(|builder| builder.build(&sources))?;
    }

    let header = ["Lexer", "Size", "Tokens", "Errors", "lexgen, MB/s", "logos, MB/s", "× logos"];
    let mut table = Table::new(header.iter().chain(builders.get(2).map(|_| &"baseline × logos")));
    let mut ratios = Vec::new();
    for lexer in chosen {
        let request = request("", &lexer.inputs()?);
        if !time {
            continue;
        }
        let jobs = builders.iter().map(|builder| Job::load(builder, lexer.name(), &request));
        let mut jobs = jobs.collect::<Result<Vec<_>>>()?;
        if let Some((_, times)) = only {
            (0..times).for_each(|_| jobs[0].run());
            continue;
        }
        let (expected, found) = (jobs[0].describe(), jobs[1].describe());
        if expected != found {
            let difference = expected.lines().zip(found.lines()).find(|(a, b)| a != b);
            bail!("{}: different tokens (logos, lexgen): {difference:?}", lexer.name());
        }
        let mut runs: Vec<_> = jobs.iter_mut().map(|job| || job.run()).collect();
        let mut runs: Vec<_> = runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect();
        let times = medians(budget, &mut runs);
        let rate = |i: usize| format!("{:.0}", megabytes_per_second(request.len(), times[i]));
        let cells = [
            format!("{}, {}", lexer.name(), lexer.language),
            size(request.len()),
            expected.lines().count().to_string(),
            expected.lines().filter(|line| line.starts_with("Err")).count().to_string(),
            rate(1),
            rate(0),
        ];
        let speedups = times[1..].iter().map(|&time| times[0].div_duration_f64(time));
        table.row(cells.into_iter().chain(speedups.map(|ratio| format!("{ratio:.2}"))));
        ratios.push(times[0].div_duration_f64(times[1]));
    }
    if !ratios.is_empty() {
        let mean = geometric_mean(&ratios).context("no ratios")?;
        let lowest = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        println!("{table}\nGeometric mean {mean:.2}, lowest {lowest:.2}");
    }
    Ok(())
}
