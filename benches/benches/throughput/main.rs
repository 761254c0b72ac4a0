//! How fast lexers run, beside logos, re2c and flex. `--help` lists the options.

mod cases;
mod compare;
#[path = "../../grammars/mod.rs"]
mod grammars;
mod options;
mod peer;
mod report;
mod rules;

use anyhow::{Context, Result, ensure};
use cases::{Case, Group};
use compare::Field;
use lexgen_benches::shell;
use lexgen_benches_logos::job;
use options::Options;
use peer::Peer;
use report::Row;

/// Where fetched text and compiled peers are kept between runs.
const CACHE: &str = env!("CARGO_TARGET_TMPDIR");

fn main() -> Result<()> {
    let options = Options::parse()?;
    let mut cases = cases::select(&options)?;
    ensure!(!cases.is_empty(), "no benchmark's name contains any of {:?}", options.filters);
    if options.list {
        cases.iter().for_each(|case| println!("{}", case.full_name()));
        return Ok(());
    }
    cases.retain(|case| case.program().is_none_or(|program| is_available(program, &case.name)));
    let peers = installed_peers(&options);

    let mut rows = Vec::new();
    for case in cases {
        let name = case.full_name();
        rows.extend(run(case, &peers, &options).context(name)?);
    }
    report::print(&rows);
    match &options.chart {
        Some(path) => shell::write(path, &report::chart(&rows).to_string()),
        None => Ok(()),
    }
}

fn installed_peers(options: &Options) -> Vec<Peer> {
    let installed = |peer: &Peer| [peer.name(), "cc"].iter().all(|p| is_available(p, peer.name()));
    Peer::ALL.into_iter().filter(|peer| !options.logos_only && installed(peer)).collect()
}

fn is_available(program: &str, purpose: &str) -> bool {
    let installed = shell::is_installed(program);
    if !installed {
        eprintln!("skipping {purpose}: {program} is not installed");
    }
    installed
}

/// Checks that the contenders agree, and then times them unless that is all that was asked.
fn run(case: Case, peers: &[Peer], options: &Options) -> Result<Option<Row>> {
    let peers = if case.group.is_large() { peers } else { &[] };
    let name = case.full_name();
    let inputs = match case.inputs() {
        // Offline, the texts that the checkout already has are still worth timing.
        Err(error) if case.program().is_some() && !options.check => {
            eprintln!("skipping {name}: {error:#}");
            return Ok(None);
        }
        inputs => inputs?,
    };
    let fields = inputs.into_iter().map(|inputs| Field::checked(case.task, inputs, peers));
    let mut fields = fields.collect::<Result<Vec<_>>>()?;
    if fields.is_empty() {
        eprintln!("skipping {name}: too few lines of 20 to 100 bytes");
        return Ok(None);
    }
    if options.check {
        println!("{name}: {}", fields[0]);
        return Ok(None);
    }
    let timings = Field::time(&mut fields, options.budget);
    if case.group != Group::WorstCase {
        eprintln!("{name}: {:.2} × logos", timings[0].speedup());
    }
    Ok(Some(Row { case, timings }))
}
