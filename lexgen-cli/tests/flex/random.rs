//! `FLEX_SEEDS=0..5000` tries more scanners than CI does.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::{lexgen, scratch};
use crate::{scanner, tools};

const INPUTS: usize = 3;

#[test]
#[ignore = "needs flex"]
fn random_scanners_give_the_tokens_of_flex() {
    let seeds = std::env::var("FLEX_SEEDS").unwrap_or("0..120".to_owned());
    let (first, end) = seeds.split_once("..").unwrap();
    let seeds: Vec<u64> = (first.parse().unwrap()..end.parse().unwrap()).collect();
    let tokens: Vec<_> = seeds.iter().filter_map(|&seed| compare(seed)).collect();
    println!(
        "{} of {} scanners, {} tokens",
        tokens.len(),
        seeds.len(),
        tokens.iter().sum::<usize>()
    );
    assert!(2 * tokens.len() > seeds.len());
}

/// The number of tokens that were compared. `None` if flex refuses the scanner, or if the command
/// says that it will differ.
fn compare(seed: u64) -> Option<usize> {
    let mut rng = Rng::with_seed(seed);
    let source = scanner::scanner(&mut rng);
    let (path, program) = (scratch("random.l", &source), scratch("random", ""));
    let imported = lexgen(&["import", &path]);
    // Flex refuses a few forms that we take, such as `a{2}+` under `posix-compat`.
    let flex_warnings = tools::build(&path, &program, &[])?;
    assert_eq!(imported.status, 0, "seed {seed}\n{source}{}", imported.stderr);
    if imported.stderr.contains("warning: ") {
        assert!(imported.stderr.contains("trailing context"), "seed {seed}\n{}", imported.stderr);
        return None;
    }
    let mut count = 0;
    for _ in 0..INPUTS {
        let input = scanner::input(&mut rng);
        let mut expected = tools::parse(&tools::run(&program, &input).stdout);
        // Flex fails if it is called again after `<<EOF>>` while `yymore` text waits.
        let fails_at_end = matches!(&expected[..], [.., (end, _), (last, _)] if end.starts_with('E') && last == "error");
        expected.truncate(expected.len() - usize::from(fails_at_end));
        let mut found = up_to_first_error(tools::items(&path, &[], &input), &expected);
        if fails_at_end {
            found.truncate(expected.len());
        }
        let differs = (0..).find(|&i| found.get(i) != expected.get(i) || i == found.len()).unwrap();
        let context = format!("seed {seed}, token {differs} of \"{}\"", input.escape_ascii());
        assert_eq!(
            found.get(differs),
            expected.get(differs),
            "{context}\n{source}{}",
            imported.stdout
        );
        count += expected.len();
    }
    assert_useless_rules(&path, &flex_warnings, seed);
    Some(count)
}

/// An error ends flex's program, except that it drops `yymore` text at the end without one.
fn up_to_first_error(
    mut items: Vec<(String, u64)>,
    expected: &[(String, u64)],
) -> Vec<(String, u64)> {
    let Some(error) = items.iter().position(|(name, _)| name == "error") else { return items };
    let is_at_end = items[error + 1..].iter().all(|(name, _)| name.starts_with('E'));
    if is_at_end && expected.last().is_none_or(|(name, _)| name != "error") {
        items.remove(error);
    } else {
        items.splice(error.., [("error".to_owned(), 0)]);
    }
    items
}

/// `check` finds each rule of which flex says that it cannot be matched.
fn assert_useless_rules(path: &str, flex_warnings: &str, seed: u64) {
    let useless = flex_warnings.lines().filter(|line| line.ends_with("rule cannot be matched"));
    let checked = lexgen(&["check", path, "--format=json"]).json();
    let warnings = checked["diagnostics"].as_array().unwrap().iter();
    let warnings =
        warnings.filter(|it| it["lint"] == "shadowed_rule" || it["lint"] == "empty_rule");
    let ours: BTreeSet<_> = warnings.map(|it| it["span"]["line"].as_u64().unwrap()).collect();
    assert!(ours.len() >= useless.count(), "seed {seed}: {ours:?}\n{flex_warnings}");
}
