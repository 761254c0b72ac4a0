//! Holds the contenders of a case to the same output, and then times them.

use super::contenders::{Code, Contender};
use super::in_c::CJob;
use super::node;
use super::options::{Options, Platform};
use crate::measure;
use crate::plugin::{Job, request};
use anyhow::{Result, bail};
use std::time::Duration;

/// How `plugin/job.rs` writes the kind of an error.
const ERROR_KIND: &str = "4294967295 ";

pub struct Outcome {
    /// How many tokens or nodes all contenders found.
    pub items: usize,
    /// Each contender's name and median time, which is zero if it was only checked.
    pub times: Vec<(&'static str, Duration)>,
}

pub enum Loaded {
    Rust(Job),
    C(CJob),
}

impl Loaded {
    pub fn new(code: &Code, inputs: &[String], options: &Options) -> Result<Self> {
        let library = code.library(options)?;
        Ok(match code {
            Code::Rust(..) => Self::Rust(Job::load(&library, &request(inputs))?),
            Code::C(..) => Self::C(CJob::load(&library, &inputs[0])?),
        })
    }

    pub fn run(&mut self) {
        match self {
            Self::Rust(job) => job.run(),
            Self::C(job) => job.run(),
        }
    }

    pub fn describe(&mut self) -> String {
        match self {
            Self::Rust(job) => job.describe(),
            Self::C(job) => job.describe(),
        }
    }
}

/// Fails if any contender's output differs from that of the first.
pub fn compare(contenders: &[Contender], inputs: &[String], options: &Options) -> Result<Outcome> {
    let (outputs, times) = match options.platform {
        Platform::Wasm | Platform::Simd128 => {
            let modules = contenders.iter().map(|contender| contender.code.library(options));
            node::run(&modules.collect::<Result<Vec<_>>>()?, &request(inputs), options.budget)?
        }
        Platform::Native | Platform::Emulated => run_here(contenders, inputs, options)?,
    };
    let expected = &outputs[0];
    let mut outcome = Outcome { items: expected.lines().count(), times: Vec::new() };
    for ((contender, output), time) in contenders.iter().zip(&outputs).zip(times) {
        let name = contender.name;
        if output == expected {
            outcome.times.push((name, time));
        } else if matches!(contender.code, Code::C(..))
            && (expected.contains(ERROR_KIND) || inputs[0].contains('\0'))
        {
            // Its errors are one byte long, and no rule of its matches NUL.
            eprintln!("skipping {name}: it treats errors and NUL differently");
        } else {
            let same = output.lines().zip(expected.lines()).take_while(|(a, b)| a == b).count();
            let [found, expected] = [output, expected].map(|text| text.lines().nth(same));
            bail!("item {same}: {name} gives {found:?}, {} {expected:?}", contenders[0].name);
        }
    }
    Ok(outcome)
}

fn run_here(
    contenders: &[Contender],
    inputs: &[String],
    options: &Options,
) -> Result<(Vec<String>, Vec<Duration>)> {
    let jobs = contenders.iter().map(|contender| Loaded::new(&contender.code, inputs, options));
    let mut jobs = jobs.collect::<Result<Vec<_>>>()?;
    let outputs = jobs.iter_mut().map(Loaded::describe).collect();
    if options.check {
        return Ok((outputs, vec![Duration::ZERO; jobs.len()]));
    }
    let mut runs: Vec<_> = jobs.iter_mut().map(|job| || job.run()).collect();
    let mut runs: Vec<_> = runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect();
    Ok((outputs, measure::medians(options.budget, &mut runs)))
}
