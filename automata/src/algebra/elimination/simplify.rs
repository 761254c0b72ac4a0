//! Constructors for terms that apply the identities of regular expressions as they go.

use super::term::{EPSILON, Repeat, Term, TermId, Terms};

/// How many choices deep common factors are taken out at once. It bounds the recursion.
const FACTORING_DEPTH: usize = 6;
/// The longest body that is compared with its neighbors in a sequence.
const LONGEST_BODY: usize = 32;

impl Terms {
    pub(super) fn concat(&mut self, terms: &[TermId]) -> TermId {
        let mut parts: Vec<TermId> = terms.iter().flat_map(|&term| self.factors(term)).collect();
        parts.reverse();
        let mut done: Vec<TermId> = Vec::with_capacity(parts.len());
        while let Some(part) = parts.pop() {
            if let Some(joined) = done.last().and_then(|&last| self.join(last, part)) {
                done.pop();
                parts.push(joined);
            } else if let Some(longer) = self.absorb(&mut done, part, &mut parts) {
                parts.push(longer);
            } else {
                done.push(part);
            }
        }
        self.sequence(done)
    }

    pub(super) fn either(&mut self, left: TermId, right: TermId) -> TermId {
        self.choose(left, right, FACTORING_DEPTH)
    }

    /// `(x+|y?)*` is `(x|y)*`, and so is `(x*y*)*`.
    pub(super) fn star(&mut self, term: TermId) -> TermId {
        let parts = match self.get(term) {
            Term::Sequence(parts) if self.is_nullable(term) => parts.clone(),
            _ => self.alternatives(term).0,
        };
        let mut body = None;
        for part in parts {
            let repeat = self.as_repeat(part);
            let bare = if repeat.min <= 1 { repeat.body } else { part };
            body = Some(body.map_or(bare, |body| self.either(body, bare)));
        }
        self.repeat(Repeat { body: body.unwrap_or(EPSILON), min: 0, max: None })
    }

    /// `x{a,b} x{c,d}` is `x{a+c,b+d}`.
    fn join(&mut self, left: TermId, right: TermId) -> Option<TermId> {
        let (left, right) = (self.as_repeat(left), self.as_repeat(right));
        let max = left.max.zip(right.max).map(|(left, right)| left + right);
        (left.body == right.body)
            .then(|| self.repeat(Repeat { min: left.min + right.min, max, ..left }))
    }

    /// `y (xy)* x` is `(yx)+`, where `x` or `y` may be empty. Takes `y` off the end of `before`
    /// and `x` off the end of `after`, which is in reverse order.
    fn absorb(
        &mut self,
        before: &mut Vec<TermId>,
        term: TermId,
        after: &mut Vec<TermId>,
    ) -> Option<TermId> {
        let &Term::Repeat(Repeat { body, min, max }) = self.get(term) else { return None };
        let Term::Sequence(body) = self.get(body) else { return None };
        if body.len() > LONGEST_BODY {
            return None;
        }
        let (x, y) = (0..=body.len())
            .map(|cut| body.split_at(cut))
            .find(|(x, y)| before.ends_with(y) && after.iter().rev().take(x.len()).eq(x.iter()))?;
        before.truncate(before.len() - y.len());
        after.truncate(after.len() - x.len());
        let body = self.sequence([y, x].concat());
        Some(self.repeat(Repeat { body, min: min + 1, max: max.map(|max| max + 1) }))
    }

    fn choose(&mut self, left: TermId, right: TermId, depth: usize) -> TermId {
        let (mut choices, left_empty) = self.alternatives(left);
        let (added, right_empty) = self.alternatives(right);
        for new in added {
            let merged = choices
                .iter()
                .enumerate()
                .find_map(|(index, &old)| Some((index, self.merge(old, new, depth)?)));
            match merged {
                Some((index, term)) => _ = choices.splice(index..=index, self.choices(term)),
                None => choices.push(new),
            }
        }
        let term = match choices[..] {
            [] => EPSILON,
            [only] => only,
            _ => self.intern(Term::Choice(choices)),
        };
        if left_empty || right_empty {
            self.repeat(Repeat { body: term, min: 0, max: Some(1) })
        } else {
            term
        }
    }

