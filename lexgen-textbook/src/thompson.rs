//! Thompson's construction, as textbooks draw it.
//!
//! It follows the pattern as it is written, so `a|b` has six states where `[ab]` has two. The end of
//! one part of a sequence is the start of the next, and states are numbered from left to right:
//!
//! ```text
//!              ┌─ε→ 2 ─a→ 3 ─ε─┐
//! (a|b)*  0 ─ε→ 1               6 ─ε→ 7       and 0 ─ε→ 7, 6 ─ε→ 1
//!              └─ε→ 4 ─b→ 5 ─ε─┘
//! ```

use std::fmt;

use lexgen_automata::{CharSet, Label, Limits, StateId};
use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Class, HirKind};

use crate::machine::{Builder, Machine, Symbol};
use crate::problem::cite;

/// What one transition reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letters {
    /// A character.
    Chars,
    /// A byte, as the character of the same number.
    Bytes,
}

/// A pattern has no automaton of this kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ThompsonError {
    /// The construction has no rule for this part of it.
    Unsupported(String),
    /// The automaton would have more than this many states.
    TooLarge(usize),
}

impl fmt::Display for ThompsonError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsupported(part) => write!(f, "Thompson's construction has no rule for {part}"),
            Self::TooLarge(limit) => write!(f, "the NFA outgrew its limit of {limit} states"),
        }
    }
}

impl std::error::Error for ThompsonError {}

type Result<T> = std::result::Result<T, ThompsonError>;

/// The automaton of some patterns. Each accepts with its index as its label, and several hang on one
/// new start state.
pub fn thompson(patterns: &[String], letters: Letters, limits: &Limits) -> Result<Machine> {
    let (builder, flags) = (Builder::default(), String::new());
    let mut construction = Construction { builder, pattern: "", flags, letters, limits };
    let start = construction.state()?;
    construction.builder.start(start);
    for (index, pattern) in patterns.iter().enumerate() {
        let nesting = u32::try_from(limits.nesting).unwrap_or(u32::MAX);
        let parsed = ast::parse::ParserBuilder::new().nest_limit(nesting).build().parse(pattern);
        let ast = parsed.map_err(|_| ThompsonError::Unsupported(cite(pattern)))?;
        (construction.pattern, construction.flags) = (pattern, String::new());
        let from = if patterns.len() == 1 { start } else { construction.after_epsilon(start)? };
        let end = construction.add(&ast, from)?;
        construction.builder.accept(end, Label::new(index));
    }
    Ok(construction.builder.finish())
}

struct Construction<'a> {
    builder: Builder,
    pattern: &'a str,
    /// The flags in force, as a prefix that gives a lone literal or class its meaning.
    flags: String,
    letters: Letters,
    limits: &'a Limits,
}

