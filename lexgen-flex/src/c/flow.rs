//! Follows the control flow of an action: which of its simple statements run, and how surely.

use super::tokens::{Token, closing};
use super::words::{Meaning, meaning_at};

/// Statements inside one another. What lies deeper counts as one conditional statement.
const MAX_DEPTH: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Certainty {
    Always,
    /// Unless an earlier statement has left the action.
    Usually,
    Sometimes,
}

/// Whether a statement leaves the action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Never,
    Maybe,
    Always,
}

/// A statement without others inside it, or the condition of one that has them.
pub(crate) struct Statement<'a> {
    /// Never empty, and without the `;`.
    pub tokens: &'a [Token],
    pub certainty: Certainty,
    /// It is a `break` or a `continue` that leaves the action, not a loop inside it.
    pub breaks: bool,
}

pub(crate) struct Flow<'a> {
    /// Those that can run, in order.
    pub statements: Vec<Statement<'a>>,
    pub exit: Exit,
}

impl<'a> Flow<'a> {
    pub(crate) fn of(tokens: &'a [Token]) -> Self {
        let mut walk = Walk { tokens, at: 0, statements: Vec::new(), open_ifs: 0 };
        let exit = walk.block(Place { certainty: Certainty::Always, in_loop: false, depth: 0 });
        Self { statements: walk.statements, exit }
    }
}

struct Walk<'a> {
    tokens: &'a [Token],
    at: usize,
    statements: Vec<Statement<'a>>,
    /// The `#if`s around the next statement.
    open_ifs: usize,
}

/// Where a statement stands.
#[derive(Clone, Copy)]
struct Place {
    certainty: Certainty,
    /// Or in a `switch`.
    in_loop: bool,
    depth: usize,
}

impl Place {
    fn at_most(self, certainty: Certainty) -> Self {
        Self { certainty: self.certainty.max(certainty), ..self }
    }
}

impl Walk<'_> {
    fn is_next(&self, offset: usize, text: &str) -> bool {
        self.tokens.get(self.at + offset).is_some_and(|token| token.is(text))
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.is_next(0, text);
        self.at += usize::from(is_next);
        is_next
    }

    /// The statements up to a `}`.
    fn block(&mut self, place: Place) -> Exit {
        let mut exit = Exit::Never;
        while self.at < self.tokens.len() && !(self.eat("}") && place.depth > 0) {
            let reached = self.statements.len();
            let certainty =
                if exit == Exit::Never { Certainty::Always } else { Certainty::Usually };
            let own = self.statement(place.at_most(certainty));
            // A `case` makes the code after a `return` live again.
            if exit == Exit::Always && !place.in_loop {
                self.statements.truncate(reached);
            }
            exit = exit.max(own);
        }
        exit
    }

    fn statement(&mut self, place: Place) -> Exit {
        self.skip_labels_and_directives();
        if self.open_ifs == 0 {
            return self.unconditional(place);
        }
        self.unconditional(place.at_most(Certainty::Sometimes)).min(Exit::Maybe)
    }

    fn skip_labels_and_directives(&mut self) {
        while let Some(token) = self.tokens.get(self.at) {
            self.at += match token.directive() {
                Some(word) => {
                    self.open_ifs += usize::from(word.starts_with("if"));
                    self.open_ifs = self.open_ifs.saturating_sub(usize::from(word == "endif"));
                    1
                }
                None if token.is("case") => {
                    let rest = &self.tokens[self.at..];
                    rest.iter().position(|token| token.is(":")).unwrap_or(0) + 1
                }
                None if token.is_name() && self.is_next(1, ":") => 2,
                None => return,
            };
        }
    }

    fn unconditional(&mut self, place: Place) -> Exit {
        let place = Place { depth: place.depth + 1, ..place };
        let branch = place.at_most(Certainty::Sometimes);
        let body = Place { in_loop: true, ..branch };
        if place.depth > MAX_DEPTH {
            self.simple(branch).min(Exit::Maybe)
        } else if self.eat("{") || self.eat("try") && self.eat("{") {
            self.block(place)
        } else if self.eat("if") {
            self.condition(place);
            let then = self.statement(branch);
            let otherwise = if self.eat("else") { self.statement(branch) } else { Exit::Never };
            if then == otherwise { then } else { Exit::Maybe }
        } else if ["for", "while", "switch", "catch"].iter().any(|word| self.eat(word)) {
            self.condition(place);
            self.statement(body).min(Exit::Maybe)
        } else if self.eat("do") {
            let runs_once = self.runs_once();
            let exit = self.statement(if runs_once { place } else { body });
            self.eat("while");
            self.condition(body);
            if runs_once { exit } else { exit.min(Exit::Maybe) }
        } else {
            self.simple(place)
        }
    }

    /// Whether the `do` just passed is a macro's `do { … } while (0)`.
    fn runs_once(&self) -> bool {
        let (body, rest) = self.tokens.split_at(closing(self.tokens, self.at));
        let rest: Vec<_> = rest.iter().take(5).map(|token| &*token.text).collect();
        let jumps = |token: &Token| token.is("break") || token.is("continue");
        matches!(rest[..], ["}", "while", "(", "0" | "false", ")"])
            && !body[self.at..].iter().any(jumps)
    }

    fn condition(&mut self, place: Place) {
        if self.is_next(0, "(") {
            let end = (closing(self.tokens, self.at) + 1).min(self.tokens.len());
            let tokens = &self.tokens[std::mem::replace(&mut self.at, end)..end];
            if !matches!(tokens, [_, constant, _] if constant.is("0") || constant.is("false")) {
                self.statements.push(Statement {
                    tokens,
                    certainty: place.certainty,
                    breaks: false,
                });
            }
        }
    }

    fn simple(&mut self, place: Place) -> Exit {
        let start = self.at;
        while let Some(token) = self.tokens.get(self.at).filter(|it| !it.is(";") && !it.is("}")) {
            // A macro from a header may need no `;`.
            let begins_another =
                matches!(&*token.text, "return" | "if") || token.directive().is_some();
            if begins_another && self.at > start {
                break;
            }
            let is_group = token.is("(") || token.is("{");
            let last = if is_group { closing(self.tokens, self.at) } else { self.at };
            self.at = (last + 1).min(self.tokens.len());
        }
        let tokens = &self.tokens[start..self.at];
        self.eat(";");
        let Some(first) = tokens.first() else { return Exit::Never };
        let breaks = !place.in_loop && matches!(&*first.text, "break" | "continue" | "YY_BREAK");
        self.statements.push(Statement { tokens, certainty: place.certainty, breaks });
        let stops = meaning_at(tokens, 0) == Some(Meaning::Stop);
        if breaks || stops || first.is("return") { Exit::Always } else { Exit::Never }
    }
}