    /// One term for two alternatives, if there is a simpler one than their choice.
    fn merge(&mut self, left: TermId, right: TermId, depth: usize) -> Option<TermId> {
        if let (Term::Set(left), Term::Set(right)) = (self.get(left), self.get(right)) {
            return Some(self.set(left.union(right)));
        }
        let (a, b) = (self.as_repeat(left), self.as_repeat(right));
        let reaches = |low: Repeat, high: Repeat| low.max.is_none_or(|max| max + 1 >= high.min);
        if a.body == b.body && reaches(a, b) && reaches(b, a) {
            let max = a.max.zip(b.max).map(|(a, b)| a.max(b));
            return Some(self.repeat(Repeat { min: a.min.min(b.min), max, ..a }));
        }
        self.factor(left, right, depth.checked_sub(1)?)
    }

    /// `pxs|pys` is `p(x|y)s`.
    fn factor(&mut self, left: TermId, right: TermId, depth: usize) -> Option<TermId> {
        if self.ends(left).into_iter().zip(self.ends(right)).all(|(left, right)| left != right) {
            return None;
        }
        let (left, right) = (self.factors(left), self.factors(right));
        let same = |(left, right): &(&TermId, &TermId)| left == right;
        let (prefix, left) = left.split_at(left.iter().zip(&right).take_while(same).count());
        let right = &right[prefix.len()..];
        let shared = left.iter().rev().zip(right.iter().rev()).take_while(same).count();
        let (left, suffix) = left.split_at(left.len() - shared);
        let [prefix, left, right, suffix] = [prefix, left, &right[..right.len() - shared], suffix]
            .map(|parts| self.sequence(parts.to_vec()));
        let middle = self.choose(left, right, depth);
        Some(self.concat(&[prefix, middle, suffix]))
    }

    fn repeat(&mut self, mut repeat: Repeat) -> TermId {
        let optional = (repeat.min, repeat.max) == (0, Some(1));
        let once = (repeat.min, repeat.max) == (1, Some(1));
        if repeat.body == EPSILON || once || optional && self.is_nullable(repeat.body) {
            return repeat.body;
        }
        // `(x{1,n})?` is `x{0,n}`, and `(x+)*` is `x*`.
        if let &Term::Repeat(inner @ Repeat { min: ..=1, .. }) = self.get(repeat.body)
            && (optional || repeat.max.is_none())
        {
            repeat = Repeat {
                body: inner.body,
                min: inner.min * repeat.min,
                max: repeat.max.and(inner.max),
            };
        }
        self.intern(Term::Repeat(repeat))
    }

    fn sequence(&mut self, parts: Vec<TermId>) -> TermId {
        if let [only] = parts[..] { only } else { self.intern(Term::Sequence(parts)) }
    }

    /// Any term as a sequence.
    fn factors(&self, term: TermId) -> Vec<TermId> {
        if let Term::Sequence(parts) = self.get(term) { parts.clone() } else { vec![term] }
    }

    /// The first and the last of the [`factors`](Self::factors).
    fn ends(&self, term: TermId) -> [Option<TermId>; 2] {
        match self.get(term) {
            Term::Sequence(parts) => [parts.first().copied(), parts.last().copied()],
            _ => [Some(term); 2],
        }
    }

    /// Any term as a choice.
    fn choices(&self, term: TermId) -> Vec<TermId> {
        if let Term::Choice(parts) = self.get(term) { parts.clone() } else { vec![term] }
    }

    /// Any term as a choice, and whether ε is to be added to it.
    fn alternatives(&self, term: TermId) -> (Vec<TermId>, bool) {
        match *self.get(term) {
            _ if term == EPSILON => (Vec::new(), true),
            Term::Repeat(Repeat { body, min: 0, max: Some(1) }) => (self.choices(body), true),
            _ => (self.choices(term), false),
        }
    }

    /// Any term as a repeat.
    fn as_repeat(&self, term: TermId) -> Repeat {
        match *self.get(term) {
            Term::Repeat(repeat) => repeat,
            _ => Repeat { body: term, min: 1, max: Some(1) },
        }
    }
}
