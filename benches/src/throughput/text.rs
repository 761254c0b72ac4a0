//! The inputs of a case.

use super::lexers::rules::Rule;
use crate::corpus::Origin;
use crate::shell;
use anyhow::{Result, ensure};
use std::collections::HashSet;
use std::path::PathBuf;

/// The branch predictor would learn fewer lines by heart.
const FEWEST_LINES: usize = 1_000;

#[derive(Clone)]
pub enum Text {
    /// Each file is an input.
    Files(Origin),
    /// The files are one input.
    Joined(Origin),
    File(PathBuf),
    Literal(&'static str),
    /// Random tokens of the rule.
    Tokens(&'static Rule),
    /// Whole copies, to at least this many bytes.
    Repeated(Box<Text>, usize),
    /// Each distinct line of 20 to 100 bytes is an input. There are none if they are too few.
    Lines(Box<Text>),
}

impl Text {
    /// Where it must be fetched from.
    pub fn origin(&self) -> Option<Origin> {
        match self {
            Self::Files(origin) | Self::Joined(origin) => Some(*origin),
            Self::Repeated(text, _) | Self::Lines(text) => text.origin(),
            Self::File(_) | Self::Literal(_) | Self::Tokens(_) => None,
        }
    }

    pub fn inputs(&self) -> Result<Vec<String>> {
        let text = match self {
            Self::Files(origin) => return origin.load(),
            Self::Lines(text) => return Ok(short_lines(&text.inputs()?.concat())),
            Self::Joined(origin) => origin.load()?.join("\n"),
            Self::File(path) => shell::read(path)?,
            Self::Literal(text) => (*text).to_owned(),
            Self::Tokens(rule) => rule.text(),
            Self::Repeated(text, size) => {
                let unit = text.inputs()?.concat();
                unit.repeat(size.div_ceil(unit.len()))
            }
        };
        ensure!(!text.is_empty(), "the text is empty");
        ensure!(u32::try_from(text.len()).is_ok(), "the text is too long for 32-bit spans");
        Ok(vec![text])
    }
}

fn short_lines(text: &str) -> Vec<String> {
    let mut seen = HashSet::new();
    let lines = text.lines().map(str::trim).filter(|line| (20..=100).contains(&line.len()));
    let lines: Vec<_> = lines.filter(|&line| seen.insert(line)).map(str::to_owned).collect();
    if lines.len() < FEWEST_LINES { Vec::new() } else { lines }
}
