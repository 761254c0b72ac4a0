//! Reads one rule's pattern by recursive descent.

use std::collections::HashMap;
use std::ops::Range;

use lexgen_automata::CharSet;

use super::class::{byte, class, range};
use super::tree::{Kind, Pattern, Regex, all_bytes};
use crate::names;
use crate::remark::{Notice, Result, text};

/// Groups, repeats and definitions inside one another. Each can take two of the derive's 250 levels.
const MAX_DEPTH: usize = 100;
/// The parts of a pattern with its definitions written out, which can double at each level.
const MAX_SIZE: usize = 100_000;

/// The options that change what a pattern means.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Syntax {
    pub ignores_case: bool,
    /// As in POSIX, `ab{2}` is `(ab){2}`.
    pub counts_series: bool,
    /// As in AT&T's lex, a definition gets no parentheses.
    pub splices_definitions: bool,
}

/// Those of `(?isx:…)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Flags {
    ignores_case: bool,
    dot_matches_newline: bool,
    ignores_blanks: bool,
}

#[derive(Default)]
pub(crate) struct Definitions {
    /// Where the text of each is. Flex reads it only where it is used.
    pub texts: HashMap<String, Range<usize>>,
    parsed: HashMap<(String, Flags), Regex>,
}

/// The pattern that begins at `start`, and the offset after it.
pub(crate) fn parse(
    source: &[u8],
    start: usize,
    syntax: Syntax,
    definitions: &mut Definitions,
) -> Result<(Pattern, usize)> {
    let flags = Flags { ignores_case: syntax.ignores_case, ..Flags::default() };
    let (input, suspended) = (start..source.len(), Vec::new());
    let (depth, splices, in_trail) = Default::default();
    let mut parser =
        Parser { source, input, suspended, syntax, flags, definitions, depth, splices, in_trail };
    Ok((parser.pattern()?, parser.input.start))
}

struct Parser<'a> {
    source: &'a [u8],
    /// What is left of the text at hand: the rule's, or a definition's.
    input: Range<usize>,
    /// What is left of the texts into which a definition was spliced.
    suspended: Vec<Range<usize>>,
    syntax: Syntax,
    flags: Flags,
    definitions: &'a mut Definitions,
    depth: usize,
    splices: usize,
    in_trail: bool,
}

