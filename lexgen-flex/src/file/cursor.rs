//! A position in the file, and ways to pass over blanks, names and code.

use std::ops::Range;

use crate::c;
use crate::remark::{Notice, Result, text};

pub(super) struct Cursor<'a> {
    pub source: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a [u8]) -> Self {
        Self { source, at: if source.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 } }
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.source[self.at..]
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Notice {
        let length = self.rest().iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
        Notice::error(self.at..self.at + length, message)
    }

    pub(super) fn eat(&mut self, wanted: &str) -> bool {
        let is_next = self.rest().starts_with(wanted.as_bytes());
        self.at += if is_next { wanted.len() } else { 0 };
        is_next
    }

    pub(super) fn take_while(&mut self, is_taken: impl Fn(u8) -> bool) -> Range<usize> {
        let start = self.at;
        self.at += self.rest().iter().take_while(|&&byte| is_taken(byte)).count();
        start..self.at
    }

    /// Tells whether there were any.
    pub(super) fn skip_blanks(&mut self) -> bool {
        !self.take_while(|byte| byte != b'\n' && byte.is_ascii_whitespace()).is_empty()
    }

    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.rest(), [] | [b'\n', ..])
    }

    /// Passes the line break too, and returns the text before it, without its final blanks.
    pub(super) fn rest_of_line(&mut self) -> Range<usize> {
        let line = self.take_while(|byte| byte != b'\n');
        self.eat("\n");
        line.start..line.start + self.source[line].trim_ascii_end().len()
    }

    pub(super) fn name(&mut self) -> Option<(String, Range<usize>)> {
        self.rest().first().filter(|&&first| first.is_ascii_alphabetic() || first == b'_')?;
        let span = self.take_while(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
        Some((text(&self.source[span.clone()]), span))
    }

    /// If `open` comes next, passes `close` and returns what lies between them.
    pub(super) fn enclosed(&mut self, open: &str, close: &str) -> Result<Option<Range<usize>>> {
        let opener = self.at..self.at + open.len();
        if !self.eat(open) {
            return Ok(None);
        }
        let found = self.rest().windows(close.len()).position(|window| window == close.as_bytes());
        let unclosed =
            || Notice::error(opener.clone(), format!("this `{open}` has no `{}`", close.trim()));
        self.at += found.ok_or_else(unclosed)? + close.len();
        Ok(Some(opener.end..self.at - close.len()))
    }

    /// C code up to the first end of a line that is outside braces and comments.
    pub(super) fn code(&mut self) -> Result<Range<usize>> {
        let (start, mut open) = (self.at, Vec::new());
        while !(self.at_line_end() && open.is_empty()) {
            match self.rest() {
                [] => return Err(Notice::error(open[0]..open[0] + 1, "this `{` has no `}`")),
                [b'{', ..] => open.push(self.at),
                [b'}', ..] => _ = open.pop(),
                _ => {}
            }
            if self.enclosed("/*", "*/")?.is_none() {
                self.at += c::token_length(self.rest());
            }
        }
        Ok(start..self.rest_of_line().end)
    }
}
