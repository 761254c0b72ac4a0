//! Reads what `lexgen show --format json` writes. Fields that are for people may be left out.

use std::collections::HashMap;

use lexgen_automata::{CharSet, Label, StateId};
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::machine::{Builder, Symbol};
use crate::problem::{Lines, Problem, Reading};

/// The entries stay unread at first, so that a problem can name the line of its own.
#[derive(Deserialize)]
struct File<'a> {
    #[serde(borrow)]
    classes: Vec<&'a RawValue>,
    #[serde(borrow)]
    states: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct Class {
    id: Option<usize>,
    ranges: Vec<[u32; 2]>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct State {
    id: Option<usize>,
    name: Option<String>,
    starts: Vec<Start>,
    accepts: Vec<Accept>,
    lookahead: Vec<usize>,
    transitions: Vec<Transition>,
    epsilons: Vec<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Start {
    mode: Option<String>,
    after: Vec<String>,
    after_tokens: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Accept {
    veto: bool,
}

#[derive(Deserialize)]
struct Transition {
    to: usize,
    classes: Vec<usize>,
}

pub(crate) fn read(text: &str) -> Result<Reading, Problem> {
    let file: File = serde_json::from_str(text).map_err(|error| malformed(1, &error))?;
    let (lines, mut builder) = (Lines::new(text), Builder::default());
    let line_of = |raw: &RawValue| lines.of(raw.get().as_ptr().addr() - text.as_ptr().addr());
    let mut classes = HashMap::new();
    for (index, raw) in file.classes.into_iter().enumerate() {
        let Class { id, ranges } = entry(raw, line_of(raw))?;
        let set = characters(&ranges).map_err(|message| Problem::new(line_of(raw), message))?;
        builder.symbol(&set);
        if classes.insert(id.unwrap_or(index), Symbol::Chars(set)).is_some() {
            return Err(Problem::new(line_of(raw), "an earlier class has this id"));
        }
    }
    let (mut states, mut ids) = (Vec::new(), HashMap::new());
    for (index, raw) in file.states.into_iter().enumerate() {
        let state: State = entry(raw, line_of(raw))?;
        let id = state.id.unwrap_or(index);
        if ids.insert(id, builder.state(state.name.clone().unwrap_or(id.to_string()))).is_some() {
            return Err(Problem::new(line_of(raw), "an earlier state has this id"));
        }
        states.push((line_of(raw), state));
    }
    check_starts(&states)?;
    for (index, (line, state)) in states.iter().enumerate() {
        add(&mut builder, StateId::new(index), state, &classes, &ids)
            .map_err(|message| Problem::new(*line, message))?;
    }
    Ok(Reading { machine: builder.finish(), warnings: Vec::new() })
}

fn entry<'a, T: Deserialize<'a>>(raw: &'a RawValue, line: usize) -> Result<T, Problem> {
    serde_json::from_str(raw.get()).map_err(|error| malformed(line, &error))
}

fn malformed(first_line: usize, error: &serde_json::Error) -> Problem {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let line = first_line + error.line().saturating_sub(1);
    Problem::new(line, format!("this is not the JSON of `lexgen show`: {cause}"))
}

fn characters(ranges: &[[u32; 2]]) -> Result<CharSet, String> {
    let range = |ends: &[u32; 2]| match ends.map(char::from_u32) {
        [Some(first), Some(last)] if first <= last => Ok(first..=last),
        _ => Err(format!("{ends:?} is not a range of characters")),
    };
    Ok(CharSet::from_ranges(ranges.iter().map(range).collect::<Result<Vec<_>, _>>()?))
}

/// A word has nothing before it.
fn begins_words(start: &Start) -> bool {
    let has_edge = start.after.is_empty() || start.after.iter().any(|it| it == "start of input");
    has_edge && start.after_tokens.is_empty()
}

fn check_starts(states: &[(usize, State)]) -> Result<(), Problem> {
    let mut starts = states.iter().flat_map(|(line, state)| {
        state.starts.iter().filter(|start| begins_words(start)).map(move |start| (*line, start))
    });
    let Some((_, first)) = starts.next() else {
        let line = states.first().map_or(1, |(line, _)| *line);
        return Err(Problem::new(line, "no state has an entry in `starts`"));
    };
    match starts.find(|(_, start)| start.mode != first.mode) {
        Some((line, _)) => Err(Problem::new(line, "it has several modes; show one with `--mode`")),
        None => Ok(()),
    }
}

fn add(
    builder: &mut Builder,
    from: StateId,
    state: &State,
    classes: &HashMap<usize, Symbol>,
    ids: &HashMap<usize, StateId>,
) -> Result<(), String> {
    if !state.lookahead.is_empty() || state.accepts.iter().any(|accept| accept.veto) {
        return Err("this state depends on lookahead or `except`, as only a lexer's can".into());
    }
    if state.starts.iter().any(begins_words) {
        builder.start(from);
    }
    if !state.accepts.is_empty() {
        builder.accept(from, Label::default());
    }
    let target = |id: &usize| ids.get(id).copied().ok_or(format!("no state has the id {id}"));
    for to in &state.epsilons {
        builder.transition(from, &Symbol::Epsilon, target(to)?);
    }
    for Transition { to, classes: read } in &state.transitions {
        for id in read {
            let symbol = classes.get(id).ok_or(format!("no class has the id {id}"))?;
            builder.transition(from, symbol, target(to)?);
        }
    }
    Ok(())
}
