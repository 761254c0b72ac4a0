//! Groups and closers, found the slow way.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{self, NFA};
use regex_automata::{Anchored, Input, MatchKind};

use crate::Rule;
use crate::pattern::parse;

/// The group `g` of a pattern, as the `regex` crate finds it.
pub struct Group(PikeVM);

impl Group {
    pub fn new(pattern: &str) -> Self {
        let config = thompson::Config::new().utf8(false);
        let nfa = NFA::compiler().configure(config).build_from_hir(&parse(pattern));
        // The search then goes on to the longest match, and takes the most preferred way to it.
        let to_the_end = PikeVM::config().match_kind(MatchKind::All);
        let built =
            PikeVM::builder().configure(to_the_end).build_from_nfa(nfa.expect("a small pattern"));
        Self(built.expect("a sound NFA"))
    }

    /// Where it lies in the match `text[whole]`. Panics if that is no match.
    pub fn find(&self, text: &[u8], whole: Range<usize>) -> Option<Range<usize>> {
        let (mut cache, mut captures) = (self.0.create_cache(), self.0.create_captures());
        self.0.search(
            &mut cache,
            &Input::new(text).range(whole.clone()).anchored(Anchored::Yes),
            &mut captures,
        );
        assert_eq!(captures.get_match().map(|found| found.range()), Some(whole));
        captures.get_group_by_name("g").map(|span| span.range())
    }
}

/// The value of a token whose field holds this span.
pub fn span_value(span: Option<Range<usize>>) -> u64 {
    span.map_or(0, |span| (span.start as u64 + 1) << 32 | span.end as u64)
}

/// Where the token ends whose rule has matched `text[opener]`, if it is closed.
pub(crate) fn token_end(
    rule: &Rule,
    text: &[u8],
    opener: Range<usize>,
    group: &[u8],
) -> Option<usize> {
    let Some(until) = &rule.until else { return Some(opener.end) };
    let closer = Vec::from_iter(until.split("{g}").map(str::as_bytes)).join(group);
    let (mut at, mut depth) = (opener.end, 1);
    while depth > 0 {
        let rest = text.get(at..)?;
        if rest.starts_with(&closer) {
            (at, depth) = (at + closer.len(), depth - 1);
        } else if rule.nested && rest.starts_with(&text[opener.clone()]) {
            (at, depth) = (at + opener.len(), depth + 1);
        } else {
            at += 1;
        }
    }
    Some(at)
}
