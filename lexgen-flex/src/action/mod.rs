//! What an action does to the tokens, in the terms of a rule. Whatever has no such terms is named.

mod outside;
mod returned;

use std::ops::Range;

use crate::c::{self, Certainty, Exit, Flow, Meaning, Program, Statement, Token, meaning_at};
use crate::file::{ConditionId, Scanner};
use crate::remark::Notice;
pub(crate) use outside::outside_actions;
pub(crate) use returned::Name;

#[derive(Clone, Debug, Default)]
pub(crate) struct Action {
    pub effect: Effect,
    pub then: Option<Then>,
    /// The tokens that only some of its paths return.
    pub others: Vec<Name>,
    /// Whether it has code that `effect` and `then` do not stand for.
    pub has_more_code: bool,
    pub rejects: bool,
    pub notices: Vec<Notice>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Effect {
    Token(Name),
    #[default]
    Skip,
    More,
    /// There are no more tokens.
    Stop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Then {
    Switch(ConditionId),
    Push(ConditionId),
    Pop,
}

const IN_CALLBACK: &str = "in a callback, call `switch_mode`, `push_mode` or `pop_mode`";

struct Reader<'a> {
    scanner: &'a Scanner,
    program: &'a Program,
    action: Action,
    /// How each path that leaves early ends, and where.
    exits: Vec<(Effect, Range<usize>)>,
    /// A `yymore()` that always runs.
    more: Option<Range<usize>>,
    /// An assignment to `yyleng`, which changes what `yymore` keeps.
    resize: Option<Range<usize>>,
    /// What matters only in an action that seems to yield nothing.
    doubts: Vec<Notice>,
}

impl Action {
    pub(crate) fn read(
        source: &[u8],
        code: Range<usize>,
        scanner: &Scanner,
        program: &Program,
    ) -> Self {
        let (action, exits, more, resize, doubts) = Default::default();
        let mut reader = Reader { scanner, program, action, exits, more, resize, doubts };
        let written = c::tokenize(source, code.clone());
        let tokens = program.expand(&written).unwrap_or_else(|| {
            reader.differs(code, "the macros of this action are too large to follow".into(), None);
            written
        });
        let flow = Flow::of(&tokens);
        flow.statements.iter().for_each(|statement| reader.statement(statement));
        reader.finish(flow.exit)
    }
}

impl Reader<'_> {
    fn differs(&mut self, span: Range<usize>, message: String, help: Option<&'static str>) {
        self.action.has_more_code = true;
        self.action.notices.push(Notice { help, ..Notice::difference(span, message) });
    }

    fn statement(&mut self, &Statement { tokens, certainty, breaks }: &Statement) {
        let (first, mut certainty) = (&tokens[0], certainty);
        let is_return = first.is("return");
        let mut is_understood = breaks || is_return || meaning_at(tokens, 0).is_some();
        for (index, token) in tokens.iter().enumerate() {
            match meaning_at(tokens, index) {
                // Bison's grammars may well have tokens called BEGIN and REJECT.
                Some(_) if is_return && tokens.len() - index <= 2 && token.is_in_capitals() => {}
                Some(meaning) => self.word(meaning, &tokens[index..], certainty),
                None if matches!(&*token.text, "?" | "&&" | "||") => {
                    certainty = Certainty::Sometimes
                }
                None => self.call(token),
            }
        }
        if tokens.iter().find(|token| token.is_name()).is_some_and(|name| name.is("yyleng"))
            && !first.is("(")
        {
            self.resize = Some(span_of(tokens));
        }
        if is_return {
            let returned = returned::read(&tokens[1..], self.program);
            is_understood = returned.is_whole;
            if returned.is_computed {
                let message = "C code computes this token, so the rule yields one variant for all";
                let help = "split the rule, or choose the variant in a callback";
                self.differs(span_of(tokens), message.into(), Some(help));
            }
            self.exits.push((returned.name.map_or(Effect::Stop, Effect::Token), span_of(tokens)));
        } else if breaks {
            self.exits.push((Effect::Skip, first.span.clone()));
        } else if first.is("goto") {
            self.differs(span_of(tokens), "`goto` is not followed".into(), None);
        } else if !is_understood && self.is_macro_call(tokens) {
            let message = format!("the macro `{}` cannot be followed, and may return", first.text);
            let help = "the rule skips its match; if that is wrong, move it to a variant";
            self.doubts.push(Notice::difference(first.span.clone(), message).help(help));
        }
        self.action.has_more_code |= !is_understood || certainty != Certainty::Always;
    }

    fn is_macro_call(&self, tokens: &[Token]) -> bool {
        self.program.may_hide_return(&tokens[0]) && tokens.get(1).is_none_or(|next| next.is("("))
    }

    /// A name that may be one of the file's own functions.
    fn call(&mut self, name: &Token) {
        let through = |word: &Token| format!("`{}` uses `{}`", name.text, word.text);
        if let Some(word) = self.program.acts_through(&name.text) {
            let message = format!("{}, which is not carried over", through(word));
            self.differs(name.span.clone(), message, Some("port the function as a callback"));
        } else if let Some(word) = self.program.stops_through(&name.text) {
            let message = format!("{}, but the rule only skips its match", through(word));
            let help = "to report the text, move the rule to a variant";
            self.doubts.push(Notice::difference(name.span.clone(), message).help(help));
        }
    }

