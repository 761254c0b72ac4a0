//! What is worth knowing about a sound grammar. Only the command asks, so this may take its time.

mod backup;
mod graph;
mod lookahead;
mod report;
mod unmatched;

pub use backup::{Backup, Distance, backups};
pub use lookahead::{UnboundedLookahead, unbounded_lookaheads};
pub use unmatched::{Unmatched, unmatched};

pub use crate::check::example::Example;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::pipeline::Stages;

/// The inputs `example.text · example.after · repeat^n · suffix`, for every n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pump {
    /// The match, and what follows it up to the loop.
    pub example: Example,
    pub repeat: String,
    pub suffix: String,
}

impl Pump {
    /// The input with `times` turns of the loop.
    pub fn pumped(&self, times: usize) -> Example {
        let after = format!("{}{}{}", self.example.after, self.repeat.repeat(times), self.suffix);
        Example { after, ..self.example.clone() }
    }
}

/// An analysis gave up, because the grammar has too many combinations of open matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooInvolved;

/// The results of every analysis, as information.
pub fn inform(grammar: &Grammar, stages: &Stages) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    for mode in grammar.mode_ids() {
        match unmatched(grammar, stages, mode) {
            Ok(inputs) => diagnostics.extend(report::unmatched(grammar, mode, &inputs)),
            Err(TooInvolved) => diagnostics.push(report::gave_up(grammar, "what nothing matches")),
        }
    }
    match backups(grammar, stages) {
        Ok(backups) => diagnostics.extend(backups.iter().map(|b| report::backup(grammar, b))),
        Err(TooInvolved) => {
            diagnostics.push(report::gave_up(grammar, "how far the scanner backs up"))
        }
    }
    let lookaheads = unbounded_lookaheads(grammar, stages);
    diagnostics.extend(lookaheads.iter().map(|lookahead| report::lookahead(grammar, lookahead)));
    diagnostics
}
