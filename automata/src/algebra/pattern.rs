//! From a regular expression to an automaton.

use std::fmt;
use std::ops::Range;

use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::Hir;

use crate::thompson::{Thompson, Unit};
use crate::{Dfa, Label, LimitError, Limits, Nfa, Resource};

/// Why a pattern gave no automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternError {
    /// It is not a regular expression over characters.
    #[non_exhaustive]
    Syntax {
        /// What is wrong.
        message: String,
        /// The bytes of the pattern that are at fault.
        span: Range<usize>,
    },
    /// It is too large.
    Limit(LimitError),
}

impl From<LimitError> for PatternError {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { message, span } => {
                write!(f, "{message}, at byte {} of the pattern", span.start)
            }
            Self::Limit(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for PatternError {}

impl Nfa {
    /// The automaton for the words that `pattern` matches from end to end, by Thompson's
    /// construction. The syntax is that of the `regex` crate, and the alphabet is all of Unicode.
    ///
    /// ```
    /// # use lexgen_automata::{Limits, Nfa};
    /// let nfa = Nfa::from_pattern(r"\p{Greek}+", &Limits::default())?;
    /// assert!(nfa.accepts("λόγος") && !nfa.accepts("λόγος!"));
    ///
    /// let error = Nfa::from_pattern("a(b", &Limits::default()).unwrap_err();
    /// assert_eq!(error.to_string(), "unclosed group, at byte 1 of the pattern");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_pattern(pattern: &str, limits: &Limits) -> Result<Self, PatternError> {
        let hir = parse_pattern(pattern, limits)?;
        let mut thompson = Thompson::new(Unit::Char, &[&hir], limits);
        let start = thompson.add_word(&hir, Label::default())?;
        let (mut nfa, _) = thompson.finish();
        nfa.add_start(start);
        Ok(nfa)
    }
}

impl Dfa {
    /// The minimal DFA for [`Nfa::from_pattern`].
    ///
    /// ```
    /// # use lexgen_automata::{Dfa, Limits};
    /// assert_eq!(Dfa::from_pattern("(a|b)*abb", &Limits::default())?.state_count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_pattern(pattern: &str, limits: &Limits) -> Result<Self, PatternError> {
        Ok(Nfa::from_pattern(pattern, limits)?.determinize(limits)?.minimize())
    }
}

pub(crate) fn parse_pattern(pattern: &str, limits: &Limits) -> Result<Hir, PatternError> {
    let syntax = |message: &dyn fmt::Display, span: &ast::Span| PatternError::Syntax {
        message: message.to_string(),
        span: span.start.offset..span.end.offset,
    };
    let mut parser = ParserBuilder::new().nest_limit(nest_limit(limits)).build();
    parser.parse(pattern).map_err(|error| match error {
        regex_syntax::Error::Parse(error) if is_too_deep(&error) => too_deep(limits).into(),
        regex_syntax::Error::Parse(error) => syntax(error.kind(), error.span()),
        regex_syntax::Error::Translate(error) => syntax(error.kind(), error.span()),
        other => PatternError::Syntax { message: other.to_string(), span: 0..pattern.len() },
    })
}

/// Fails if `pattern` nests too deeply to be read under `limits`.
pub(crate) fn check_nesting(pattern: &str, limits: &Limits) -> Result<(), LimitError> {
    match ast::parse::ParserBuilder::new().nest_limit(nest_limit(limits)).build().parse(pattern) {
        Err(error) if is_too_deep(&error) => Err(too_deep(limits)),
        _ => Ok(()),
    }
}

fn nest_limit(limits: &Limits) -> u32 {
    u32::try_from(limits.nesting).unwrap_or(u32::MAX)
}

fn is_too_deep(error: &ast::Error) -> bool {
    matches!(error.kind(), ErrorKind::NestLimitExceeded(_))
}

fn too_deep(limits: &Limits) -> LimitError {
    LimitError { resource: Resource::Nesting, limit: limits.nesting }
}
