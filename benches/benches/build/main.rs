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
Usage: cargo bench --bench build -- [--rounds N] [times|sizes]

  times, sizes  Make only that table
  --rounds N    Report the median of N builds [default: 3]";

fn main() -> Result<()> {
    let Options { rounds, times, sizes } = parse_options()?;
    let crates = [Scratch::new(Generator::Lexgen)?, Scratch::new(Generator::Logos)?];
    if times {
        print!("\n### Build time\n\n{}", build_times(&crates, rounds)?);
    }
    if sizes {
        print!("\n### Added to a stripped release binary\n\n{}", binary_sizes(&crates)?);
    }
    Ok(())
}

struct Options {
    rounds: usize,
    times: bool,
    sizes: bool,
}

fn parse_options() -> Result<Options> {
    let mut options = Options { rounds: 3, times: true, sizes: true };
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("bench") => {}
            Long("rounds") => options.rounds = parser.value()?.parse::<NonZeroUsize>()?.get(),
            Value(word) if word == "times" => options.sizes = false,
            Value(word) if word == "sizes" => options.times = false,
            Long("help") | Short('h') => {
                println!("{HELP}");
                std::process::exit(0);
            }
            _ => return Err(argument.unexpected().into()),
        }
    }
    Ok(options)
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
    let mut table =
        Table::new(["Lexer", "logos", "lexgen", "÷ logos", "`optimize = size`", "÷ logos"]);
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
        let small = crates[0].release_size(Some(&lexers::optimized_for_size(lexer)))? - without[0];
        let ratio = |bytes| format!("{:.2}", bytes as f64 / logos as f64);
        table.row([name, &size(logos), &size(lexgen), &ratio(lexgen), &size(small), &ratio(small)]);
    }
    Ok(table)
}
