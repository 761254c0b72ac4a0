//! From a scanner's rules and actions to those of an enum.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lexgen_automata::CharSet;

use crate::action::{Action, Effect, Name, Then, outside_actions};
use crate::c::Program;
use crate::context::{self, Contexts, Parts, Ranked};
use crate::file::{ConditionId, Scanner};
use crate::names;
use crate::pattern::{Pattern, Regex, all_bytes};
use crate::remark::{Notice, Result, text};

/// All that the enum says.
#[derive(Default)]
pub(crate) struct Lexer {
    /// A name for each start condition, and where it is declared.
    pub modes: Vec<(String, Range<usize>)>,
    pub variants: Vec<String>,
    pub rules: Vec<Rule>,
    /// For each mode, what it yields at the end of input.
    pub at_end: Vec<Vec<String>>,
    pub unmatched: Option<String>,
    pub rejects: bool,
    /// What belongs to no rule with a pattern.
    pub general: Vec<Comment>,
}

pub(crate) struct Rule {
    pub pattern: Pattern,
    pub parts: Vec<Parts>,
    pub priority: usize,
    pub yields: Yield,
    pub then: Option<Then>,
    pub comment: Comment,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Yield {
    Variant(String),
    Skip,
    More,
}

/// What a reader of the enum should know of a place in the scanner.
pub(crate) struct Comment {
    pub span: Range<usize>,
    /// An action that does more than the enum.
    pub code: Option<String>,
    pub notices: Vec<Notice>,
}

impl Lexer {
    pub(crate) fn notices(&self) -> impl Iterator<Item = &Notice> {
        let comments = self.rules.iter().map(|rule| &rule.comment).chain(&self.general);
        comments.flat_map(|comment| &comment.notices)
    }
}

pub(crate) fn lexer(source: &[u8], scanner: &Scanner) -> Result<Lexer> {
    let mut codes: Vec<_> = scanner.rules.iter().map(|rule| rule.action.clone()).collect();
    codes.dedup();
    let declarations = [&scanner.declarations[..], &scanner.loose_code].concat();
    let program = Program::new(source, &declarations, &codes);
    let read = |code: &Range<usize>| Action::read(source, code.clone(), scanner, &program);
    let actions: HashMap<_, _> = codes.iter().map(|code| (code.clone(), read(code))).collect();
    let mut translator = Translator::new(source, scanner, &actions);
    let ranked = context::rank(&scanner.rules);
    let contexts = Contexts::new(&ranked)?;
    for (index, rule) in ranked.iter().enumerate() {
        translator.add_rule(rule, contexts.parts(index), contexts.overlaps(index));
    }
    translator.add_ends();
    translator.add_default_rule(&ranked);
    let notices = outside_actions(source, scanner, &program);
    translator.lexer.general.push(Comment { span: scanner.separator.clone(), code: None, notices });
    Ok(translator.lexer)
}

struct Translator<'a> {
    source: &'a [u8],
    scanner: &'a Scanner,
    /// By the places of their code.
    actions: &'a HashMap<Range<usize>, Action>,
    /// The names that the C code returns, which no made-up name may take.
    reserved: HashSet<&'a str>,
    variants: HashMap<Name, String>,
    lexer: Lexer,
}

impl<'a> Translator<'a> {
    fn new(
        source: &'a [u8],
        scanner: &'a Scanner,
        actions: &'a HashMap<Range<usize>, Action>,
    ) -> Self {
        let mut lexer =
            Lexer { rejects: actions.values().any(|it| it.rejects), ..Lexer::default() };
        for condition in &scanner.conditions {
            let is_taken = |name: &str| lexer.modes.iter().any(|(known, _)| known == name);
            let name = names::unused(names::identifier(&condition.name), is_taken);
            lexer.modes.push((name, condition.span.clone()));
        }
        let returned = actions.values().flat_map(|action| {
            let usual = if let Effect::Token(name) = &action.effect { Some(name) } else { None };
            action.others.iter().chain(usual)
        });
        let reserved = returned.filter(|name| name.is_written).map(|name| &*name.text).collect();
        Self { source, scanner, actions, reserved, variants: HashMap::new(), lexer }
    }

    fn variant(&mut self, name: &Name) -> String {
        if let Some(variant) = self.variants.get(name) {
            return variant.clone();
        }
        let is_own = |text: &str| name.is_written && text == name.text;
        let is_taken = |text: &str| {
            !is_own(text)
                && (self.reserved.contains(text) || self.lexer.variants.iter().any(|it| it == text))
        };
        let variant = names::unused(names::identifier(&name.text), is_taken);
        self.variants.insert(name.clone(), variant.clone());
        self.lexer.variants.push(variant.clone());
        variant
    }

    /// Also declares the tokens that the action returns only sometimes, for a callback to use.
    fn comment(&mut self, span: &Range<usize>, code: &Range<usize>) -> Comment {
        let action = &self.actions[code];
        action.others.iter().for_each(|name| _ = self.variant(name));
        let code = action.has_more_code.then(|| text(&self.source[code.clone()]));
        Comment { span: span.clone(), code, notices: action.notices.clone() }
    }

