//! Compares two grammars mode by mode, by what their matches do and not by their rules' numbers.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use lexgen_codegen::__private::grammar::{Effect, Grammar, ModeId, RuleId, Then, VariantId};

use super::search::{Both, Context, Extent, Product, TooLarge, Verdicts, Witness};
use crate::loaded::Loaded;
use crate::origin::Origin;
use crate::terminal::chars_of;

/// `None` on one side if only the other grammar has the mode.
pub type Modes = Both<Option<ModeId>>;

#[derive(Debug)]
pub struct Difference {
    pub modes: Modes,
    /// Texts that lead from the first mode to those modes. Empty for the first mode itself, and
    /// for one that only a callback or a parser can enter.
    pub route: Vec<Vec<char>>,
    pub witness: Witness,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Same,
    /// The same, if these modes are too.
    Enters(Modes),
    Different,
}

pub fn compare(sides: Both<&Loaded>, extent: Extent) -> Result<Option<Difference>, TooLarge> {
    let product = Product::new(sides.map(|side| &side.stages.automaton), extent);
    if sides[0].grammar.bom != sides[1].grammar.bom {
        let input = chars_of("\u{FEFF}".as_bytes(), sides[0].grammar.unit);
        let witness = Witness { input, ..Witness::default() };
        return Ok(Some(Difference { modes: [Some(ModeId(0)); 2], route: Vec::new(), witness }));
    }
    let mut compared = HashSet::new();
    let mut root = Some([Some(ModeId(0)); 2]);
    while let Some(modes) = root {
        if let Some(difference) = compare_from(modes, &product, sides, &mut compared)? {
            return Ok(Some(difference));
        }
        root = leftover(sides.map(|side| &side.grammar), &compared);
    }
    Ok(None)
}

/// Compares `root` and the modes that its rules lead to, the nearest first.
fn compare_from(
    root: Modes,
    product: &Product,
    sides: Both<&Loaded>,
    compared: &mut HashSet<Modes>,
) -> Result<Option<Difference>, TooLarge> {
    let mut todo = BinaryHeap::from([Reverse((0, root, Vec::new()))]);
    let mut differences = Vec::new();
    while let Some(Reverse((distance, modes, route))) = todo.pop() {
        if !compared.insert(modes) {
            continue;
        }
        let relate = |verdicts| relation(sides, modes, verdicts);
        let mut found = Vec::new();
        for previous in previous_tokens(sides) {
            found.extend(product.search(
                Context { modes, previous },
                |verdicts| relate(verdicts) != Relation::Same,
                |verdicts| relate(verdicts) == Relation::Different,
            )?);
        }
        for (verdicts, witness) in found {
            let (distance, mut route) = (distance + witness.len(), route.clone());
            if let Relation::Enters(next) = relate(verdicts) {
                route.push(witness.input);
                todo.push(Reverse((distance, next, route)));
            } else {
                differences.push((distance, Difference { modes, route, witness }));
            }
        }
    }
    Ok(differences.into_iter().min_by_key(|(distance, _)| *distance).map(|(_, nearest)| nearest))
}

/// No token, and then one variant of both grammars for each way in which their rules treat it.
fn previous_tokens(sides: Both<&Loaded>) -> Vec<Both<Option<VariantId>>> {
    let [old, new] = sides.map(|side| &side.grammar.variants);
    let shared = old.iter().enumerate().filter_map(|(index, name)| {
        Some([index, new.iter().position(|other| other == name)?].map(|id| Some(VariantId(id))))
    });
    let mut seen = HashSet::new();
    let is_new = |previous: &Both<_>| {
        seen.insert([0, 1].map(|side| sides[side].stages.automaton.previous.of(previous[side])))
    };
    [[None; 2]].into_iter().chain(shared).filter(is_new).collect()
}

