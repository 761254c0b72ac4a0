//! Holds the diagnostics on random grammars against the oracle, run on every short input.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_codegen::__private::analysis::{self, Distance, Example};
use lexgen_codegen::__private::check::check;
use lexgen_codegen::__private::grammar::ModeId;
use lexgen_oracle::{Grammar, Kind, Oracle, Rule};

use super::compile;

/// Long enough for any witness about these patterns.
const LENGTH: u32 = 5;
const PATTERNS: [&str; 12] =
    ["a", "[ab]", "ab", "a+", "[ab]+", "ab?", "a+b", "aba", "a[ab]*?b", "b", "a$", "(?s)."];
const CONTEXTS: [&str; 6] = ["a", "b", "ab", "[ab]", "b*a", "$"];

fn random_rule(rng: &mut Rng) -> Rule {
    let mut context = |odds| rng.choice(CONTEXTS).filter(|_| rng.u8(..odds) == 0).map(Into::into);
    let (followed_by, not_followed_by, except) = (context(3), context(4), context(8));
    let pattern = Rule::regex(rng.choice(PATTERNS).unwrap());
    Rule { followed_by, not_followed_by, except, priority: Some(rng.usize(1..3)), ..pattern }
}

fn inputs() -> impl Iterator<Item = String> {
    let word = |length, number: usize| {
        (0..length).map(|place| ['a', 'b', 'c'][number / 3usize.pow(place) % 3]).collect()
    };
    (1..=LENGTH).flat_map(move |length| (0..3usize.pow(length)).map(move |n| word(length, n)))
}

/// A oracle for each rule alone, since one for all would refuse a tie.
struct Referee<'g> {
    rules: &'g [Rule],
    oracles: Vec<Oracle<'g>>,
}

impl Referee<'_> {
    /// The length of the first token, and the rules that can claim it.
    fn winners(&self, input: &str) -> (usize, Vec<usize>) {
        let score = |rule: usize| {
            let first = self.oracles[rule].lex(input.as_bytes(), &[]).remove(0);
            (first.kind != Kind::Error).then_some((first.span.end, self.rules[rule].priority))
        };
        let scores: Vec<_> = (0..self.rules.len()).map(score).collect();
        let Some(&best) = scores.iter().flatten().max() else { return (0, Vec::new()) };
        (best.0, (0..scores.len()).filter(|&rule| scores[rule] == Some(best)).collect())
    }

    fn winners_of(&self, example: &Example) -> (usize, Vec<usize>) {
        self.winners(&format!("{}{}", example.text, example.after))
    }
}

/// The numbers of the rules that a message names.
fn rules_in(message: &str) -> Vec<usize> {
    message.split("`R").skip(1).map(|rest| rest[..1].parse().unwrap()).collect()
}

/// Returns the numbers of ties, of useless rules and of backups.
fn verify(rules: Vec<Rule>) -> [usize; 3] {
    let alone = |rule: &Rule| Grammar { rules: vec![rule.clone()], ..Grammar::default() };
    let singles: Vec<_> = rules.iter().map(alone).collect();
    let referee = Referee { rules: &rules, oracles: singles.iter().map(Oracle::new).collect() };
    let source = Grammar { rules: rules.clone(), ..Grammar::default() }.to_string();
    let (mut grammar, stages) = compile(&source);
    grammar.allowed.clear();

    let (mut ties, mut useless) = (BTreeSet::new(), BTreeSet::from_iter(0..rules.len()));
    let mut shortest_unmatched = None;
    for input in inputs() {
        let (_, winners) = referee.winners(&input);
        ties.extend(winners.iter().skip(1).map(|&other| vec![winners[0], other]));
        useless.retain(|rule| !winners.contains(rule));
        shortest_unmatched = shortest_unmatched.or(winners.is_empty().then_some(input.len()));
    }

    let (errors, warnings): (Vec<_>, Vec<_>) =
        check(&grammar, &stages).into_iter().partition(|diagnostic| diagnostic.is_error());
    assert_eq!(ties, errors.iter().map(|e| rules_in(&e.message)).collect(), "{source}");
    assert_eq!(useless, warnings.iter().map(|w| rules_in(&w.message)[0]).collect(), "{source}");
    for error in &errors {
        let example = error.message.split_once("both match").unwrap().1;
        let input: String = example.split('"').skip(1).step_by(2).collect();
        let (_, winners) = referee.winners(&input);
        assert!(rules_in(&error.message).iter().all(|rule| winners.contains(rule)), "{source}");
    }

    let unmatched = analysis::unmatched(&grammar, &stages, ModeId(0)).unwrap();
    assert_eq!(unmatched.first().map(|u| u.example.text.len()), shortest_unmatched, "{source}");
    assert!(unmatched.iter().all(|u| referee.winners_of(&u.example).1.is_empty()), "{source}");

    let backups = analysis::backups(&grammar, &stages).unwrap();
    for backup in &backups {
        let (least, example) = match &backup.distance {
            Distance::Bounded(length, example) => (*length, example.clone()),
            Distance::Unbounded(pump) => (9, pump.pumped(9)),
        };
        let (length, winners) = referee.winners_of(&example);
        assert_eq!((length, winners[0]), (example.text.len(), backup.falls_back_to.0), "{source}");
        assert!(example.after.len() >= least, "{source}");
    }
    [ties.len(), useless.len(), backups.len()]
}

#[test]
fn diagnostics_agree_with_brute_force() {
    let mut totals = [0; 3];
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let counts = verify((0..rng.usize(2..5)).map(|_| random_rule(&mut rng)).collect());
        totals = std::array::from_fn(|kind| totals[kind] + counts[kind]);
    }
    assert!(totals.iter().all(|&total| total >= 20), "too few diagnostics: {totals:?}");
}
