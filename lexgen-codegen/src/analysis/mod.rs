//! What is worth knowing about a sound grammar. Only the command asks, so this may take its time.

mod backup;
mod graph;
mod lookahead;
mod modes;
mod outcome;
mod report;
mod speed;
mod unmatched;

pub use backup::{Backup, Distance, backups};
pub use lookahead::{UnboundedLookahead, unbounded_lookaheads};
pub use modes::unentered_modes;
use outcome::TooInvolved;
pub use unmatched::unmatched;

pub use crate::check::example::Example;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::pipeline::Stages;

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
    diagnostics.append(&mut speed::advice(grammar, stages));
    diagnostics
}
