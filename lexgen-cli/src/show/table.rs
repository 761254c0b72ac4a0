//! A transition table: a grid where that fits, and otherwise each state with its transitions.

use std::io::{self, Write};

use super::named;
use crate::terminal::{FAINT, HEADING, Look, STATE, TOKEN, chop, hang, pad, pad_left, width, wrap};
use crate::view::{Stage, State, View};

/// A longer verdict than this gets a line to itself, so as not to narrow every row.
const VERDICT_COLUMNS: usize = 20;

pub fn write(out: &mut dyn Write, view: &View, look: Look) -> io::Result<()> {
    if view.names.is_some() {
        named::write(out, view, look)?;
        writeln!(out)?;
        return key(out, view, look);
    }
    let full = view.class_labels();
    let (short, legend) = abbreviate(&full);
    if let Some(lines) = grid(view, &full, look) {
        writeln!(out, "{}", lines.join("\n"))?;
    } else if let Some(lines) = grid(view, &short, look) {
        writeln!(out, "{}\n\n{}", lines.join("\n"), wrap(legend, "    ", look.width).join("\n"))?;
    } else {
        list(out, view, look)?;
    }
    writeln!(out)?;
    key(out, view, look)
}

/// Numbers the long labels, and explains the numbers.
fn abbreviate(labels: &[String]) -> (Vec<String>, Vec<String>) {
    let mut legend = Vec::new();
    let short = labels.iter().map(|label| {
        if width(label) <= 5 {
            return label.clone();
        }
        let name = format!("C{}", legend.len() + 1);
        legend.push(format!("{name} = {label}"));
        name
    });
    (short.collect(), legend)
}

/// The textbook's table, if it fits.
fn grid(view: &View, labels: &[String], look: Look) -> Option<Vec<String>> {
    if labels.iter().map(|label| width(label) + 1).sum::<usize>() > look.width {
        return None;
    }
    let has_epsilons = view.states.iter().any(|state| !state.epsilons.is_empty());
    let titles = labels.iter().map(String::as_str).chain(has_epsilons.then_some("ε"));
    let mut rows = vec![titles.map(|title| look.paint(HEADING, title)).collect::<Vec<_>>()];
    for state in &view.states {
        let mut targets = state.targets_by_class(labels.len());
        targets.extend(has_epsilons.then(|| state.epsilons.clone()));
        rows.push(targets.iter().map(|targets| cell(targets, view.stage, look)).collect());
    }
    let widest = |column: usize| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(widest).collect();
    let (heads, verdicts) = (heads(view, look), verdicts(view, look));
    let fixed =
        width(&heads[0]) + " │ │ ".chars().count() + verdicts.iter().map(|v| width(v)).max()?;
    let inner = |gap| widths.iter().map(|width| width + gap).sum::<usize>();
    let gap = [2, 1].into_iter().find(|&gap| fixed + inner(gap) <= look.width)?;
    let bar = look.paint(FAINT, "│");
    let line = |((head, row), verdict): ((&String, &Vec<String>), &String)| {
        let cells: String = row.iter().zip(&widths).map(|(c, w)| pad_left(c, w + gap)).collect();
        format!("{head} {bar}{cells} {bar} {verdict}").trim_end().to_owned()
    };
    let mut lines: Vec<_> = heads.iter().zip(&rows).zip(&verdicts).map(line).collect();
    let rule = [width(&heads[0]) + 1, inner(gap) + 1, " accepts".len()].map(|n| "─".repeat(n));
    lines.insert(1, look.paint(FAINT, rule.join("┼")));
    Some(lines)
}

fn cell(targets: &[usize], stage: Stage, look: Look) -> String {
    match targets {
        [] => look.paint(FAINT, "·"),
        _ if stage == Stage::Nfa => format!("{{{}}}", numbers(targets)),
        _ => numbers(targets),
    }
}