/// Modes that no rule leads to, paired by name or else in their order.
fn leftover(grammars: Both<&Grammar>, compared: &HashSet<Modes>) -> Option<Modes> {
    let rest = [0, 1].map(|side| {
        let is_new = |&mode: &ModeId| compared.iter().all(|pair| pair[side] != Some(mode));
        grammars[side].mode_ids().filter(is_new).collect::<Vec<_>>()
    });
    let twin = |side: usize, mode| mode_called(grammars[1 - side], grammars[side].mode_name(mode)?);
    let of_old = rest[0].iter().find_map(|&old| Some([Some(old), Some(twin(0, old)?)]));
    let of_new = rest[1].iter().find_map(|&new| Some([Some(twin(1, new)?), Some(new)]));
    let in_order = rest.map(|modes| modes.first().copied());
    of_old.or(of_new).or((in_order != [None; 2]).then_some(in_order))
}

fn mode_called(grammar: &Grammar, name: &str) -> Option<ModeId> {
    grammar.mode_ids().find(|&mode| grammar.mode_name(mode) == Some(name))
}

fn relation(sides: Both<&Loaded>, modes: Modes, verdicts: Verdicts) -> Relation {
    let grammars = sides.map(|side| &side.grammar);
    let same_variant = |of: fn(&Grammar) -> Option<VariantId>| {
        let [old, new] = grammars.map(|grammar| of(grammar).map(|id| &grammar.variants[id.0]));
        if old == new { Relation::Same } else { Relation::Different }
    };
    match verdicts {
        Verdicts::End => relate_ends(sides, modes),
        Verdicts::Unmatched => same_variant(|grammar| grammar.unknown),
        Verdicts::Matched([Some(old), Some(new)]) => relate_rules(sides, modes, [old, new]),
        Verdicts::Matched(_) => Relation::Different,
    }
}

/// A flex scanner's `<<EOF>>` rules can become a callback, which is not compared.
fn relate_ends(sides: Both<&Loaded>, modes: Modes) -> Relation {
    let [old, new] = [0, 1].map(|side| {
        let (loaded, mode) = (sides[side], modes[side].unwrap_or(ModeId(0)));
        loaded.at_end(mode).into_iter().map(move |id| &loaded.grammar.variants[id.0])
    });
    let is_hidden = |side: &&Loaded| side.has_enum_callback && side.grammar.eof.is_none();
    let has_flex = sides.iter().any(|side| matches!(side.origin, Origin::Flex(..)));
    if old.eq(new) || has_flex && sides.iter().any(is_hidden) {
        Relation::Same
    } else {
        Relation::Different
    }
}

fn relate_rules(sides: Both<&Loaded>, modes: Modes, rules: Both<RuleId>) -> Relation {
    let grammars = sides.map(|side| &side.grammar);
    let [old, new] = [0, 1].map(|side| {
        let (grammar, id) = (grammars[side], rules[side]);
        let rule = grammar.rule(id);
        let then = rule.then.filter(|&then| Some(then) != modes[side].map(Then::Switch));
        let effect = match sides[side].effect(id) {
            Effect::Token(variant) => Ok(&grammar.variants[variant.0]),
            tokenless => Err(tokenless),
        };
        let closer = rule.until.as_ref().map(|until| {
            // Groups of equal patterns match alike. Those of others may not.
            let groups = rule
                .grouped
                .as_ref()
                .filter(|_| !until.quotes.is_empty())
                .map(|pattern| (pattern, &until.quotes));
            (&until.text, until.nested, groups)
        });
        ((effect, closer), then)
    });
    match (old.1, new.1) {
        _ if old.0 != new.0 => Relation::Different,
        (None, None) | (Some(Then::Pop), Some(Then::Pop)) => Relation::Same,
        (Some(Then::Push(old)), Some(Then::Push(new)))
        | (Some(Then::Switch(old)), Some(Then::Switch(new))) => {
            relate_targets(grammars, [old, new])
        }
        _ => Relation::Different,
    }
}

/// Modes of different names can still be one mode, renamed, unless both names are in both grammars.
fn relate_targets(grammars: Both<&Grammar>, targets: Both<ModeId>) -> Relation {
    let twins = [0, 1].map(|side| {
        grammars[side].mode_name(targets[side]).and_then(|n| mode_called(grammars[1 - side], n))
    });
    match twins {
        [Some(twin), Some(_)] if twin != targets[1] => Relation::Different,
        _ => Relation::Enters(targets.map(Some)),
    }
}
