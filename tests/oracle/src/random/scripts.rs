//! Callbacks for a random grammar.

use fastrand::Rng;

use super::{one_in, pick, sound_grammar};
use crate::{Effect, Grammar, Script};

/// A grammar with a token, no tie, and callbacks that do things.
pub fn scripted_grammar(rng: &mut Rng) -> Grammar {
    let mut grammar = sound_grammar(rng);
    grammar.modes = grammar.modes.max(1);
    // With few kinds in a grammar, one does not hide the faults of another.
    let scripts: Vec<_> = (0..rng.usize(1..=4)).map(|_| script(rng, grammar.modes)).collect();
    let rarity = pick(rng, &[1, 2, 4]);
    for rule in &mut grammar.rules {
        let is_blank = rule.effect == Effect::Skip && !one_in(rng, 4);
        rule.script = (!is_blank && one_in(rng, rarity)).then(|| pick(rng, &scripts));
    }
    if rng.bool() {
        let byte = pick(rng, b"ab0 \n\"");
        let pending = [Script::Take(byte), Script::TakeLine(byte), Script::Refuse(byte)];
        grammar.pending = Some(pick(rng, &[&pending[..], &[Script::Pay, Script::Close]].concat()));
        let rule = rng.choice(&mut grammar.rules).expect("it has a token");
        rule.script = Some(Script::Owe);
    }
    grammar.on_error = one_in(rng, 3).then(|| script(rng, grammar.modes));
    grammar.bom = one_in(rng, 5);
    grammar
}

fn script(rng: &mut Rng, modes: usize) -> Script {
    use Script::*;
    let (push, bump) = (Push(rng.usize(..modes)), BumpTo(pick(rng, b"ab \n")));
    let local = [Count, Offset, RejectOdd, SkipOdd, push, Pop];
    let reading = [Look, bump, bump, Peek, Next, SubLexer];
    let scripts = if rng.bool() { local } else { reading };
    pick(rng, &scripts)
}
