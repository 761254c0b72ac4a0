//! `--and`, `--or`, `--minus`, `--not` and `--reverse`.

use std::path::Path;

use lexgen_textbook::Boolean;

use super::{Automaton, too_large};
use crate::args::{Operation, Operations, Reading};
use crate::error::{Error, Result};
use crate::load::{self, Subject};
use crate::view::Stage;

/// The automaton of `subject`, with the operations done from left to right.
pub fn apply(subject: Subject, operations: &Operations, reading: &Reading) -> Result<Automaton> {
    let (alphabet, limits) = (operations.alphabet.as_ref(), reading.limits());
    // Pairs of minimal states are the easiest to follow.
    let stage = if operations.steps.is_empty() { Stage::Nfa } else { Stage::Min };
    let mut result = Automaton::of(subject, stage)?.over(alphabet);
    for (index, operation) in operations.steps.iter().enumerate() {
        let Automaton { title, machine, unit } = result;
        let title = if index == 0 { title } else { format!("({title})") };
        let (title, machine) = match operation {
            Operation::Not => (format!("not {title}"), machine.complement(&limits)),
            Operation::Reverse => (format!("reversed {title}"), Ok(machine.reverse())),
            Operation::Combine(boolean, operand) => {
                let other = Automaton::of(operand_of(operand, reading)?, stage)?.over(alphabet);
                if other.unit != unit
                    && !other.machine.characters().ranges().all(|r| r.end().is_ascii())
                {
                    return Err(Error::Request("cannot combine bytes with characters".into()));
                }
                let title = format!("{title} {} {}", name(*boolean), other.title);
                (title, machine.combine(*boolean, &other.machine, &limits))
            }
        };
        result = Automaton { title, machine: machine.map_err(too_large)?, unit };
    }
    Ok(result)
}

/// A file if there is one of that name, or if it is named like one. Otherwise a pattern.
fn operand_of(text: &str, reading: &Reading) -> Result<Subject> {
    let path = Path::new(text);
    if path.is_file() || load::is_file_name(path) {
        return load::file(path, None, reading);
    }
    Ok(load::pattern(text, reading))
}

fn name(operation: Boolean) -> &'static str {
    match operation {
        Boolean::Intersection => "and",
        Boolean::Union => "or",
        Boolean::Difference => "minus",
    }
}