fn numbers(states: &[usize]) -> String {
    states.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
}

/// The title of the first column, then each state's marks and number, all of one width.
fn heads(view: &View, look: Look) -> Vec<String> {
    let digits = view.states.len().saturating_sub(1).to_string().len();
    let head = |(number, state): (usize, &State)| {
        let start = if state.starts.is_empty() { ' ' } else { '→' };
        format!("{start}{} {}", mark(state), look.paint(STATE, format!("{number:>digits$}")))
    };
    let heads = view.states.iter().enumerate().map(head);
    let all = [look.paint(HEADING, "state")].into_iter().chain(heads);
    all.map(|head| pad_left(&head, (digits + 3).max("state".len()))).collect()
}

fn mark(state: &State) -> char {
    match state {
        State { is_lookahead: true, .. } => '>',
        _ if !state.accepts.is_empty() => '*',
        _ if !state.lookahead.is_empty() => '?',
        _ => ' ',
    }
}

/// The title of the column, then what each state accepts.
fn verdicts(view: &View, look: Look) -> Vec<String> {
    let verdict = |state: &State| {
        let mut names = state.accepts.iter().map(|accept| accept.label());
        let mut text = names.next().map(|winner| look.paint(TOKEN, winner)).unwrap_or_default();
        text.extend(names.map(|loser| look.paint(FAINT, format!(" > {loser}"))));
        if state.is_lookahead && !state.is_final && !text.is_empty() {
            text.push_str(" at the end");
        }
        if !state.lookahead.is_empty() {
            let likely = state.lookahead.iter().find_map(|&ahead| nearest_verdict(view, ahead));
            text.extend(likely.map(|name| format!("{}? ", look.paint(TOKEN, name))));
            text.push_str(&format!("ask {}", numbers(&state.lookahead)));
        }
        text
    };
    [look.paint(HEADING, "accepts")].into_iter().chain(view.states.iter().map(verdict)).collect()
}

/// What a lookahead state accepts at the end of input, or else after one more character.
fn nearest_verdict(view: &View, ahead: usize) -> Option<String> {
    let next = view.states[ahead].edges.iter().map(|edge| edge.to);
    let mut states = [ahead].into_iter().chain(next).map(|state| &view.states[state]);
    states.find_map(|state| Some(state.accepts.first()?.label()))
}

fn list(out: &mut dyn Write, view: &View, look: Look) -> io::Result<()> {
    let (heads, verdicts) = (heads(view, look), verdicts(view, look));
    let widths = verdicts.iter().map(|verdict| width(verdict));
    let columns = widths.filter(|&width| width <= VERDICT_COLUMNS).max().unwrap_or(0);
    let (bar, head_columns) = (look.paint(FAINT, "│"), width(&heads[0]));
    let room = look.width - head_columns - columns - 2 * " │ ".chars().count();
    let row = |head: &str, verdict: &str, moves: &str| {
        format!("{} {bar} {} {bar} {moves}", pad(head, head_columns), pad(verdict, columns))
    };
    writeln!(out, "{}", row(&heads[0], &verdicts[0], &look.paint(HEADING, "transitions")))?;
    let rule = [head_columns + 1, columns + 2, room + 1].map(|n| "─".repeat(n));
    writeln!(out, "{}", look.paint(FAINT, rule.join("┼")))?;
    for ((state, head), verdict) in view.states.iter().zip(&heads[1..]).zip(&verdicts[1..]) {
        let mut lines = wrap(moves(view, state, room, look), "   ", room);
        let mut first = (head.as_str(), verdict.as_str());
        if width(verdict) > columns {
            let lead = format!("{head} {bar} ");
            hang(out, &lead, &wrap(verdict.split(' '), " ", look.width - width(&lead)))?;
            first = ("", "");
        } else if lines.is_empty() {
            lines.push(String::new());
        }
        for line in lines {
            let (head, verdict) = std::mem::take(&mut first);
            writeln!(out, "{}", row(head, verdict, &line).trim_end())?;
        }
    }
    Ok(())
}

