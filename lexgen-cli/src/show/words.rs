//! A language at a glance: its size, its shortest words and a regex.

use std::io::{self, Write};

use lexgen_automata::{Dfa, Limits};
use lexgen_codegen::__private::grammar::Unit;
use lexgen_textbook::{Language, Size};
use serde::Serialize;

use super::text::{MARGIN, field, field_lines};
use crate::automaton::{pattern, word};
use crate::markup::shorten;
use crate::terminal::{Look, chop, count, escape};

#[derive(Serialize)]
pub struct Words {
    size: &'static str,
    /// How many, if that is finite and a `u64`.
    words: Option<u64>,
    shortest: Vec<String>,
    /// `None` if it would outgrow the limit.
    regex: Option<String>,
    #[serde(skip)]
    unit: Unit,
}

impl Words {
    pub fn new(dfa: &Dfa, unit: Unit, limits: &Limits) -> Self {
        let Language { size, shortest } = Language::of(dfa);
        let (size, words) = match size {
            Size::Empty => ("empty", Some(0)),
            Size::Finite(words) => ("finite", words),
            Size::Infinite => ("infinite", None),
        };
        Self { size, words, shortest, regex: pattern(dfa, unit, limits), unit }
    }

    pub fn shortest(&self) -> &[String] {
        &self.shortest
    }

    /// Names of fields, and what each says.
    pub fn fields(&self) -> Vec<(&'static str, String)> {
        let Some(first) = self.shortest.first() else { return vec![("language", "empty".into())] };
        let size = match self.words.and_then(|words| usize::try_from(words).ok()) {
            Some(words) => format!("finite, {}", count(words, "word")),
            None => self.size.to_owned(),
        };
        // Long words would only repeat each other.
        let listed = if first.len() > 40 { 1 } else { self.shortest.len() };
        let words = self.shortest[..listed].iter().map(|text| shorten(&word(text, self.unit), 80));
        let more = (self.words != Some(listed as u64)).then(|| "…".to_owned());
        let regex = self.regex.as_deref().map(|regex| if regex.is_empty() { "()" } else { regex });
        vec![
            ("language", size),
            ("shortest", words.chain(more).collect::<Vec<_>>().join(", ")),
            ("regex", regex.map_or("too long to show; the table is exact".into(), escape)),
        ]
    }

    pub fn write(&self, out: &mut dyn Write, look: Look) -> io::Result<()> {
        self.fields().iter().try_for_each(|(name, text)| match *name {
            "regex" => field_lines(out, name, &chop(text, look.width - MARGIN), look),
            _ => field(out, name, text, look),
        })
    }
}
