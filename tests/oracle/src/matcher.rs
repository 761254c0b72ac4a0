//! The reference matcher: try every rule, and keep the longest match.

use std::ops::{Range, RangeInclusive};

use regex_syntax::hir::{Hir, HirKind};

use crate::pattern::{Matches, Pattern, has_lazy_repeat, parse};
use crate::{Grammar, Group, Rule};

/// The mode, and the rule of the last item if that had one.
type Context = (usize, Option<usize>);

pub struct Oracle<'g> {
    pub grammar: &'g Grammar,
    matchers: Vec<Matcher>,
}

struct Matcher {
    pattern: Pattern,
    followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    except: Option<Pattern>,
    group: Option<Group>,
    priority: usize,
}

impl Matcher {
    fn new(rule: &Rule) -> Self {
        let hir = parse(&rule.full_pattern());
        let matches = if has_lazy_repeat(&hir) { Matches::SuccessiveBest } else { Matches::All };
        let filter = |re: &Option<String>| Some(Pattern::new(&parse(re.as_ref()?), Matches::All));
        let by_default = if rule.verbatim { 2 * rule.pattern.len() } else { priority(&hir) };
        Self {
            pattern: Pattern::new(&hir, matches),
            followed_by: filter(&rule.followed_by),
            not_followed_by: filter(&rule.not_followed_by),
            except: filter(&rule.except),
            group: rule.pattern.contains("(?<g>").then(|| Group::new(&rule.full_pattern())),
            priority: rule.priority.unwrap_or(by_default),
        }
    }

    fn longest_match(&self, text: &[u8], start: usize) -> Option<usize> {
        let ends = self.pattern.run(text, start).ends;
        let excepted = self.except.as_ref().map(|re| re.run(text, start).ends).unwrap_or_default();
        let follows = |re: &Pattern, end| !re.run(text, end).ends.is_empty();
        ends.into_iter().rev().find(|&end| {
            !excepted.contains(&end)
                && self.followed_by.as_ref().is_none_or(|re| follows(re, end))
                && !self.not_followed_by.as_ref().is_some_and(|re| follows(re, end))
        })
    }

    /// Whether a thread that is alive may yet have no way to match.
    fn has_context(&self) -> bool {
        let filters = [&self.followed_by, &self.not_followed_by, &self.except];
        self.pattern.has_dead_ends() || filters.iter().any(|filter| filter.is_some())
    }
}

fn priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => repeat.min as usize * priority(&repeat.sub),
        HirKind::Capture(group) => priority(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).sum(),
        HirKind::Alternation(parts) => parts.iter().map(priority).min().unwrap_or(0),
    }
}

impl<'g> Oracle<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, matchers: grammar.rules.iter().map(Matcher::new).collect() }
    }

    /// Whether the match at `start` may depend on what comes after `text`. With context in the
    /// grammar, the answer is always yes.
    pub fn may_wait(&self, text: &[u8], start: usize, mode: usize) -> bool {
        let looks_around =
            |rule: &Rule| rule.until.is_some() || rule.after.len() + rule.not_after.len() > 0;
        self.matchers.iter().any(Matcher::has_context)
            || self.grammar.rules.iter().any(looks_around)
            || self
                .matchers_in((mode, None))
                .any(|(_, rule)| rule.pattern.run(text, start).wants_more)
    }

    fn matchers_in(&self, (mode, previous): Context) -> impl Iterator<Item = (usize, &Matcher)> {
        let matchers = self.matchers.iter().enumerate();
        matchers.filter(move |&(index, _)| {
            let rule = &self.grammar.rules[index];
            rule.applies_in(mode) && rule.applies_after(previous)
        })
    }

    /// The group `g` in a match of the rule with this number.
    pub(crate) fn group(
        &self,
        rule: usize,
        text: &[u8],
        whole: Range<usize>,
    ) -> Option<Range<usize>> {
        self.matchers[rule].group.as_ref()?.find(text, whole)
    }

    /// The rule that wins at `start`, and the end of its match.
    pub(crate) fn winner(
        &self,
        text: &[u8],
        start: usize,
        context: Context,
    ) -> Option<(usize, usize)> {
        let mut matches = Vec::new();
        for (index, rule) in self.matchers_in(context) {
            matches.extend(rule.longest_match(text, start).map(|end| (end, rule.priority, index)));
        }
        matches.sort_unstable();
        let (end, priority, index) = matches.pop()?;
        assert!(end > start, "rule {index} matches the empty string in\n{}", self.grammar);
        if let Some(&(_, _, other)) = matches.last().filter(|m| (m.0, m.1) == (end, priority)) {
            panic!("rules {other} and {index} tie at {start}..{end} in\n{}", self.grammar);
        }
        Some((index, end))
    }

    /// Bounds on the end of the error at `start`. They are equal unless a rule has context.
    pub(crate) fn error_end(
        &self,
        text: &[u8],
        start: usize,
        context: Context,
    ) -> RangeInclusive<usize> {
        let is_boundary =
            |&at: &usize| self.grammar.bytes || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let one_character = (start + 1..).find(is_boundary).expect("the text ends");
        let (mut least, mut most) = (one_character, one_character);
        for (_, rule) in self.matchers_in(context) {
            let reach = start + rule.pattern.run(text, start).read;
            let reach = (start..=reach).rfind(is_boundary).unwrap_or(start);
            most = most.max(reach);
            if !rule.has_context()
                || (reach > least && self.can_finish(rule, &text[..reach], start))
            {
                least = least.max(reach);
            }
        }
        least..=most
    }

    /// Whether one of a few continuations of `text` lets `rule` match to its end or further.
    fn can_finish(&self, rule: &Matcher, text: &[u8], start: usize) -> bool {
        ["", "a", "b", "c", "0", " ", "\n", "é", "aa", "ab", "ba", "bb"].iter().any(|more| {
            let longer = [text, more.as_bytes()].concat();
            rule.longest_match(&longer, start).is_some_and(|end| end >= text.len())
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lex(rules: &[Rule], text: &str) -> String {
        let grammar = Grammar { rules: rules.to_vec(), ..Grammar::default() };
        let items = Oracle::new(&grammar).lex(text.as_bytes(), &[]);
        let shown = items.iter().map(|item| format!("{:?} {:?}", item.kind, item.span));
        shown.collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn errors_cover_whole_characters_that_could_begin_a_match() {
        assert_eq!(lex(&[Rule::regex("né")], "nè"), "Error 0..1, Error 1..3");
        assert_eq!(lex(&[Rule::token("wxyz"), Rule::token("x")], "wxq"), "Error 0..2, Error 2..3");
    }

    #[test]
    fn length_decides_before_priority() {
        let rules = [Rule::token("if"), Rule::regex("[a-z]+"), Rule::skip(" ")];
        assert_eq!(lex(&rules, "if iffy"), "Rule(0) 0..2, Rule(1) 3..7");
    }

    #[test]
    fn a_lazy_repeat_stops_at_its_first_chance() {
        assert_eq!(lex(&[Rule::regex("<.*?>")], "<a><b>"), "Rule(0) 0..3, Rule(0) 3..6");
    }

    #[test]
    fn lookahead_falls_back_to_a_shorter_match() {
        let rule = Rule { not_followed_by: Some("b".into()), ..Rule::regex("a+") };
        assert_eq!(lex(&[rule, Rule::token("ab")], "aaab"), "Rule(0) 0..2, Rule(1) 2..4");
    }
}
