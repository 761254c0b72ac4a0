//! One text through every path, whole, streamed and cut short.

use std::fmt;

use lexgen_oracle::{Effect, Grammar, Item, Oracle};

use crate::{Path, Pieces, Subject};

/// How the scanner departed from what is right.
#[derive(Debug)]
pub struct Mismatch(pub(crate) String);

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Holds every way of scanning `text` against the oracle. `seed` says where the text is broken.
pub fn compare(subject: &Subject, oracle: &Oracle, text: &[u8], seed: u64) -> Result<(), Mismatch> {
    let plain = subject.lex(Path::Plain, text).items;
    same(format_args!("Plain"), &plain, &oracle.lex(text, &plain))?;
    for path in Path::FAST {
        same(format_args!("{path:?}"), &subject.lex(path, text).items, &plain)?;
    }
    let mut rng = fastrand::Rng::with_seed(seed);
    for path in Path::ALL {
        let most = [1, 5, 40, 150][rng.usize(..4)];
        let reserve = [0, 0, 7, 1000][rng.usize(..4)];
        let found = subject.lex_stream(path, Pieces::random(text, most, seed), reserve).items;
        same(
            format_args!("{path:?}, in reads of up to {most}, reserve {reserve}"),
            &found,
            &plain,
        )?;
    }
    let part = &text[..rng.usize(..=text.len())];
    let part = match str::from_utf8(part) {
        Err(error) if subject.table.dfa.utf8 => &part[..error.valid_up_to()],
        _ => part,
    };
    compare_partial(subject, oracle, part, &plain)
}

/// A partial lexer yields the first items of the whole text, and waits only if it has to.
fn compare_partial(
    subject: &Subject,
    oracle: &Oracle,
    part: &[u8],
    whole: &[Item],
) -> Result<(), Mismatch> {
    let cut = part.len();
    let plain = subject.lex_partial(Path::Plain, part);
    for path in Path::FAST {
        let found = subject.lex_partial(path, part);
        same(format_args!("{path:?}, partial at {cut}"), &found.items, &plain.items)?;
        if found.stop != plain.stop {
            let (found, due) = (found.stop, plain.stop);
            return Err(Mismatch(format!(
                "{path:?}, partial at {cut}: waits at {found}, not {due}"
            )));
        }
    }
    // At the cut, `$` can hold.
    let certain = plain.items.iter().take_while(|item| item.span.end < cut).count();
    let due = &whole[..certain.min(whole.len())];
    same(format_args!("Plain, partial at {cut}"), &plain.items[..certain], due)?;
    let may_wait = subject.table.dfa.has_more || oracle.may_wait(part, plain.stop, plain.mode);
    if plain.stop < cut && !may_wait {
        return Err(Mismatch(format!("Plain, partial at {cut}: waits at {} in vain", plain.stop)));
    }
    Ok(())
}

pub(crate) fn same(how: fmt::Arguments, found: &[Item], due: &[Item]) -> Result<(), Mismatch> {
    match (0..found.len().max(due.len())).find(|&index| found.get(index) != due.get(index)) {
        None => Ok(()),
        Some(index) => {
            let (found, due) = (found.get(index), due.get(index));
            Err(Mismatch(format!("{how}: item {index} is\n  {found:?}, not\n  {due:?}")))
        }
    }
}

/// Drops the text and the rules that a mismatch does not need, and describes what is left.
pub fn shrink(grammar: &Grammar, text: &[u8], seed: u64) -> String {
    let mismatch = |grammar: &Grammar, subject: &Subject, text: &[u8]| {
        let is_input = grammar.bytes || str::from_utf8(text).is_ok();
        is_input.then(|| compare(subject, &Oracle::new(grammar), text, seed).err())?
    };
    let (mut grammar, mut text) = (grammar.clone(), text.to_vec());
    let mut subject = Subject::of(&grammar).expect("a sound grammar");
    for index in (0..grammar.rules.len()).rev() {
        let mut fewer = grammar.clone();
        fewer.rules.remove(index);
        if fewer.rules.iter().any(|rule| rule.effect == Effect::Token)
            && let Ok(smaller) = Subject::of(&fewer)
            && mismatch(&fewer, &smaller, &text).is_some()
        {
            (grammar, subject) = (fewer, smaller);
        }
    }
    for size in [64, 16, 4, 3, 2, 1] {
        for start in (0..text.len()).step_by(size).rev() {
            let shorter = [&text[..start], text.get(start + size..).unwrap_or_default()].concat();
            if mismatch(&grammar, &subject, &shorter).is_some() {
                text = shorter;
            }
        }
    }
    let mismatch = mismatch(&grammar, &subject, &text).expect("it was kept");
    format!("{mismatch}\non b\"{}\" with\n{grammar}", text.escape_ascii())
}
