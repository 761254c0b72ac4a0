//! The second section: rules, and the scopes of start conditions around them.

use std::collections::BTreeSet;
use std::ops::Range;

use super::cursor::Cursor;
use super::scanner::{ConditionId, Rule, Scanner};
use crate::pattern::{self, Definitions, Syntax};
use crate::remark::{Notice, Result};

/// Far more than flex itself takes.
const MAX_RULES: usize = 20_000;
/// The parts of all the patterns, with their definitions written out.
const MAX_TOTAL_SIZE: usize = 1_000_000;

type Conditions = BTreeSet<ConditionId>;

struct Reader<'a, 'b> {
    cursor: &'b mut Cursor<'a>,
    scanner: &'b mut Scanner,
    syntax: Syntax,
    definitions: Definitions,
    /// Each open scope, with the conditions of those around it too.
    scopes: Vec<(Range<usize>, Conditions)>,
    /// How many of the last rules have the action `|`.
    waiting: usize,
    /// The conditions that have an `<<EOF>>` rule.
    ended: Conditions,
    size: usize,
}

/// Leaves the cursor at the start of the third section.
pub(super) fn read(
    cursor: &mut Cursor,
    scanner: &mut Scanner,
    syntax: Syntax,
    definitions: Definitions,
) -> Result<()> {
    let (scopes, waiting, ended, size) = Default::default();
    let mut reader = Reader { cursor, scanner, syntax, definitions, scopes, waiting, ended, size };
    reader.prologue()?;
    while !reader.cursor.rest().is_empty() && !reader.cursor.eat("%%") {
        reader.item()?;
    }
    match (reader.scopes.pop(), reader.scanner.rules.last()) {
        (Some((opener, _)), _) => Err(Notice::error(opener, "this scope has no `}`")),
        (_, Some(last)) if reader.waiting > 0 => {
            Err(Notice::error(last.span.clone(), "no rule follows the action `|` of this one"))
        }
        _ => Ok(()),
    }
}

impl Reader<'_, '_> {
    /// Before the first rule, what is indented is code. After it, rules may be indented.
    fn prologue(&mut self) -> Result<()> {
        loop {
            let is_indented = self.cursor.skip_blanks();
            if let Some(code) = self.cursor.enclosed("%{", "%}")? {
                self.scanner.loose_code.push(code);
                self.cursor.rest_of_line();
            } else if is_indented {
                self.indented_code()?;
            } else if !self.cursor.eat("\n") {
                return Ok(());
            }
        }
    }

    /// One line, or more if a comment runs on.
    fn indented_code(&mut self) -> Result<()> {
        let start = self.cursor.at;
        self.cursor.enclosed("/*", "*/")?;
        let end = self.cursor.rest_of_line().end;
        self.scanner.loose_code.push(start..end);
        Ok(())
    }

    fn item(&mut self) -> Result<()> {
        self.cursor.skip_blanks();
        if self.cursor.at_line_end() {
            self.cursor.eat("\n");
        } else if let Some(code) = self.cursor.enclosed("%{", "%}")? {
            self.scanner.loose_code.push(code);
            self.cursor.rest_of_line();
        } else if self.cursor.rest().starts_with(b"/*") {
            self.scanner.loose_code.push(self.cursor.code()?);
        } else if self.cursor.rest().starts_with(b"}") {
            self.scopes.pop().ok_or_else(|| self.cursor.error("this `}` closes no scope"))?;
            self.cursor.at += 1;
        } else {
            self.rule_or_scope()?;
        }
        Ok(())
    }

    fn rule_or_scope(&mut self) -> Result<()> {
        let start = self.cursor.at;
        let mut conditions = self.scopes.last().map(|scope| scope.1.clone()).unwrap_or_default();
        if self.cursor.rest().starts_with(b"<") && !self.cursor.rest().starts_with(b"<<EOF>>") {
            conditions.extend(self.condition_list()?);
            self.skip_to_scope();
        }
        if !opens_scope(self.cursor.rest()) {
            return self.rule(conditions);
        }
        self.cursor.at += 1;
        self.scopes.push((start..self.cursor.at, conditions));
        Ok(())
    }