impl Parser<'_> {
    fn pattern(&mut self) -> Result<Pattern> {
        let at_line_start = self.eat(b'^')?;
        let head = self.choice()?;
        let trail = if self.eat(b'/')? {
            self.in_trail = true;
            Some(self.choice()?)
        } else {
            self.eat(b'$')?.then(|| Regex::set('\n'.into()))
        };
        match self.peek()? {
            Some(b'/' | b'$') => Err(self.error("a rule can have only one trailing context")),
            Some(b')') => Err(self.error("this `)` closes no group")),
            _ if !self.suspended.is_empty() => Err(self.blank_in_definition()),
            _ => Ok(Pattern { at_line_start, head, trail }),
        }
    }

    fn error(&self, message: &str) -> Notice {
        Notice::error(self.input.start..self.input.start + 1, message)
    }

    fn blank_in_definition(&self) -> Notice {
        self.error("a blank ends the pattern inside this definition")
            .help("flex takes the whole line as the definition: quote a blank, and move a comment")
    }

    fn rest(&self) -> &[u8] {
        &self.source[self.input.clone()]
    }

    /// The source up to the end of the text at hand.
    fn bounded(&self) -> &[u8] {
        &self.source[..self.input.end]
    }

    /// The next byte that means something. `None` at a blank, which ends the pattern.
    fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            let rest = self.rest();
            let through = |end: &[u8]| rest.windows(end.len()).position(|window| window == end);
            let unclosed = || self.error("this comment never ends");
            self.input.start += match *rest {
                [] => match self.suspended.pop() {
                    Some(outer) => {
                        self.input = outer;
                        0
                    }
                    None => return Ok(None),
                },
                [b'(', b'?', b'#', ..] => through(b")").ok_or_else(unclosed)? + 1,
                [b'/', b'*', ..] if self.flags.ignores_blanks => {
                    through(b"*/").ok_or_else(unclosed)? + 2
                }
                [next, ..] if is_blank(next) && self.flags.ignores_blanks => 1,
                [next, ..] if is_blank(next) => return Ok(None),
                [next, ..] => {
                    if self.splice()? {
                        0
                    } else {
                        return Ok(Some(next));
                    }
                }
            };
        }
    }

    fn eat(&mut self, wanted: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(wanted);
        self.input.start += usize::from(is_next);
        Ok(is_next)
    }

    /// Whether a blank or the end of the file comes after `count` more bytes.
    fn ends_after(&self, count: usize) -> bool {
        let texts = [&self.input].into_iter().chain(self.suspended.iter().rev());
        let next = texts.flat_map(|text| &self.source[text.clone()]).nth(count);
        next.map_or(self.depth == 0, |&byte| is_blank(byte))
    }

    /// The name of a `{name}` that comes next, and its definition.
    fn reference(&self) -> Result<Option<(String, Range<usize>)>> {
        let [b'{', b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] = self.rest() else { return Ok(None) };
        let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-');
        let length = self.rest()[1..].iter().take_while(is_name).count();
        if self.rest().get(length + 1) != Some(&b'}') {
            return Err(self.error("this `{` has no `}`").help("put a blank before an action"));
        }
        let name = text(&self.rest()[1..=length]);
        let span = self.input.start..self.input.start + length + 2;
        match self.definitions.texts.get(&name) {
            Some(definition) => Ok(Some((name, definition.clone()))),
            None => Err(Notice::error(span, format!("`{name}` is not defined"))),
        }
    }

    /// Flex leaves out the parentheses of a definition that has an anchor, or that ends a trailing
    /// context. Its text then simply takes the place of the name.
    fn splice(&mut self) -> Result<bool> {
        let Some((name, definition)) = self.reference()? else { return Ok(false) };
        let text = &self.source[definition.clone()];
        let ends_trail =
            self.in_trail && !self.flags.ignores_blanks && self.ends_after(name.len() + 2);
        let has_anchor = text.starts_with(b"^") || text.ends_with(b"$");
        if !(self.syntax.splices_definitions || has_anchor || ends_trail) {
            return Ok(false);
        }
        self.splices += text.len();
        if self.suspended.len() > MAX_DEPTH || self.splices > 10 * MAX_SIZE {
            return Err(self.error("this definition refers to itself, or is far too large"));
        }
        self.input.start += name.len() + 2;
        self.suspended.push(std::mem::replace(&mut self.input, definition));
        Ok(true)
    }

    fn node(&self, kind: Kind) -> Result<Regex> {
        match Regex::new(kind) {
            regex if regex.depth > MAX_DEPTH => Err(self.too_deep()),
            regex if regex.size > MAX_SIZE => {
                Err(self.error(&format!("written out, the pattern has over {MAX_SIZE} parts")))
            }
            regex => Ok(regex),
        }
    }

    fn too_deep(&self) -> Notice {
        self.error(&format!(
            "a definition refers to itself, or the pattern is over {MAX_DEPTH} deep"
        ))
    }

    fn choice(&mut self) -> Result<Regex> {
        let mut choices = vec![self.series()?];
        while self.eat(b'|')? {
            choices.push(self.series()?);
        }
        self.node(Kind::Choice(choices))
    }

    fn series(&mut self) -> Result<Regex> {
        let mut parts = Vec::new();
        while let Some(next) = self.peek()? {
            if matches!(next, b'|' | b')' | b'/') || next == b'$' && self.ends_after(1) {
                break;
            }
            let Some((min, max)) = self.count(next)? else {
                parts.push(self.atom(next)?);
                continue;
            };
            if next == b'{' && self.syntax.counts_series && !parts.is_empty() {
                parts = vec![self.node(Kind::Sequence(parts))?];
            }
            let at = self.input.start;
            let nothing = || Notice::error(at - 1..at, "there is nothing to repeat here");
            let part = parts.pop().ok_or_else(nothing)?;
            parts.push(self.node(Kind::Repeat { part, min, max })?);
        }
        if parts.is_empty() {
            let help = "to match `|`, `)`, `/` or `$` itself, put it in quotes";
            return Err(self.error("a pattern is missing here").help(help));
        }
        self.node(Kind::Sequence(parts))
    }

    /// Reads a repeat operator, if `next` begins one.
    fn count(&mut self, next: u8) -> Result<Option<(u32, Option<u32>)>> {
        let (bounds, length) = match (next, self.rest().get(1)) {
            (b'*', _) => ((0, None), 1),
            (b'+', _) => ((1, None), 1),
            (b'?', _) => ((0, Some(1)), 1),
            (b'{', Some(b'0'..=b'9')) => {
                let end = self.rest().iter().take(24).position(|&byte| byte == b'}');
                let found =
                    end.and_then(|end| Some((bounds(&text(&self.rest()[1..end]))?, end + 1)));
                found.ok_or_else(|| self.error("expected `{n}`, `{n,}` or `{n,m}` with n ≤ m"))?
            }
            _ => return Ok(None),
        };
        self.input.start += length;
        Ok(Some(bounds))
    }

    fn atom(&mut self, next: u8) -> Result<Regex> {
        let set = match next {
            b'(' => return self.nested(Self::group),
            b'{' => return self.nested(Self::definition),
            b'"' => return self.quoted(),
            b'[' => self.classes()?,
            b'.' => {
                self.input.start += 1;
                let left_out =
                    if self.flags.dot_matches_newline { None } else { Some('\n'.into()) };
                all_bytes().difference(&left_out.unwrap_or_default())
            }
            _ => self.literal()?,
        };
        Ok(Regex::set(set))
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Regex>) -> Result<Regex> {
        if self.depth == MAX_DEPTH {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let regex = read(self)?;
        self.depth -= 1;
        Ok(regex)
    }

    fn literal(&mut self) -> Result<CharSet> {
        let (byte, next) = byte(self.bounded(), self.input.start)?;
        self.input.start = next;
        Ok(range(byte, byte, self.flags.ignores_case))
    }

    fn quoted(&mut self) -> Result<Regex> {
        let (unclosed, mut parts) = (self.error("this quote is never closed"), Vec::new());
        self.input.start += 1;
        loop {
            match self.rest() {
                [] | [b'\n', ..] => return Err(unclosed),
                [b'"', ..] => break,
                _ => parts.push(Regex::set(self.literal()?)),
            }
        }
        self.input.start += 1;
        self.node(Kind::Sequence(parts))
    }

    /// `[a-z]{-}[aeiou]{+}[_]`, from left to right.
    fn classes(&mut self) -> Result<CharSet> {
        let (mut set, mut operator) = (CharSet::default(), b'+');
        loop {
            let (operand, next) = class(self.bounded(), self.input.start, self.flags.ignores_case)?;
            self.input.start = next;
            set = if operator == b'+' { set.union(&operand) } else { set.difference(&operand) };
            self.peek()?;
            let [b'{', sign @ (b'+' | b'-'), b'}', ..] = *self.rest() else { return Ok(set) };
            (operator, self.input.start) = (sign, self.input.start + 3);
            if self.peek()? != Some(b'[') {
                return Err(self.error("`{-}` and `{+}` need a class in brackets on each side"));
            }
        }
    }

    fn group(&mut self) -> Result<Regex> {
        let (unclosed, outer) = (self.error("this group is never closed"), self.flags);
        self.input.start += 1;
        if self.rest().starts_with(b"?") {
            self.read_flags()?;
        }
        let regex = self.choice()?;
        match self.peek()? {
            Some(b')') => (self.flags, self.input.start) = (outer, self.input.start + 1),
            Some(b'/') => return Err(self.error("trailing context cannot stand in a group")),
            _ => return Err(unclosed.help("a blank ends a pattern, unless it is in quotes")),
        }
        Ok(regex)
    }

    fn read_flags(&mut self) -> Result<()> {
        let mut value = true;
        loop {
            self.input.start += 1;
            match self.rest().first() {
                Some(b'i' | b'I') => self.flags.ignores_case = value,
                Some(b's' | b'S') => self.flags.dot_matches_newline = value,
                Some(b'x' | b'X') => self.flags.ignores_blanks = value,
                Some(b'-') => value = false,
                Some(b':') => break,
                _ => return Err(self.error("expected the flag `i`, `s` or `x`, or `:`")),
            }
        }
        self.input.start += 1;
        Ok(())
    }

    /// A definition in its parentheses. It keeps its name if it means what it does everywhere else.
    fn definition(&mut self) -> Result<Regex> {
        let stray = self.error("this `{` begins neither a name nor a count");
        let (name, text) = self.reference()?.ok_or(stray.help("to match it, put it in quotes"))?;
        self.input.start += name.len() + 2;
        let key = (name.clone(), self.flags);
        if let Some(known) = self.definitions.parsed.get(&key) {
            return Ok(known.clone());
        }
        let outer = (std::mem::replace(&mut self.input, text), std::mem::take(&mut self.suspended));
        let mut regex = self.choice()?;
        match self.peek()? {
            None if self.input.is_empty() => (self.input, self.suspended) = outer,
            None => return Err(self.blank_in_definition()),
            Some(b')') => return Err(self.error("this `)` closes no group of its definition")),
            Some(_) => return Err(self.error("trailing context cannot stand in a definition")),
        }
        let usual = Flags { ignores_case: self.syntax.ignores_case, ..Flags::default() };
        if self.flags == usual && names::identifier(&name) == name {
            regex = self.node(Kind::Named(name, regex))?;
        }
        self.definitions.parsed.insert(key, regex.clone());
        Ok(regex)
    }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

fn bounds(text: &str) -> Option<(u32, Option<u32>)> {
    let (min, max) = text.split_once(',').unwrap_or((text, text));
    let min = min.parse().ok()?;
    match max {
        "" => Some((min, None)),
        _ => max.parse().ok().filter(|&max| min <= max).map(|max| (min, Some(max))),
    }
}
