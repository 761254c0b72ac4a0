//! `lexgen show`.

mod automaton;
mod draw;
mod json;
mod language;
mod lexer;
mod named;
mod steps;
mod summary;
mod table;
mod text;
mod thompson;
mod triangle;
mod words;

use std::io::Write;

use lexgen_codegen::__private::grammar::RuleId;

use crate::args::{Show, ShowFormat};
use crate::automaton::{Automaton, apply};
use crate::error::{Error, Result};
use crate::load::{self, Subject};
use crate::origin::Origin;
pub use automaton::views;
pub use named::cells as table_cells;
pub use triangle::cells as triangle_cells;
pub use words::Words;

pub fn show(args: &Show, out: &mut dyn Write) -> Result<()> {
    let refuse = |message: &str| Err(Error::Request(message.to_owned()));
    if args.steps && !matches!(args.format, ShowFormat::Table | ShowFormat::Json) {
        return refuse("`--steps` needs `--format table` or `--format json`");
    }
    let (choice, operations) = (&args.grammar.choice, &args.operations);
    let subject = load::subject(args.grammar.file.as_deref(), choice)?;
    let is_pattern =
        matches!(&subject, Subject::Lexer(it) if matches!(it.origin, Origin::Regex(_)));
    let is_plain = operations.are_none() && args.format != ShowFormat::Jflap;
    let automaton = match (subject, args.stage.is_thompson()) {
        (Subject::Lexer(draft), true) if is_pattern && operations.steps.is_empty() => {
            let loaded = draft.accept()?;
            let machine = thompson::machine(&loaded, &[RuleId(0)])?;
            let (title, unit) = (loaded.title().to_owned(), loaded.grammar.unit);
            Automaton { title, machine, unit }.over(operations.alphabet.as_ref())
        }
        (Subject::Lexer(draft), _) if is_plain => {
            return lexer::show(args, &draft.accept_and_warn()?, out);
        }
        (_, true) => return refuse("`--stage thompson` needs one pattern; try `--stage nfa`"),
        // A pattern keeps the numbers that its table has.
        (subject, false)
            if is_pattern && args.format == ShowFormat::Jflap && operations.steps.is_empty() =>
        {
            Automaton::of(subject, args.stage.of_view())?.over(operations.alphabet.as_ref())
        }
        (subject, false) => apply(subject, operations, &choice.reading)?,
    };
    if args.token.is_some() || args.mode.is_some() {
        return refuse("an automaton has no tokens and no modes");
    }
    automaton::show(args, &automaton, out)
}
