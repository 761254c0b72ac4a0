//! What we have to tell a user about a grammar. The derive and the command draw the same data.

use proc_macro2::Span;

/// A warning that users can allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// Other rules win every text that this one matches.
    ShadowedRule,
    /// The rule matches no text at all.
    EmptyRule,
    /// No rule applies in the mode.
    UnusedMode,
    /// No rule leads into the mode. Only the command reports it.
    UnenteredMode,
}

impl Lint {
    pub const ALL: [Self; 4] =
        [Self::ShadowedRule, Self::EmptyRule, Self::UnusedMode, Self::UnenteredMode];

    /// Its name in `#[lex(allow(…))]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::ShadowedRule => "shadowed_rule",
            Self::EmptyRule => "empty_rule",
            Self::UnusedMode => "unused_mode",
            Self::UnenteredMode => "unentered_mode",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning(Lint),
    /// Only the command reports these.
    Information,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    /// One line.
    pub message: String,
    /// Examples and explanations. A note may have several lines.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
    /// Other places that are involved, each with a few words.
    pub related: Vec<(Span, String)>,
}

impl Diagnostic {
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity, span, message, notes: Vec::new(), help: None, related: Vec::new() }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::error(error.span(), error.to_string())
    }
}
