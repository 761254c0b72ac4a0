//! What a lexer costs to build, beside logos: time in debug builds, and bytes in a release binary.

mod lexers;
mod scratch;

use anyhow::Result;
use lexgen_benches::markdown::{Table, duration, size};
use lexgen_benches::measure::median;
use lexopt::prelude::*;
use scratch::{Generator, Scratch};
use std::num::NonZeroUsize;
use std::time::Duration;

const HELP: &str = "\
Usage: cargo bench --bench build -- [--rounds N]

  --rounds N  Report the median of N builds [default: 3]";

fn main() -> Result<()> {
    let rounds = parse_rounds()?;
    let crates = [Scratch::new(Generator::Lexgen)?, Scratch::new(Generator::Logos)?];
    println!("\n### Build time\n\n{}", build_times(&crates, rounds)?);
    print!("### Added to a stripped release binary\n\n{}", binary_sizes(&crates)?);
    Ok(())
}

fn parse_rounds() -> Result<usize> {
    let mut rounds = 3;
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("bench") => {}
            Long("rounds") => rounds = parser.value()?.parse::<NonZeroUsize>()?.get(),
            Long("help") | Short('h') => {
                println!("{HELP}");
                std::process::exit(0);
            }
            _ => return Err(argument.unexpected().into()),
        }
    }
    Ok(rounds)
}

fn build_times(crates: &[Scratch; 2], rounds: usize) -> Result<Table> {
    let mut table = Table::new(["Debug build", "lexgen", "logos", "lexgen ÷ logos"]);
    let mut row = |name: &str, build: &dyn Fn(&Scratch, usize) -> Result<Duration>| -> Result<()> {
        eprintln!("{name}");
        let mut samples = [Vec::new(), Vec::new()];
        for round in 0..rounds {
            for i in [round % 2, 1 - round % 2] {
                samples[i].push(build(&crates[i], round)?);
            }
        }
        let [lexgen, logos] = samples.map(median);
        let ratio = format!("{:.2}", lexgen.div_duration_f64(logos));
        table.row([name, &duration(lexgen), &duration(logos), &ratio]);
        Ok(())
    };

    // Cargo compiles a path dependency incrementally, which a first build pays for. So these
    // rows are a little worse for lexgen than its published crates would be.
    for (name, lexer) in [("JSON", lexers::JSON), ("100 rules, Unicode identifiers", lexers::RUST)]
    {
        row(&format!("Clean: {name}"), &|scratch, _| {
            scratch.clean()?;
            scratch.debug_build(&lexers::with_new_rule(lexer, 0))
        })?;
    }
    let keywords = lexers::keywords();
    let edited = [
        ("After an edit: 100 rules, Unicode identifiers", lexers::RUST),
        ("After an edit: 450 case-insensitive keywords", &keywords),
    ];
    for (name, lexer) in edited {
        // This fills the incremental cache, as the build before an edit does.
        for scratch in crates {
            scratch.debug_build(&lexers::with_new_rule(lexer, 0))?;
        }
        row(name, &|scratch, round| scratch.debug_build(&lexers::with_new_rule(lexer, round + 1)))?;
    }
    Ok(table)
}

fn binary_sizes(crates: &[Scratch; 2]) -> Result<Table> {
    let mut table = Table::new(["Lexer", "lexgen", "logos", "lexgen ÷ logos"]);
    eprintln!("Release builds");
    let keywords = lexers::keywords();
    let sizes = |lexer| -> Result<[usize; 2]> {
        Ok([crates[0].release_size(lexer)?, crates[1].release_size(lexer)?])
    };
    let without = sizes(None)?;
    let lexers = [
        ("JSON", lexers::JSON),
        ("100 rules, Unicode identifiers", lexers::RUST),
        ("450 case-insensitive keywords", &keywords),
    ];
    for (name, lexer) in lexers {
        let with = sizes(Some(lexer))?;
        let [lexgen, logos] = [0, 1].map(|i| with[i] - without[i]);
        let ratio = format!("{:.2}", lexgen as f64 / logos as f64);
        table.row([name, &size(lexgen), &size(logos), &ratio]);
    }
    Ok(table)
}