/// A state's transitions, in pieces that fit `room`.
fn moves(view: &View, state: &State, room: usize, look: Look) -> Vec<String> {
    let mut moves: Vec<_> =
        state.edges.iter().map(|e| (view.label(&e.classes), e.to.to_string())).collect();
    if let Some((index, shorter)) = catch_all(view, state) {
        let (_, target) = moves.remove(index);
        moves.push((shorter, target));
    }
    if !state.epsilons.is_empty() {
        moves.push(("ε".into(), numbers(&state.epsilons)));
    }
    let pieces = |(label, target): (String, String)| {
        let mut pieces = chop(&label, room.saturating_sub(target.len() + 3).max(8));
        let arrow = format!(" {} {}", look.paint(FAINT, "→"), look.paint(STATE, target));
        pieces.last_mut().into_iter().for_each(|last| last.push_str(&arrow));
        pieces
    };
    moves.into_iter().flat_map(pieces).collect()
}

/// The edge that reads best as what the others leave: `other XID_Continue`, inside a keyword.
fn catch_all(view: &View, state: &State) -> Option<(usize, String)> {
    if view.stage == Stage::Nfa || state.edges.len() < 2 {
        return None;
    }
    let (index, largest) = state.edges.iter().enumerate().max_by_key(|(_, e)| e.classes.len())?;
    let mut read: Vec<_> = state.edges.iter().flat_map(|edge| &edge.classes).copied().collect();
    read.sort_unstable();
    // The loop of the state that it leads to is usually the class that the grammar's author wrote.
    let is_subset = |a: &[usize], b: &[usize]| a.iter().all(|class| b.binary_search(class).is_ok());
    let wider_loop = view.states[largest.to].edges.iter().find(|edge| {
        edge.to == largest.to
            && edge.classes.len() > largest.classes.len()
            && is_subset(&largest.classes, &edge.classes)
            && is_subset(&edge.classes, &read)
    });
    let classes = wider_loop.map_or(read, |edge| edge.classes.clone());
    let all = match view.label(&classes) {
        any if any == "any" => "other".to_owned(),
        label => format!("other {label}"),
    };
    let own = width(&view.label(&largest.classes));
    let is_better = match wider_loop {
        Some(edge) => width(&view.label(&edge.classes)) <= own,
        None => width(&all) <= own + 3 && largest.classes.len() > 2,
    };
    (is_better && !all.contains('…')).then_some((index, all))
}

/// Explains the marks in use, and when each start state applies.
fn key(out: &mut dyn Write, view: &View, look: Look) -> io::Result<()> {
    let meanings = [
        ('*', "accepts"),
        ('?', "accepts if the lookahead state that it asks does"),
        ('>', "reads ahead without consuming"),
    ];
    let used = meanings.iter().filter(|(sign, _)| view.states.iter().any(|s| mark(s) == *sign));
    let entries = [&('→', "start")].into_iter().chain(used);
    for line in wrap(entries.map(|(sign, meaning)| format!("{sign} {meaning}")), "   ", look.width)
    {
        writeln!(out, "{}", look.paint(FAINT, line))?;
    }
    let mut starts: Vec<(String, Vec<String>)> = Vec::new();
    for (number, state) in view.states.iter().enumerate() {
        for when in state.starts.iter().map(|start| start.label()).filter(|when| !when.is_empty()) {
            match starts.iter_mut().find(|(known, _)| *known == when) {
                Some((_, states)) => states.push(number.to_string()),
                None => starts.push((when, vec![number.to_string()])),
            }
        }
    }
    for (when, states) in starts {
        let text = format!("{when}: {}", states.join(", "));
        hang(out, "→ ", &wrap(text.split(' '), " ", look.width - 2))?;
    }
    Ok(())
}
