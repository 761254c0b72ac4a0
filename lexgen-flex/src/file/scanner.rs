//! A `.l` file as plain data.

use std::ops::Range;

use crate::pattern::Pattern;

/// Whether patterns tell capitals from small letters. Flex's `-i` makes them insensitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Flex's default.
    Sensitive,
    /// For the letters from A to Z.
    Insensitive,
}

/// A start condition, by its position in [`Scanner::conditions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ConditionId(pub usize);

#[derive(Debug, Default)]
pub(crate) struct Scanner {
    /// `INITIAL` first.
    pub conditions: Vec<Condition>,
    pub rules: Vec<Rule>,
    /// The code of the first and the last section.
    pub declarations: Vec<Range<usize>>,
    /// Code among the rules that is no action.
    pub loose_code: Vec<Range<usize>>,
    /// The `%%` before the rules.
    pub separator: Range<usize>,
    /// `%option nodefault`.
    pub jams: bool,
    /// `%option lex-compat`, which makes flex search for the end of every head.
    pub is_lex: bool,
}

#[derive(Debug)]
pub(crate) struct Condition {
    pub name: String,
    pub span: Range<usize>,
    pub is_exclusive: bool,
}

#[derive(Debug)]
pub(crate) struct Rule {
    /// Of the pattern.
    pub span: Range<usize>,
    /// Those in which it applies, in order.
    pub conditions: Vec<ConditionId>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    /// For `|`, that of a later rule.
    pub action: Range<usize>,
    /// The rule before it has the action `|`.
    pub follows_bar: bool,
}
