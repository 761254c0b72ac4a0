//! The seeds of the random tests.
//!
//! `LEXGEN_SEEDS=1000..50000` is the long mode, and `LEXGEN_SEEDS=7` repeats one seed.

use std::ops::Range;

/// The `usual` seeds, unless others are chosen.
pub fn seeds(usual: Range<u64>) -> impl Iterator<Item = Seed> {
    chosen_seeds().unwrap_or(usual).map(Seed)
}

/// `None` for the usual run.
pub fn chosen_seeds() -> Option<Range<u64>> {
    let seeds = std::env::var("LEXGEN_SEEDS").ok()?;
    let number = |text: &str| text.parse::<u64>().expect("LEXGEN_SEEDS is N or FROM..TO");
    Some(match seeds.split_once("..") {
        Some((from, to)) => number(from)..number(to),
        None => number(&seeds)..number(&seeds) + 1,
    })
}

/// Names the seed when anything panics.
pub struct Seed(pub u64);

impl Drop for Seed {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("to repeat this, set LEXGEN_SEEDS={}", self.0);
        }
    }
}