    fn add_rule(
        &mut self,
        ranked: &Ranked,
        (parts, unsplit): (Vec<Parts>, Option<Notice>),
        overlaps: bool,
    ) {
        let &Ranked { rule, pattern, priority } = ranked;
        let action = &self.actions[&rule.action];
        let yields = match &action.effect {
            Effect::Token(name) => Yield::Variant(self.variant(name)),
            Effect::Stop => Yield::Variant(self.variant(&Name::made("Stop"))),
            Effect::Skip => Yield::Skip,
            Effect::More => Yield::More,
        };
        let mut comment = self.comment(&rule.span, &rule.action);
        comment.notices.extend(unsplit);
        let differs = |message: &str| Notice::difference(rule.span.clone(), message);
        if action.effect == Effect::Stop {
            let notice =
                differs("this rule ends the scanning, but a lexer goes on after its token");
            comment.notices.push(notice.help("stop when the lexer yields `Stop`"));
        } else if yields == Yield::More
            && self.lexer.rules.iter().all(|it| it.yields != Yield::More)
        {
            let message =
                "if the input ends after a `yymore`, flex drops the text; `more` makes it an error";
            comment.notices.push(Notice::note(rule.span.clone(), message));
        }
        comment.notices.extend(self.trail_notices(ranked, overlaps));
        let (pattern, then) = (pattern.clone(), action.then);
        self.lexer.rules.push(Rule { pattern, parts, priority, yields, then, comment });
    }

    /// Where flex does something else with a trailing context than its manual says, or than we can.
    fn trail_notices(&self, &Ranked { rule, pattern, .. }: &Ranked, overlaps: bool) -> Vec<Notice> {
        let Some(trail) = &pattern.trail else { return Vec::new() };
        // Only then does flex search for the end of the head, and it takes the last that it saw.
        let is_searched = pattern.head.has_variable_length && trail.has_variable_length
            || rule.follows_bar
            || self.scanner.is_lex;
        let is_anchored =
            |rule: &crate::file::Rule| rule.pattern.as_ref().is_some_and(|it| it.at_line_start);
        let forgets_column = rule.follows_bar
            && self.source[rule.span.clone()].ends_with(b"$")
            && self.scanner.rules.iter().any(is_anchored);
        let cases = [
            (
                pattern.head.is_nullable,
                "flex can match this with no text before its trailing context",
                "a match here is never empty, so that case is lost",
            ),
            (
                overlaps && is_searched,
                "dangerous trailing context: flex may end the token inside it",
                "here it ends at the last place where the context holds",
            ),
            (
                forgets_column,
                "after `|`, the trailing context `$` makes flex 2.6 lose track of where lines start",
                "here `^` holds at the start of a line only; in C, write `/\\n` for `$`",
            ),
        ];
        let found = cases.into_iter().filter(|case| case.0);
        found
            .map(|(_, what, help)| Notice::difference(rule.span.clone(), what).help(help))
            .collect()
    }

    /// An `<<EOF>>` action that changes the start condition is followed by that condition's.
    fn add_ends(&mut self) {
        let mut ends = HashMap::new();
        for rule in self.scanner.rules.iter().filter(|rule| rule.pattern.is_none()) {
            let (action, mut comment) =
                (&self.actions[&rule.action], self.comment(&rule.span, &rule.action));
            if action.then == Some(Then::Pop) {
                let message =
                    "after this pop, flex goes on to the `<<EOF>>` rule of the condition below";
                comment.notices.push(Notice::difference(rule.span.clone(), message));
            }
            self.lexer.general.push(comment);
            ends.extend(rule.conditions.iter().map(|&condition| (condition, action)));
        }
        for first in (0..self.scanner.conditions.len()).map(ConditionId) {
            let (mut tokens, mut seen, mut condition) = (Vec::new(), HashSet::new(), first);
            while let Some(action) = ends.get(&condition).filter(|_| seen.insert(condition)) {
                if let Effect::Token(name) = &action.effect {
                    tokens.push(self.variant(name));
                }
                match action.then {
                    Some(Then::Switch(next) | Then::Push(next))
                        if action.effect != Effect::Stop =>
                    {
                        condition = next;
                    }
                    _ => break,
                }
            }
            self.lexer.at_end.push(tokens);
        }
    }

    /// Flex copies one byte that nothing matches to its output. The enum yields it as a variant.
    fn add_default_rule(&mut self, rules: &[Ranked]) {
        let mut left = vec![all_bytes(); self.scanner.conditions.len()];
        for Ranked { rule, pattern, .. } in rules {
            if !pattern.at_line_start && pattern.trail.as_ref().is_none_or(|it| it.is_nullable) {
                let taken = pattern.head.single_bytes();
                rule.conditions.iter().for_each(|id| left[id.0] = left[id.0].difference(&taken));
            }
        }
        let conditions: Vec<_> = (0..left.len()).filter(|&id| !left[id].is_empty()).collect();
        if conditions.is_empty() || self.scanner.jams {
            return;
        }
        let variant = self.variant(&Name::made("Unmatched"));
        let notices = conditions.iter().map(|&id| self.default_note(id, &left[id], &variant));
        let comment = Comment {
            span: self.scanner.separator.clone(),
            code: None,
            notices: notices.collect(),
        };
        self.lexer.unmatched = Some(variant.clone());
        self.lexer.rules.push(Rule {
            pattern: Pattern { at_line_start: false, head: Regex::set(all_bytes()), trail: None },
            parts: vec![Parts::whole(conditions.into_iter().map(ConditionId).collect())],
            priority: 0,
            yields: Yield::Variant(variant),
            then: None,
            comment,
        });
    }

    fn default_note(&self, condition: usize, bytes: &CharSet, variant: &str) -> Notice {
        let (name, span) = &self.lexer.modes[condition];
        let place =
            if self.lexer.modes.len() > 1 { format!("in `{name}`, ") } else { String::new() };
        let bytes = bytes.describe_bytes(40);
        let message =
            format!("{place}flex's default rule can echo `{bytes}`, which is `{variant}` here");
        Notice::note(span.clone(), message)
    }
}
