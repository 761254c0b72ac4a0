//! The page for an automaton: a box to try words in, and each step to its minimal DFA.

use std::fmt::{self, Display, Formatter};

use lexgen_automata::Limits;
use lexgen_textbook::{Stages, written};
use serde_json::{Value, json};

use super::frame;
use crate::automaton::{self, Automaton};
use crate::diagram;
use crate::error::Result;
use crate::markup::{Text, Verbatim};
use crate::show::{Words, table_cells, triangle_cells, views};
use crate::view::View;

const SCRIPTS: [&str; 2] = [include_str!("page/dom.js"), include_str!("page/words.js")];
/// The most states that are worth a diagram, and a table.
const MAX_DRAWN: usize = 150;
const MAX_ROWS: usize = 2000;

pub(super) struct AutomatonPage<'a> {
    automaton: &'a Automaton,
    stages: Stages,
    views: [View; 3],
    words: Words,
    input: Option<String>,
}

impl<'a> AutomatonPage<'a> {
    /// The box starts with `input`, or with the shortest words.
    pub fn new(automaton: &'a Automaton, input: Option<String>, limits: &Limits) -> Result<Self> {
        let stages = automaton.stages(limits)?;
        let words = Words::new(&stages.min.automaton, automaton.unit, limits);
        Ok(Self { automaton, views: views(&stages, automaton.unit), stages, words, input })
    }

    /// The automaton as it is written. `page/words.js` describes the fields.
    fn model(&self) -> Value {
        let (machine, view) = (&self.automaton.machine, &self.views[0]);
        let states = view.states.iter().zip(&machine.names).map(|(state, name)| {
            json!({
                "name": name,
                "start": !state.starts.is_empty(),
                "accepts": !state.accepts.is_empty(),
                "epsilons": state.epsilons,
                "next": state.targets_by_class(view.classes.len()),
            })
        });
        let ranges = |set: &lexgen_automata::CharSet| -> Vec<_> {
            set.ranges().map(|range| [*range.start(), *range.end()].map(u32::from)).collect()
        };
        let classes: Vec<_> = view.classes.iter().map(ranges).collect();
        json!({ "states": Value::from_iter(states), "classes": classes, "hasSets": !machine.is_deterministic() })
    }

    fn closures(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (view, names) = (&self.views[0], names(&self.views[0]));
        let has_epsilons = view.states.iter().any(|state| !state.epsilons.is_empty());
        let closures = automaton::closures(&self.stages.nfa.automaton).filter(|_| has_epsilons);
        let Some(closures) = closures else { return Ok(()) };
        let mut rows = vec![vec!["state".to_owned(), "ε-closure".to_owned()]];
        for (name, closure) in names.iter().zip(closures) {
            let members: Vec<_> = closure.iter().map(|&state| &*names[state]).collect();
            rows.push(vec![name.clone(), format!("{{{}}}", members.join(", "))]);
        }
        table(f, &rows)
    }

    fn triangle(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let distinctions = automaton::distinctions(&self.stages.dfa.automaton);
        let Some(distinctions) = distinctions.filter(|cells| !cells.is_empty()) else {
            return Ok(());
        };
        let legend =
            "Table filling: a shortest word that tells two states apart, or ≡ if none does.";
        writeln!(f, r#"<p class="faint">{legend}</p>"#)?;
        table(f, &triangle_cells(&self.views[1], &names(&self.views[1]), &distinctions))
    }
}

impl Display for AutomatonPage<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let sections =
            [("words", "Try it"), ("nfa", "Automaton"), ("dfa", "DFA"), ("min", "Minimal DFA")];
        frame::open(f, &self.automaton.title, "finite automaton", &sections)?;
        write!(f, r#"<ul class="summary">"#)?;
        for (name, text) in
            [("alphabet", self.automaton.alphabet())].into_iter().chain(self.words.fields())
        {
            write!(f, "<li>{name} <b><code>{}</code></b></li>", Text(&text))?;
        }
        writeln!(f, "</ul>")?;
        let examples = self.words.shortest().iter().filter(|word| !word.contains(char::is_control));
        let examples = || examples.map(|word| format!("{word}\n")).collect();
        let input = self.input.clone().unwrap_or_else(examples);
        write!(f, include_str!("page/words.html"), input = Verbatim(&input))?;
        for (view, (id, title)) in self.views.iter().zip(&sections[1..]) {
            writeln!(f, r#"<section id="{id}"><h2>{title}</h2>"#)?;
            if *id == "dfa" && self.automaton.machine.is_deterministic() {
                writeln!(f, r#"<p class="faint">The automaton is deterministic already.</p>"#)?;
            } else {
                stage(f, &self.automaton.title, view)?;
            }
            match *id {
                "nfa" => self.closures(f)?,
                "dfa" => self.triangle(f)?,
                _ => {}
            }
            writeln!(f, "</section>")?;
        }
        frame::close(f, &self.model(), &SCRIPTS)
    }
}

fn names(view: &View) -> Vec<String> {
    (0..view.states.len()).map(|state| written(&view.name(state))).collect()
}

fn stage(f: &mut Formatter<'_>, title: &str, view: &View) -> fmt::Result {
    let count = view.states.len();
    let svg =
        (count <= MAX_DRAWN).then(|| diagram::to_inline_svg(&diagram::of_view(title, view)).ok());
    match svg.flatten() {
        Some(svg) => {
            writeln!(f, r#"<figure class="card"><div class="drawing">{svg}</div></figure>"#)?
        }
        None => writeln!(f, r#"<p class="faint">{count} states are too many to draw.</p>"#)?,
    }
    if count > MAX_ROWS {
        return writeln!(f, r#"<p class="faint"><code>lexgen show</code> prints the table.</p>"#);
    }
    table(f, &table_cells(view, &names(view)))
}

/// The first row and the first column are headers.
fn table(f: &mut Formatter<'_>, rows: &[Vec<String>]) -> fmt::Result {
    write!(f, r#"<div class="card pane named"><table class="states"><thead>"#)?;
    for (index, row) in rows.iter().enumerate() {
        write!(f, "<tr>")?;
        for (column, cell) in row.iter().enumerate() {
            let tag = if index == 0 || column == 0 { "th" } else { "td" };
            write!(f, "<{tag}>{}</{tag}>", Text(cell))?;
        }
        writeln!(f, "</tr>{}", if index == 0 { "</thead><tbody>" } else { "" })?;
    }
    writeln!(f, "</tbody></table></div>")
}