impl Construction<'_> {
    fn state(&mut self) -> Result<StateId> {
        match self.builder.state_count() {
            count if count < self.limits.nfa_states => Ok(self.builder.state(count.to_string())),
            _ => Err(ThompsonError::TooLarge(self.limits.nfa_states)),
        }
    }

    fn after(&mut self, from: StateId, symbol: &Symbol) -> Result<StateId> {
        let to = self.state()?;
        self.builder.transition(from, symbol, to);
        Ok(to)
    }

    fn after_epsilon(&mut self, from: StateId) -> Result<StateId> {
        self.after(from, &Symbol::Epsilon)
    }

    fn text(&self, span: &ast::Span) -> &str {
        &self.pattern[span.start.offset..span.end.offset]
    }

    fn unsupported(&self, kind: &str, span: &ast::Span) -> ThompsonError {
        ThompsonError::Unsupported(format!("{kind} {}", cite(self.text(span))))
    }

    /// Adds the automaton of `ast` from the state `from`, and returns its end.
    fn add(&mut self, ast: &Ast, from: StateId) -> Result<StateId> {
        match ast {
            Ast::Empty(_) => self.after_epsilon(from),
            Ast::Flags(set) => self.set_flags(&set.flags).map(|()| from),
            Ast::Assertion(assertion) => match assertion.kind {
                // A word is matched from end to end, so these say nothing.
                AssertionKind::StartLine if assertion.span.start.offset == 0 => Ok(from),
                AssertionKind::EndLine if assertion.span.end.offset == self.pattern.len() => {
                    Ok(from)
                }
                _ => Err(self.unsupported("the assertion", &assertion.span)),
            },
            Ast::Group(group) => {
                let outer = self.flags.len();
                group.flags().map_or(Ok(()), |flags| self.set_flags(flags))?;
                let end = self.add(&group.ast, from);
                self.flags.truncate(outer);
                end
            }
            Ast::Concat(concat) => concat.asts.iter().try_fold(from, |at, ast| self.add(ast, at)),
            Ast::Alternation(alternation) => self.union(&alternation.asts, from),
            Ast::Repetition(repetition) => self.repetition(repetition, from),
            _ => self.leaf(ast.span())?.iter().try_fold(from, |at, symbol| self.after(at, symbol)),
        }
    }

    fn set_flags(&mut self, flags: &ast::Flags) -> Result<()> {
        if flags.flag_state(Flag::SwapGreed) == Some(true) {
            return Err(self.unsupported("the lazy repeats of", &flags.span));
        }
        if !flags.items.is_empty() {
            self.flags = format!("{}(?{})", self.flags, self.text(&flags.span));
        }
        Ok(())
    }

    /// `a|b|c` is `(a|b)|c`.
    fn union(&mut self, choices: &[Ast], from: StateId) -> Result<StateId> {
        let mut forks = vec![from];
        for index in 1..choices.len() {
            forks.push(self.after_epsilon(forks[index - 1])?);
        }
        let mut end = self.add(&choices[0], forks[choices.len() - 1])?;
        for (choice, &fork) in choices[1..].iter().zip(forks.iter().rev().skip(1)) {
            let start = self.after_epsilon(fork)?;
            let other_end = self.add(choice, start)?;
            end = self.after_epsilon(end)?;
            self.builder.transition(other_end, &Symbol::Epsilon, end);
        }
        Ok(end)
    }

    fn repetition(&mut self, repetition: &ast::Repetition, from: StateId) -> Result<StateId> {
        if !repetition.greedy {
            return Err(self.unsupported("the lazy repeat", &repetition.span));
        }
        let ast = &*repetition.ast;
        let (min, max) = match repetition.op.kind {
            RepetitionKind::OneOrMore => return self.wrap(ast, from, Shortcuts::Back),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let at = (0..min).try_fold(from, |at, _| match self.add(ast, at)? {
            // Each copy must cost a state, or the limit would not bound the time.
            end if end == at => self.after_epsilon(at),
            end => Ok(end),
        })?;
        match max {
            Some(0) => self.after_epsilon(at),
            Some(max) => (min..max).try_fold(at, |at, _| self.wrap(ast, at, Shortcuts::Past)),
            None => self.wrap(ast, at, Shortcuts::Both),
        }
    }

    /// `?`, `+` or `*`: a new start and a new end around the automaton of `ast`.
    fn wrap(&mut self, ast: &Ast, from: StateId, shortcuts: Shortcuts) -> Result<StateId> {
        let inner_start = self.after_epsilon(from)?;
        let inner_end = self.add(ast, inner_start)?;
        let end = self.after_epsilon(inner_end)?;
        if shortcuts != Shortcuts::Past {
            self.builder.transition(inner_end, &Symbol::Epsilon, inner_start);
        }
        if shortcuts != Shortcuts::Back {
            self.builder.transition(from, &Symbol::Epsilon, end);
        }
        Ok(end)
    }

    /// What a literal, a class or a dot reads. Only a literal can take several bytes.
    fn leaf(&self, span: &ast::Span) -> Result<Vec<Symbol>> {
        let mut parser = ParserBuilder::new().utf8(self.letters == Letters::Chars).build();
        let refused = || self.unsupported("the bytes of", span);
        let hir = parser.parse(&format!("{}{}", self.flags, self.text(span)));
        let one = |c: char| Symbol::Chars(c.into());
        let set = match (hir.map_err(|_| refused())?.kind(), self.letters) {
            (HirKind::Literal(text), Letters::Bytes) => {
                return Ok(text.0.iter().map(|&byte| one(byte.into())).collect());
            }
            (HirKind::Literal(text), Letters::Chars) => {
                return Ok(String::from_utf8_lossy(&text.0).chars().map(one).collect());
            }
            (HirKind::Class(Class::Bytes(class)), _) => {
                CharSet::from_ranges(class.iter().map(|r| r.start().into()..=r.end().into()))
            }
            (HirKind::Class(Class::Unicode(class)), letters)
                if letters == Letters::Chars || class.is_ascii() =>
            {
                CharSet::from_ranges(class.iter().map(|range| range.start()..=range.end()))
            }
            _ => return Err(refused()),
        };
        Ok(vec![Symbol::Chars(set)])
    }
}

/// The ε-transitions that make a repeat: past its part, back to the part's start, or both.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shortcuts {
    Past,
    Back,
    Both,
}
