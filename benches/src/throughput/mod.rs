//! How fast lexers run, beside logos, re2c and flex.
//!
//! `cases` pairs lexers with texts, `contenders` builds each lexer with each generator as a
//! [plugin](crate::plugin), `compare` checks and times them, and `report` prints the tables.

mod cases;
mod compare;
mod contenders;
mod emulated;
mod groups;
mod in_c;
mod lexers;
mod node;
mod options;
mod report;
mod text;

use crate::corpus::Origin;
use crate::shell;
use anyhow::{Context, Result, ensure};
use cases::Case;
use compare::{Loaded, compare};
use contenders::{Code, Contender, Generators, is_available};
use options::{Options, Platform};
use report::Row;

/// A case with all that takes part in it.
struct Contest {
    case: Case,
    contenders: Vec<Contender>,
    sampler: Option<Code>,
}

/// Runs the benchmark as the command line asks.
pub fn main() -> Result<()> {
    let options = Options::parse()?;
    let mut cases = cases::select(&options)?;
    ensure!(!cases.is_empty(), "no case fits any of {:?}; see --list", options.filters);
    if options.list {
        cases.iter().for_each(|case| println!("{}", case.full_name()));
        return Ok(());
    }
    let needs_npm = |case: &Case| case.text.origin().is_some_and(Origin::needs_npm);
    if cases.iter().any(needs_npm) && !is_available("npm") {
        cases.retain(|case| !needs_npm(case));
    }
    if options.platform == Platform::Emulated {
        return emulated::main(&cases, &options);
    }
    let contests = contests(cases, &options)?;
    if !options.no_build {
        let contenders = contests.iter().flat_map(|contest| &contest.contenders);
        let samplers = contests.iter().flat_map(|contest| &contest.sampler);
        contenders::build(contenders.map(|contender| &contender.code).chain(samplers), &options)?;
    }
    let mut rows = Vec::new();
    for contest in contests {
        let name = contest.case.full_name();
        rows.extend(run(contest, &options).context(name)?);
    }
    report::print(&rows, options.variant());
    match &options.chart {
        Some(path) => shell::write(path, &report::chart(&rows).to_string()),
        None => Ok(()),
    }
}

fn contests(cases: Vec<Case>, options: &Options) -> Result<Vec<Contest>> {
    let generators = Generators::new(options);
    let contest = |case: Case| {
        let mut contenders = generators.contenders(&case);
        if let Some((name, _)) = &options.run {
            contenders.retain(|contender| contender.name.eq_ignore_ascii_case(name));
        }
        let sampler = generators.sampler(&case).filter(|_| options.callbacks);
        (!contenders.is_empty()).then_some(Contest { case, contenders, sampler })
    };
    let contests: Vec<_> = cases.into_iter().filter_map(contest).collect();
    ensure!(!contests.is_empty(), "no case that can run has such a contender");
    Ok(contests)
}

/// Checks that the contenders agree, and then times them, unless less was asked.
fn run(Contest { case, contenders, sampler }: Contest, options: &Options) -> Result<Option<Row>> {
    let name = case.full_name();
    let inputs = match case.text.inputs() {
        // Offline, the texts that are already here are still worth timing.
        Err(error) if case.text.origin().is_some() && !options.check => {
            eprintln!("skipping {name}: {error:#}");
            return Ok(None);
        }
        inputs => inputs?,
    };
    if inputs.is_empty() || options.only_build {
        return Ok(None);
    }
    if let Some((_, times)) = options.run {
        let mut job = Loaded::new(&contenders[0].code, &inputs, options)?;
        (0..times).for_each(|_| job.run());
        return Ok(None);
    }
    if !options.check {
        eprintln!("timing {name}");
    }
    let outcome = compare(&contenders, &inputs, options)?;
    if options.check {
        let names: Vec<_> = outcome.times.iter().map(|&(name, _)| name).collect();
        println!("{name}: the same {} items from {}", outcome.items, names.join(", "));
        return Ok(None);
    }
    let sample = |code| Loaded::new(&code, &inputs, options).map(|mut job| job.describe());
    Ok(Some(Row {
        case,
        inputs: inputs.len(),
        bytes: inputs.iter().map(String::len).sum(),
        times: outcome.times,
        callbacks: sampler.map(sample).transpose()?,
    }))
}
