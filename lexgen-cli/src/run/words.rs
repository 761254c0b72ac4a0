//! `run` on an automaton: each line is a word, which it accepts or rejects.

use std::io::{self, BufRead, BufReader, Read, Write};

use lexgen_automata::StateId;
use lexgen_textbook::{is_epsilon, written};
use serde::Serialize;

use crate::args::Format;
use crate::automaton::{Automaton, word};
use crate::error::{Error, Result};
use crate::terminal::{ERROR, FAINT, Look, STATE, TOKEN, hang, json, wrap};

/// A word's sets of states are all held at once.
const MAX_LINE_BYTES: u64 = 64 << 10;

/// `run --format json`. docs/courses.md describes it, and no field may go or change.
#[derive(Serialize)]
struct Run<'a> {
    line: usize,
    word: &'a str,
    accepted: bool,
    /// At the start and after each character, up to the first set that is empty.
    states: Vec<Vec<&'a str>>,
}

/// Returns how many words were rejected.
pub fn run(
    automaton: &Automaton,
    (name, input): (&str, impl Read),
    format: Format,
    out: &mut dyn Write,
) -> Result<usize> {
    let (mut input, mut rejected) = (BufReader::new(input), 0);
    let (look, has_sets) = (Look::of_stdout(), !automaton.machine.is_deterministic());
    for line in 1.. {
        let Some(text) = read_line(&mut input, line).map_err(|cause| Error::file(name, cause))?
        else {
            if format == Format::Json {
                writeln!(out, "{}", if line == 1 { "[]" } else { "]" })?;
            }
            break;
        };
        let run = Run::new(automaton, line, &text);
        rejected += usize::from(!run.accepted);
        match format {
            Format::Text => run.write(out, automaton, has_sets, look)?,
            Format::Json => writeln!(out, "{} {}", if line == 1 { '[' } else { ',' }, json(&run)?)?,
        }
        // Somebody may be typing.
        if input.buffer().is_empty() {
            out.flush()?;
        }
    }
    Ok(rejected)
}

fn read_line(input: &mut impl BufRead, number: usize) -> io::Result<Option<String>> {
    let mut line = String::new();
    let length = input.take(MAX_LINE_BYTES + 1).read_line(&mut line)?;
    if length as u64 > MAX_LINE_BYTES {
        return Err(io::Error::other(format!(
            "line {number} is over {} KiB",
            MAX_LINE_BYTES >> 10
        )));
    }
    line.truncate(line.strip_suffix('\n').unwrap_or(&line).len());
    Ok((length > 0).then_some(line))
}

impl<'a> Run<'a> {
    fn new(Automaton { machine, .. }: &'a Automaton, line: usize, text: &'a str) -> Self {
        let is_foreign = |c| machine.automaton.alphabet().class_of(c).is_none();
        let word = if is_epsilon(text) && text.contains(is_foreign) { "" } else { text };
        let run = machine.automaton.run(word);
        let names = |set: &Vec<StateId>| set.iter().map(|&state| machine.name(state)).collect();
        let mut states: Vec<_> = run.states.iter().map(names).collect();
        states.extend((states.len() <= word.chars().count()).then(Vec::new));
        Self { line, word, accepted: run.label.is_some(), states }
    }

    fn write(
        &self,
        out: &mut dyn Write,
        automaton: &Automaton,
        has_sets: bool,
        look: Look,
    ) -> io::Result<()> {
        let set = |names: &Vec<&str>| {
            let list = names.iter().map(|name| written(name)).collect::<Vec<_>>().join(",");
            look.paint(
                STATE,
                if has_sets || names.is_empty() { format!("{{{list}}}") } else { list },
            )
        };
        let mut path = vec![set(&self.states[0])];
        for (c, names) in self.word.chars().zip(&self.states[1..]) {
            path.push(format!("{} → {}", word(&c.to_string(), automaton.unit), set(names)));
            if automaton.machine.automaton.alphabet().class_of(c).is_none() {
                path.push(look.paint(FAINT, "(not in the alphabet)"));
            }
        }
        let (style, verdict) = if self.accepted { (TOKEN, "accept") } else { (ERROR, "reject") };
        writeln!(out, "{}  {}", look.paint(style, verdict), word(self.word, automaton.unit))?;
        hang(out, "        ", &wrap(path, " ", look.width - 8))
    }
}
