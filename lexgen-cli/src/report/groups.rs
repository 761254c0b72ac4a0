//! The closers and captures of a rule, for the page's model. `page/model.js` describes the fields.

use lexgen_automata::tagged::Value as Position;
use lexgen_automata::{Alphabet, ClassId, TaggedDfa};
use lexgen_codegen::__private::captures::{Captured, GroupId, Offset, Submatcher};
use lexgen_codegen::__private::grammar::RuleId;
use serde_json::{Value, json};

use crate::captures::known_type;
use crate::loaded::Loaded;
use crate::terminal::chars_of;

pub(super) fn closer(loaded: &Loaded, id: RuleId) -> Option<Value> {
    let until = loaded.grammar.rule(id).until.as_ref()?;
    let submatcher = &loaded.stages.automaton.submatchers[id.0].closer;
    let text = |bytes| {
        let codes = chars_of(bytes, loaded.grammar.unit).into_iter().map(u32::from);
        json!({ "codes": Vec::from_iter(codes) })
    };
    let (mut parts, mut copied) = (Vec::new(), 0);
    for &(place, group) in &until.quotes {
        parts.extend([
            text(&until.text[copied..place]),
            json!({ "group": ends(submatcher, group) }),
        ]);
        copied = place;
    }
    parts.push(text(&until.text[copied..]));
    Some(
        json!({ "parts": parts, "nested": until.nested, "tagged": submatcher.tagged.as_ref().map(tagged) }),
    )
}

pub(super) fn captures(loaded: &Loaded, id: RuleId) -> Option<Value> {
    let submatcher = &loaded.stages.automaton.submatchers[id.0].captures;
    let fields = Vec::from_iter(loaded.grammar.rule(id).captures.iter().map(|capture| {
        let group = match capture.text {
            Captured::Body => json!("body"),
            text => json!(text.group().map(|group| ends(submatcher, group))),
        };
        json!({ "name": capture.receiver.name, "type": known_type(capture), "group": group })
    }));
    (!fields.is_empty())
        .then(|| json!({ "fields": fields, "tagged": submatcher.tagged.as_ref().map(tagged) }))
}

fn ends(submatcher: &Submatcher, group: GroupId) -> Value {
    let end = |offset| match offset {
        Offset::FromStart(bytes) => json!({ "fromStart": bytes }),
        Offset::FromEnd(bytes) => json!({ "fromEnd": bytes }),
        Offset::Tag(tag) => json!({ "tag": tag }),
    };
    json!(submatcher.ends(group).map(|ends| ends.map(end)))
}

fn tagged(dfa: &TaggedDfa) -> Value {
    let position = |position: &Position| match position {
        Position::Unset => json!(null),
        Position::Here => json!("here"),
        Position::Register(index) => json!(index),
    };
    let states = dfa.states.iter().map(|state| {
        let edges = state.edges.iter().map(|edge| {
            let edge = edge.as_ref()?;
            let assignments =
                edge.assignments.iter().map(|(register, value)| json!([register, position(value)]));
            Some(json!([edge.target, Value::from_iter(assignments)]))
        });
        let finals = state
            .finals
            .iter()
            .map(|values| Value::from_iter(values.iter().flatten().map(position)));
        json!({ "edges": Vec::from_iter(edges), "finals": Value::from_iter(finals) })
    });
    let classes = dfa.alphabet.classes();
    let neighbors = Vec::from_iter(classes.clone().map(|class| dfa.neighbors.of(class)));
    json!({ "ranges": ranges(&dfa.alphabet, classes), "neighbors": neighbors, "states": Value::from_iter(states) })
}

/// The characters of `classes` as sorted ranges, each with its class.
pub(super) fn ranges(
    alphabet: &Alphabet,
    classes: impl Iterator<Item = ClassId>,
) -> Vec<(u32, u32, usize)> {
    let mut ranges = Vec::new();
    for class in classes {
        let members = alphabet.members(class).ranges();
        ranges.extend(members.map(|r| (u32::from(*r.start()), u32::from(*r.end()), class.index())));
    }
    ranges.sort_unstable();
    ranges
}
