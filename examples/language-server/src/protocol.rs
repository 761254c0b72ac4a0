//! The few types of the Language Server Protocol that this server needs.

use serde::{Deserialize, Serialize};

/// Both count from 0, and `character` counts UTF-16 units.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

/// The parameters of every message that the server takes. Each has only some of the fields.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Parameters {
    pub text_document: TextDocument,
    #[serde(default)]
    pub content_changes: Vec<Change>,
    pub previous_result_id: Option<String>,
}

#[derive(Deserialize)]
pub struct TextDocument {
    pub uri: String,
    pub version: Option<i32>,
    #[serde(default)]
    pub text: String,
}

#[derive(Deserialize)]
pub struct Change {
    /// `None` for the whole text.
    pub range: Option<Range>,
    pub text: String,
}

#[derive(Serialize)]
pub struct Diagnostic {
    pub range: Range,
    pub severity: u8,
    pub message: &'static str,
}

impl Diagnostic {
    pub const ERROR: u8 = 1;
}

/// Five numbers: the lines and the columns from the start of the token before, the length, the
/// kind and the modifiers.
pub type SemanticToken = [usize; 5];

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum SemanticTokens {
    Full { result_id: String, data: Vec<usize> },
    Delta { result_id: String, edits: Vec<SemanticEdit> },
}

/// It counts numbers, not tokens.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SemanticEdit {
    pub start: usize,
    pub delete_count: usize,
    pub data: Vec<usize>,
}