    /// A scope's `{` may stand apart from its conditions.
    fn skip_to_scope(&mut self) {
        let rest = self.cursor.rest().trim_ascii_start();
        if opens_scope(rest) {
            self.cursor.at = self.cursor.source.len() - rest.len();
        }
    }

    fn all_conditions(&self) -> impl Iterator<Item = ConditionId> + use<> {
        (0..self.scanner.conditions.len()).map(ConditionId)
    }

    /// `<A,B>` or `<*>`.
    fn condition_list(&mut self) -> Result<Conditions> {
        let mut list = Conditions::new();
        while self.cursor.eat(if list.is_empty() { "<" } else { "," }) {
            self.cursor.take_while(|byte| byte.is_ascii_whitespace());
            if self.cursor.eat("*") {
                list.extend(self.all_conditions());
                continue;
            }
            let missing = self.cursor.error("expected a start condition");
            let missing = missing.help("to match `<` at the start of a pattern, put it in quotes");
            let (name, span) = self.cursor.name().ok_or(missing)?;
            let known = self.scanner.conditions.iter().position(|known| known.name == name);
            let unknown = || Notice::error(span, format!("no `%s` or `%x` declares `{name}`"));
            list.insert(ConditionId(known.ok_or_else(unknown)?));
            self.cursor.skip_blanks();
        }
        if self.cursor.eat(">") { Ok(list) } else { Err(self.cursor.error("expected `,` or `>`")) }
    }

    fn rule(&mut self, mut conditions: Conditions) -> Result<()> {
        let start = self.cursor.at;
        let pattern = if self.cursor.eat("<<EOF>>") {
            // Without conditions it is for all that have no such rule yet, exclusive ones too.
            if conditions.is_empty() {
                conditions.extend(self.all_conditions());
            }
            conditions.retain(|&condition| self.ended.insert(condition));
            None
        } else {
            let (pattern, end) =
                pattern::parse(self.cursor.source, start, self.syntax, &mut self.definitions)?;
            self.cursor.at = end;
            self.size +=
                pattern.trail.iter().chain([&pattern.head]).map(|r| r.size()).sum::<usize>();
            if conditions.is_empty() {
                let is_inclusive = |id: &ConditionId| !self.scanner.conditions[id.0].is_exclusive;
                conditions = self.all_conditions().filter(is_inclusive).collect();
            }
            Some(pattern)
        };
        let (span, conditions) = (start..self.cursor.at, conditions.into_iter().collect());
        if self.scanner.rules.len() == MAX_RULES || self.size > MAX_TOTAL_SIZE {
            let limits = format!("{MAX_RULES} rules, or {MAX_TOTAL_SIZE} parts in their patterns");
            return Err(Notice::error(span, format!("the scanner has more than {limits}")));
        }
        let follows_bar = self.waiting > 0;
        self.scanner.rules.push(Rule { span, conditions, pattern, action: 0..0, follows_bar });
        self.action()
    }

    fn action(&mut self) -> Result<()> {
        self.cursor.skip_blanks();
        self.waiting += 1;
        if self.cursor.eat("|") {
            self.cursor.rest_of_line();
            return Ok(());
        }
        let action = match self.cursor.enclosed("%{", "%}")? {
            Some(code) => {
                self.cursor.rest_of_line();
                code
            }
            None => self.cursor.code()?,
        };
        let sharing = self.scanner.rules.iter_mut().rev().take(std::mem::take(&mut self.waiting));
        sharing.for_each(|rule| rule.action = action.clone());
        Ok(())
    }
}

/// Otherwise a `{` begins the name of a definition.
fn opens_scope(rest: &[u8]) -> bool {
    let Some(after) = rest.strip_prefix(b"{") else { return false };
    !after.first().is_some_and(|&next| next.is_ascii_alphanumeric() || next == b'_')
}
