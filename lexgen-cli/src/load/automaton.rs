//! An automaton from a file.

use lexgen_textbook::{Machine, Problem};

use crate::diagnostics::{Level, Message};
use crate::error::{Error, Result};
use crate::origin::File;

pub struct AutomatonFile {
    pub file: File,
    pub machine: Machine,
    pub warnings: Vec<Message>,
}

impl AutomatonFile {
    pub(super) fn read(file: File) -> Result<Self> {
        let ends: Vec<_> = file.text.match_indices(['\n', '\r']).map(|(at, _)| at).collect();
        let message = |level, Problem { line, message }| {
            let start = line
                .checked_sub(2)
                .and_then(|before: usize| ends.get(before))
                .map_or(0, |end| end + 1);
            let text = &file.text[start..ends.get(line - 1).copied().unwrap_or(file.text.len())];
            let indent = text.len() - text.trim_start().len();
            Message::new(level, Some(start + indent..start + indent + text.trim().len()), message)
        };
        match lexgen_textbook::read(&file.text) {
            Ok(reading) => {
                let warnings = reading.warnings.into_iter().map(|it| message(Level::Warning, it));
                Ok(Self { warnings: warnings.collect(), machine: reading.machine, file })
            }
            Err(problem) => {
                Err(Error::Unreadable(Box::new((message(Level::Error, problem), file))))
            }
        }
    }
}
