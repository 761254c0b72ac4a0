//! An open file, and its tokens.

use lexgen_runtime::{Locator, Relexer, Span};

use crate::protocol::{
    Change, Diagnostic, Position, Range, SemanticEdit, SemanticToken, SemanticTokens,
};
use crate::token::Token;

pub struct Document {
    text: String,
    tokens: Relexer<Token>,
    /// The semantic tokens that the client has, and their id.
    sent: Vec<SemanticToken>,
    result_id: u64,
}

impl Document {
    pub fn new(text: String) -> Self {
        Self { tokens: Relexer::new(&text), text, sent: Vec::new(), result_id: 0 }
    }

    pub fn change(&mut self, Change { range, text }: Change) {
        let span = range.map_or(0..self.text.len(), |range| span_of(&mut self.locator(), range));
        self.text.replace_range(span.clone(), &text);
        self.tokens.edit(&self.text, span, text.len());
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut locator = self.locator();
        let errors = self.tokens.iter().filter_map(|(item, span)| Some((item.err()?, span)));
        let diagnostic = |(message, span)| Diagnostic {
            range: range_of(&mut locator, span),
            severity: Diagnostic::ERROR,
            message,
        };
        errors.map(diagnostic).collect()
    }

    /// Only what has changed, if `previous_id` is that of the last answer.
    pub fn semantic_tokens(&mut self, previous_id: Option<&str>) -> SemanticTokens {
        let is_delta = previous_id == Some(&self.result_id.to_string());
        let new = self.encode();
        let old = std::mem::replace(&mut self.sent, new);
        self.result_id += 1;
        let result_id = self.result_id.to_string();
        if is_delta {
            SemanticTokens::Delta { result_id, edits: Vec::from_iter(difference(&old, &self.sent)) }
        } else {
            SemanticTokens::Full { result_id, data: self.sent.concat() }
        }
    }

    fn encode(&self) -> Vec<SemanticToken> {
        let (mut locator, mut previous) = (self.locator(), Position::default());
        let encode = |(token, span): (Token, Span)| {
            let Range { start, end } = range_of(&mut locator, span);
            let lines = start.line - previous.line;
            let columns = start.character - if lines == 0 { previous.character } else { 0 };
            previous = start;
            [lines, columns, end.character - start.character, token.highlight(), 0]
        };
        self.tokens.iter().filter_map(|(item, span)| Some((item.ok()?, span))).map(encode).collect()
    }

    /// To the protocol, a byte-order mark is a character of the first line.
    fn locator(&self) -> Locator<'_> {
        Locator::new(&self.text).with_lone_cr(true)
    }
}

/// A range that runs backwards is taken the right way round.
fn span_of(locator: &mut Locator, Range { start, end }: Range) -> Span {
    let [start, end] = [start, end].map(|Position { line, character }| {
        locator.offset_of(line.saturating_add(1), character.saturating_add(1))
    });
    start.min(end)..start.max(end)
}

fn range_of(locator: &mut Locator, span: Span) -> Range {
    let [start, end] = [span.start, span.end].map(|offset| {
        let location = locator.locate(offset);
        Position { line: location.line - 1, character: location.utf16_column - 1 }
    });
    Range { start, end }
}

/// Each token is placed from the one before, so those after an edit stay as they were.
fn difference(old: &[SemanticToken], new: &[SemanticToken]) -> Option<SemanticEdit> {
    let before = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let (old, new) = (&old[before..], &new[before..]);
    let after = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    let (old, new) = (&old[..old.len() - after], &new[..new.len() - after]);
    let numbers = size_of::<SemanticToken>() / size_of::<usize>();
    (old != new).then(|| SemanticEdit {
        start: before * numbers,
        delete_count: old.len() * numbers,
        data: new.concat(),
    })
}
