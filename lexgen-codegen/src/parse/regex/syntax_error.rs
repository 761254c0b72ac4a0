//! Turns an error of regex-syntax into a diagnostic that shows the place and a way out.

use std::ops::Range;

use proc_macro2::Span;
use regex_syntax::{Error, ast, hir};

use crate::diagnostic::Diagnostic;
use crate::grammar::Dialect;

/// How many characters are drawn before a mistake, of it, and after it.
const CONTEXT: usize = 36;

/// Explains an error whose offsets are those of `regex`, which the literal at `span` holds.
pub fn explain(error: &Error, regex: &str, span: Span, dialect: Dialect) -> Diagnostic {
    let offsets = |at: &ast::Span| at.start.offset..at.end.offset;
    let (at, problem, help) = match error {
        Error::Parse(error) => {
            let at = offsets(error.span());
            if let ast::ErrorKind::NestLimitExceeded(limit) = *error.kind() {
                return too_deep(limit, span, dialect).note(draw(regex, &(at.start..at.start)));
            }
            let text = &regex[at.clone()];
            let help = syntax_help(error.kind(), text, &regex[at.start..]);
            (at, syntax_problem(error.kind(), text), help)
        }
        Error::Translate(error) => {
            (offsets(error.span()), error.kind().to_string(), meaning_help(error.kind()))
        }
        other => (0..regex.len(), other.to_string(), None),
    };
    let diagnostic =
        Diagnostic::error(span, format!("invalid regex: {problem}")).note(draw(regex, &at));
    Diagnostic { help: help.map(str::to_owned), ..diagnostic }
}

fn too_deep(limit: u32, span: Span, dialect: Dialect) -> Diagnostic {
    Diagnostic::error(span, format!("this pattern nests more than {limit} levels deep"))
        .help(format!("flatten it, or {}", dialect.raise_limit("nesting", limit as usize)))
}

fn syntax_problem(kind: &ast::ErrorKind, text: &str) -> String {
    use ast::ErrorKind::*;
    match kind {
        UnsupportedLookAround if text.contains('<') => "look-behind is not supported".into(),
        UnsupportedLookAround => "lookahead cannot stand inside a pattern".into(),
        UnsupportedBackreference if text == r"\0" => "octal escapes are not supported".into(),
        RepetitionMissing => "there is nothing here to repeat".into(),
        _ => kind.to_string(),
    }
}

/// `text` is the mistake, and `rest` is all from its start on.
fn syntax_help(kind: &ast::ErrorKind, text: &str, rest: &str) -> Option<&'static str> {
    use ast::ErrorKind::*;
    Some(match kind {
        UnsupportedLookAround if text.contains('<') => {
            r"to depend on the text before a token, use `after(…)`, `\b`, `(?m)^` or a mode"
        }
        UnsupportedLookAround if text.ends_with('!') => {
            r#"move it into an argument of the rule: `not_followed_by = "…"`"#
        }
        UnsupportedLookAround => r#"move it into an argument of the rule: `followed_by = "…"`"#,
        UnsupportedBackreference if text == r"\0" => r"the NUL character is written `\x00`",
        UnsupportedBackreference => {
            r#"name the opening group, and give the rule a closer that repeats it: `until = "{name}"`"#
        }
        RepetitionCountDecimalEmpty if rest.starts_with(',') => "write the minimum too: `{0,n}`",
        EscapeUnrecognized if text == r"\Z" => r"the end of input is written `\z`",
        EscapeUnrecognized => {
            r"to match a backslash, double it; to match any character by number, write `\x{1B}`"
        }
        GroupNameDuplicate { .. } => {
            "a name can stand for one group only, also through subpatterns; rename one, or leave its name out"
        }
        GroupUnclosed => r"close it with `)`, or write `\(` to match a parenthesis",
        GroupUnopened => r"open it with `(`, or write `\)` to match a parenthesis",
        ClassUnclosed => r"close it with `]`, or write `\[` to match a bracket",
        RepetitionCountInvalid => "write the smaller count first",
        RepetitionMissing
        | RepetitionCountUnclosed
        | RepetitionCountDecimalEmpty
        | EscapeUnexpectedEof => {
            "to match this character itself, put a backslash before it, or use `#[token]`"
        }
        FlagUnrecognized if text == "&" => "a subpattern is used as `(?&name)`",
        FlagUnrecognized if text == ">" => "there are no atomic groups; write a plain one",
        FlagUnrecognized if text == "#" => "comments start with `#` after the flag `(?x)`",
        FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        ClassRangeInvalid => r"put the lower code point first, or write `\-` to match a hyphen",
        ClassRangeLiteral => r"a hyphen that is not a range is written `\-`",
        _ => return None,
    })
}

fn meaning_help(kind: &hir::ErrorKind) -> Option<&'static str> {
    use hir::ErrorKind::*;
    Some(match kind {
        UnicodeNotAllowed => {
            r#"Unicode is off in b"…" and after `(?-u)`; turn it on with `(?u:…)`"#
        }
        UnicodePropertyNotFound | UnicodePropertyValueNotFound => {
            r"classes are named as in `\p{L}`, `\p{Greek}` or `\p{XID_Start}`"
        }
        _ => return None,
    })
}

/// The line of `regex` where `at` starts, cut to fit, over a line of carets.
pub fn draw(regex: &str, at: &Range<usize>) -> String {
    let line_start = regex[..at.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = regex[at.start..].find('\n').map_or(regex.len(), |length| at.start + length);
    let end = at.end.min(line_end);
    let (before, marked, after) =
        (&regex[line_start..at.start], &regex[at.start..end], &regex[end..line_end]);
    let before = match before.char_indices().rev().nth(CONTEXT) {
        Some((cut, _)) => format!("…{}", visible(&before[cut..])),
        None => visible(before),
    };
    let (marked, after) = (shortened(marked), shortened(after));
    let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&marked).max(1)));
    format!("{before}{marked}{after}\n{indent}{carets}")
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}…", visible(&text[..cut])),
        None => visible(text),
    }
}

/// Escapes what a terminal would obey, hide or combine.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for letter in text.chars() {
        if letter.is_ascii_graphic() {
            shown.push(letter)
        } else {
            shown.extend(letter.escape_debug())
        }
    }
    shown
}

/// Terminal columns, counting two for the main blocks of East Asian letters and emoji.
fn width(text: &str) -> usize {
    let is_wide = |letter: &char| {
        matches!(u32::from(*letter), 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF
            | 0xFF01..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD)
    };
    text.chars().count() + text.chars().filter(is_wide).count()
}
