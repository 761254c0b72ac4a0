//! The automaton as JSON for the page's scripts. `page/model.js` describes the fields.

use std::collections::HashMap;

use lexgen_automata::StateId;
use lexgen_codegen::__private::automaton::{Automaton, input_classes};
use lexgen_codegen::__private::grammar::{Effect, RuleId, Then, Unit, VariantId};
use serde_json::{Map, Value, json};

use super::{Page, groups};
use crate::loaded::Loaded;
use crate::view::{State, View, label};

pub(super) fn of(page: &Page<'_>) -> Value {
    let grammar = &page.loaded.grammar;
    let variant = |id: Option<VariantId>| id.map(|id| &grammar.variants[id.0]);
    let mut model = automaton(page.loaded, &page.view);
    model["bytes"] = json!(grammar.unit == Unit::Byte);
    model["maxDepth"] = json!(lexgen_runtime::MAX_MODE_DEPTH);
    model["rules"] = grammar.rule_ids().map(|id| rule(page, id)).collect();
    let at_end =
        |mode| Value::from_iter(page.loaded.at_end(mode).iter().map(|id| &*grammar.variants[id.0]));
    model["atEnd"] = grammar.mode_ids().map(at_end).collect();
    model["unknown"] = json!(variant(grammar.unknown));
    model["afterUnknown"] = json!(page.loaded.stages.automaton.previous.of(grammar.unknown));
    model["plan"] = page.plan.clone();
    model["bom"] = json!(grammar.bom);
    model["figures"] = page.figures.own_models().collect();
    model
}

/// The part of the model that a walk needs.
pub(super) fn automaton(loaded: &Loaded, view: &View) -> Value {
    let (automaton, numbers) = (&loaded.stages.automaton, view.numbers());
    let modes = loaded.grammar.mode_ids().map(|mode| {
        let starts: Vec<_> = automaton.starts(mode).iter().map(|id| numbers.get(id)).collect();
        json!({ "name": loaded.grammar.mode_name(mode).unwrap_or_default(), "starts": starts })
    });
    let states = view.states.iter().map(|shown| state(automaton, &numbers, shown));
    json!({
        "ranges": groups::ranges(automaton.dfa.alphabet(), input_classes(&automaton.dfa)),
        "classes": classes(automaton, view),
        "kinds": automaton.neighbors.kinds().len(),
        "modes": Value::from_iter(modes),
        "states": Value::from_iter(states),
    })
}

/// The automaton's classes, since the view's may mix kinds of neighbor, under the view's names.
fn classes(automaton: &Automaton, view: &View) -> Value {
    let class = |class| {
        let members = automaton.dfa.alphabet().members(class);
        let first = members.ranges().next().map(|range| *range.start());
        let shown = view.classes.iter().position(|c| first.is_some_and(|f| c.contains(f)));
        let name = shown.map_or_else(|| label(members, view.unit), |shown| view.label(&[shown]));
        json!({ "name": name, "neighbor": automaton.neighbors.of(class) })
    };
    input_classes(&automaton.dfa).map(class).collect()
}

fn state(automaton: &Automaton, numbers: &HashMap<StateId, usize>, state: &State) -> Value {
    let edges = automaton.edges(state.source).filter(|_| !state.is_final);
    let next =
        edges.filter_map(|(class, to)| Some((class.index().to_string(), *numbers.get(&to)?)));
    let fields = [
        ("next", Some(Value::from_iter(next))),
        ("rule", state.accepts.first().map(|accept| accept.rule.0.into())),
        ("ahead", state.lookahead.first().map(|&ahead| ahead.into())),
        ("decided", state.is_final.then_some(true.into())),
    ];
    let present = fields.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?)));
    Map::from_iter(present).into()
}

fn rule(page: &Page<'_>, id: RuleId) -> Value {
    let (grammar, facts) = (&page.loaded.grammar, &page.rules[id.0]);
    let effect = match page.loaded.effect(id) {
        Effect::Token(_) => "token",
        Effect::Skip => "skip",
        Effect::More => "more",
    };
    let variant =
        if let Effect::Token(variant) = page.loaded.effect(id) { Some(variant) } else { None };
    let then = grammar.rule(id).then.map(|then| match then {
        Then::Push(mode) => json!({ "push": mode.0 }),
        Then::Pop => json!("pop"),
        Then::Switch(mode) => json!({ "switch": mode.0 }),
    });
    json!({
        "name": grammar.rule_name(id),
        "effect": effect,
        "then": then,
        "asPrevious": page.loaded.stages.automaton.previous.of(variant),
        "closer": groups::closer(page.loaded, id),
        "captures": groups::captures(page.loaded, id),
        "color": facts.color.to_string(),
        "example": facts.example,
        "diagram": page.figures.showing(id),
    })
}
