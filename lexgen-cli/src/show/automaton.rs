//! `show` for a language that is not simply one pattern: see [`Automaton`].

use std::io::{self, Write};

use lexgen_automata::Limits;
use lexgen_codegen::__private::grammar::Unit;
use lexgen_textbook::{Machine, Stages, jflap};

use super::draw::draw;
use super::steps::Steps;
use super::text::{field, heading, stage_name};
use super::words::Words;
use super::{json, table};
use crate::args::{Show, ShowFormat};
use crate::automaton::Automaton;
use crate::error::{Error, Result};
use crate::terminal::Look;
use crate::view::{Stage, View};

pub fn show(args: &Show, automaton: &Automaton, out: &mut dyn Write) -> Result<()> {
    let Automaton { title, machine, unit } = automaton;
    let (stage, limits) = (args.stage.of_view(), args.grammar.choice.reading.limits());
    // To convert or draw an NFA must not wait for a DFA that may be far too large.
    let at_stage = || match stage {
        Stage::Nfa => Ok(machine.clone()),
        _ => automaton.stages(&limits).map(|stages| machines(&stages)[stage as usize].clone()),
    };
    match args.format {
        ShowFormat::Jflap => write_jflap(&at_stage()?, out),
        ShowFormat::Table | ShowFormat::Json => {
            let shown = Shown::new(args, automaton, &limits)?;
            Ok(if args.format == ShowFormat::Json { shown.json(out) } else { shown.text(out) }?)
        }
        format => draw(format, title, &View::of_machine(&at_stage()?, stage, *unit), out),
    }
}

fn write_jflap(machine: &Machine, out: &mut dyn Write) -> Result<()> {
    let xml = jflap::write(machine).map_err(|error| {
        Error::Request(format!("{error}\nhelp: name the symbols to keep with `--alphabet`"))
    })?;
    Ok(out.write_all(xml.as_bytes())?)
}

fn machines(stages: &Stages) -> [Machine; 3] {
    [stages.nfa.clone(), stages.dfa.to_machine(), stages.min.to_machine()]
}

/// All that the table and the JSON tell.
struct Shown<'a> {
    args: &'a Show,
    automaton: &'a Automaton,
    /// The NFA, its DFA and the minimal DFA.
    views: [View; 3],
    with_dead_state: usize,
    words: Words,
    steps: Option<Steps>,
}

impl<'a> Shown<'a> {
    fn new(args: &'a Show, automaton: &'a Automaton, limits: &Limits) -> Result<Self> {
        let stages = automaton.stages(limits)?;
        let views = views(&stages, automaton.unit);
        Ok(Self {
            args,
            automaton,
            with_dead_state: stages.min.automaton.complete().state_count(),
            words: Words::new(&stages.min.automaton, automaton.unit, limits),
            steps: args.steps.then(|| Steps::of_stages(&stages, views.clone())),
            views,
        })
    }

    fn view(&self) -> &View {
        &self.views[self.args.stage.of_view() as usize]
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (look, title) = (Look::of_stdout(), &self.automaton.title);
        // There is no stage before Thompson's, so its steps are those that follow from it.
        let goes_on = self.args.stage.is_thompson() && self.args.steps;
        let view = if goes_on { &self.views[Stage::Min as usize] } else { self.view() };
        if let Some(steps) = &self.steps {
            steps.write(out, view.stage, look)?;
        }
        let name = match view.stage {
            Stage::Nfa if self.args.stage.is_thompson() => "Thompson's NFA",
            Stage::Nfa | Stage::Dfa if self.automaton.machine.is_deterministic() => "DFA",
            stage => stage_name(stage),
        };
        heading(out, &format!("{name} of {title}"), look)?;
        table::write(out, view, look)?;
        writeln!(out)?;
        self.steps.iter().try_for_each(|steps| steps.write_last(out, view.stage, look))?;
        self.words.write(out, look)?;
        field(out, "alphabet", &self.automaton.alphabet(), look)?;
        let [nfa, dfa, min] = self.views.each_ref().map(|view| view.states.len());
        let dead =
            (self.with_dead_state > min).then(|| format!(", or {} with the dead state", min + 1));
        field(
            out,
            "states",
            &format!("{nfa} NFA, {dfa} DFA, {min} minimal{}", dead.unwrap_or_default()),
            look,
        )
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let states = self.views.each_ref().map(|view| view.states.len());
        let parts = json::Parts {
            name: &self.automaton.title,
            stage: self.args.stage,
            view: self.view(),
            summary: json::Summary::new(states, self.view().classes.len(), None),
            rules: Vec::new(),
            matches: None,
            words: Some(&self.words),
            steps: self.steps.as_ref(),
        };
        json::write(out, &parts)
    }
}

/// The NFA, its DFA and the minimal DFA.
pub fn views(stages: &Stages, unit: Unit) -> [View; 3] {
    let [nfa, dfa, min] = machines(stages);
    [(nfa, Stage::Nfa), (dfa, Stage::Dfa), (min, Stage::Min)]
        .map(|(machine, stage)| View::of_machine(&machine, stage, unit))
}