    /// `tokens` starts with the word.
    fn word(&mut self, meaning: Meaning, tokens: &[Token], certainty: Certainty) {
        let Token { text, span } = tokens[0].clone();
        match meaning {
            Meaning::Stop => self.exits.push((Effect::Stop, span)),
            Meaning::Foreign(help) => {
                self.action.rejects |= text == "REJECT";
                self.differs(span, format!("`{text}` is not carried over"), Some(help));
            }
            _ if certainty == Certainty::Sometimes => {
                let message = format!("this `{text}` is conditional, and is not carried over");
                self.differs(span, message, (meaning != Meaning::More).then_some(IN_CALLBACK));
            }
            _ => {
                if certainty == Certainty::Usually {
                    let message =
                        format!("this `{text}` is conditional, but the rule always does it");
                    self.differs(span.clone(), message, None);
                }
                match meaning {
                    Meaning::More => self.more = Some(span),
                    Meaning::Pop => self.change(Then::Pop, span),
                    _ => self.enter(meaning, tokens),
                }
            }
        }
    }

    /// `BEGIN X`, `BEGIN(X)` or `yy_push_state(X, scanner)`.
    fn enter(&mut self, meaning: Meaning, tokens: &[Token]) {
        let mut rest = tokens[1..].iter().skip_while(|token| token.is("("));
        let target = rest.next().filter(|_| rest.next().is_none_or(|it| it.is(")") || it.is(",")));
        let name = target.map_or("", |target| &target.text);
        let conditions = &self.scanner.conditions;
        let by_number = name.parse().ok().filter(|&number| number < conditions.len());
        let found = conditions.iter().position(|known| known.name == name).or(by_number);
        let span = tokens[0].span.clone();
        match (meaning, found.map(ConditionId)) {
            (Meaning::Begin, Some(target)) => self.change(Then::Switch(target), span),
            (Meaning::Begin, None) if matches!(name, "YY_START" | "YYSTATE") => {}
            (_, Some(target)) => self.change(Then::Push(target), span),
            (_, None) => {
                let message = format!("C code computes the target of this `{}`", tokens[0].text);
                let help = "to return to an earlier mode, use `push` and `pop`";
                self.differs(span, message + ", so it is not carried over", Some(help));
            }
        }
    }

    /// A rule has one change of mode, which can often stand for two.
    fn change(&mut self, next: Then, span: Range<usize>) {
        self.action.then = match (self.action.then, next) {
            (None, _) | (Some(Then::Switch(_)), Then::Switch(_) | Then::Pop) => Some(next),
            (Some(Then::Push(_)), Then::Switch(target)) => Some(Then::Push(target)),
            (Some(Then::Push(_)), Then::Pop) => None,
            (Some(Then::Pop), Then::Push(target)) => Some(Then::Switch(target)),
            (first, _) => {
                let message = "a rule changes the mode once, so this change is not carried over";
                self.differs(span, message.into(), Some(IN_CALLBACK));
                first
            }
        };
    }

    /// The rule does what the path to the end of the action does or, if there is none, its last
    /// `return`.
    fn finish(mut self, exit: Exit) -> Action {
        let exits = std::mem::take(&mut self.exits);
        let last_token = exits.iter().rev().find(|(effect, _)| matches!(effect, Effect::Token(_)));
        let chosen = last_token.or(exits.last()).filter(|_| exit == Exit::Always);
        let effect = chosen.map_or(Effect::Skip, |(effect, _)| effect.clone());
        for (other, span) in exits.into_iter().filter(|(other, _)| *other != effect) {
            let usual = match &effect {
                Effect::Token(name) => format!("yields `{}`", name.text),
                _ => "goes on without a token".to_owned(),
            };
            let message = format!("this way out is conditional, and the rule always {usual}");
            self.differs(span, message, Some("choose in a callback, which can skip or fail too"));
            if let Effect::Token(name) = other {
                self.action.others.push(name);
            }
        }
        self.action.effect = match (effect, self.more.take()) {
            (Effect::Skip, Some(_)) => {
                if let Some(span) = self.resize.take() {
                    self.differs(
                        span,
                        "`more` keeps the whole match, whatever `yyleng` is".into(),
                        None,
                    );
                }
                Effect::More
            }
            (Effect::Token(name), Some(span)) => {
                let message =
                    "`yymore` beside a `return` is not carried over: tokens cannot overlap";
                self.differs(span, message.into(), None);
                Effect::Token(name)
            }
            (effect, _) => effect,
        };
        if matches!(self.action.effect, Effect::Skip | Effect::More) {
            self.action.notices.append(&mut self.doubts);
        }
        self.action
    }
}

/// From the first token to the last, unless a macro has mixed their places.
fn span_of(tokens: &[Token]) -> Range<usize> {
    let first = &tokens[0].span;
    first.start..tokens[tokens.len() - 1].span.end.max(first.end)
}
