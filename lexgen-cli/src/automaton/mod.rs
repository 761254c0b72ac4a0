//! A language, where the other modules have a lexer: an automaton from a file or a pattern, or a
//! combination of these. It accepts or rejects whole words.

mod operations;
mod steps;

use lexgen_automata::{CharSet, Dfa, LimitError, Limits, Resource};
use lexgen_codegen::__private::grammar::Unit;
use lexgen_textbook::{Machine, Stages};

use crate::error::{Error, Result};
use crate::load::Subject;
use crate::loaded::Loaded;
use crate::origin::Origin;
use crate::terminal;
use crate::view::{Selection, Stage, View};
pub use operations::apply;
pub use steps::{Closure, Distinction, closures, distinctions};

pub struct Automaton {
    /// The file's name or the pattern, and the operations on it.
    pub title: String,
    pub machine: Machine,
    pub unit: Unit,
}

impl Automaton {
    /// A pattern gives its automaton of `stage`, numbered as `show` numbers it.
    pub fn of(subject: Subject, stage: Stage) -> Result<Self> {
        match subject {
            Subject::Lexer(draft) => Self::of_pattern(&draft.accept()?, stage),
            Subject::Automaton(read) => {
                read.warnings.iter().for_each(|warning| warning.say(Some(&read.file)));
                Ok(Self { title: read.file.name, machine: read.machine, unit: Unit::Char })
            }
        }
    }

    fn of_pattern(loaded: &Loaded, stage: Stage) -> Result<Self> {
        if !matches!(loaded.origin, Origin::Regex(_)) {
            let name = loaded.origin.name();
            return Err(Error::Request(format!(
                "{name} is a lexer, and this needs a pattern or an automaton\n\
                 help: `lexgen show {name} --token NAME --format json` writes one token's automaton"
            )));
        }
        let machine = View::new(loaded, Selection { stage, ..Selection::default() }).to_machine();
        Ok(Self { title: loaded.title().to_owned(), machine, unit: loaded.grammar.unit })
    }

    /// The same over the alphabet that the user gave, if any.
    pub fn over(self, alphabet: Option<&CharSet>) -> Self {
        let Some(alphabet) = alphabet else { return self };
        let lost = self.machine.characters().difference(alphabet);
        // To cut a class such as `.` down to size is what the option is for.
        if (1..=128).contains(&lost.len()) {
            let (title, lost) = (&self.title, lost.describe(40));
            terminal::note(&format!("`--alphabet` takes away what {title} does on `{lost}`"));
        }
        Self { machine: self.machine.over(alphabet), ..self }
    }

    pub fn stages(&self, limits: &Limits) -> Result<Stages> {
        Stages::new(self.machine.clone(), limits).map_err(too_large)
    }

    /// `{a, b}`.
    pub fn alphabet(&self) -> String {
        let alphabet = self.machine.automaton.alphabet();
        let label = |class| crate::view::label(alphabet.members(class), self.unit);
        format!("{{{}}}", alphabet.classes().map(label).collect::<Vec<_>>().join(", "))
    }
}

/// A regex for the language, unless it outgrows its limit.
pub fn pattern(dfa: &Dfa, unit: Unit, limits: &Limits) -> Option<String> {
    match unit {
        Unit::Char => dfa.to_pattern(limits).ok(),
        Unit::Byte => dfa.to_byte_pattern(limits).ok(),
    }
}

/// A word in quotes, or `ε`.
pub fn word(text: &str, unit: Unit) -> String {
    let symbols: Vec<_> = text.chars().collect();
    if text.is_empty() {
        "ε".to_owned()
    } else {
        terminal::quote(&terminal::bytes_of(&symbols, unit))
    }
}

pub fn too_large(error: LimitError) -> Error {
    let name = if error.resource == Resource::NfaStates { "nfa_states" } else { "dfa_states" };
    let raised = error.limit.saturating_mul(4);
    Error::Request(format!("{error}\nhelp: raise it with `--limit {name}={raised}`"))
}
