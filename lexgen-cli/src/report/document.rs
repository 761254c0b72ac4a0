//! The page as a whole: its head, its summary and diagnostics, and the order of its sections.

use std::fmt::{self, Display, Formatter};

use lexgen_codegen::__private::grammar::Unit;
use lexgen_codegen::__private::table::Table;
use serde_json::Value;

use super::figures::{self, Figures};
use super::input::BoxText;
use super::rules::{self, RuleFacts};
use super::{frame, model, plan, table};
use crate::check;
use crate::diagnostics::{Level, Message};
use crate::loaded::Loaded;
use crate::markup::Verbatim;
use crate::terminal::Look;
use crate::view::{Selection, Stage, View};

const SECTIONS: [(&str, &str); 6] = [
    ("try", "Try it"),
    ("passes", "Passes"),
    ("diagnostics", "Diagnostics"),
    ("rules", "Rules"),
    ("table", "Table"),
    ("diagrams", "Diagrams"),
];

const SCRIPTS: [&str; 11] = [
    include_str!("page/dom.js"),
    include_str!("page/input.js"),
    include_str!("page/groups.js"),
    include_str!("page/scan.js"),
    include_str!("page/sample.js"),
    include_str!("page/steps.js"),
    include_str!("page/stepper.js"),
    include_str!("page/tokens.js"),
    include_str!("page/passes.js"),
    include_str!("page/masks.js"),
    include_str!("page/main.js"),
];

pub(super) struct Page<'a> {
    pub loaded: &'a Loaded,
    pub view: View,
    /// One for each rule.
    pub rules: Vec<RuleFacts>,
    pub figures: Figures,
    /// Of the SIMD passes, or `null`.
    pub plan: Value,
    input: BoxText,
    table_bytes: usize,
    diagnostics: Vec<Message>,
}

impl<'a> Page<'a> {
    /// The box starts with `input` or, if that is empty, with a sample.
    pub fn new(loaded: &'a Loaded, input: BoxText) -> Self {
        let view = View::new(loaded, Selection::default());
        let table = Table::new(&loaded.grammar, &loaded.stages.automaton);
        let rules = RuleFacts::of_all(loaded, &view, &table);
        let figures = Figures::new(loaded, &view);
        let diagnostics = check::of(loaded);
        Self {
            loaded,
            view,
            rules,
            figures,
            plan: plan::to_json(&table),
            input,
            table_bytes: table.size_in_bytes(),
            diagnostics,
        }
    }
}

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let origin = self.loaded.origin.file().map_or("regular expression", |file| &file.name);
        frame::open(f, self.loaded.title(), origin, &SECTIONS)?;
        self.summary(f)?;
        let escapes = if self.input.has_escapes { " checked" } else { "" };
        let input = Verbatim(&self.input.text);
        write!(f, include_str!("page/try.html"), input = input, escapes = escapes)?;
        self.passes(f)?;
        self.diagnostics(f)?;
        rules::write(f, self)?;
        table::write(f, self)?;
        figures::write(f, self)?;
        frame::close(f, &model::of(self), &SCRIPTS)
    }
}

impl Page<'_> {
    fn summary(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let grammar = &self.loaded.grammar;
        let states = |stage| Selection { stage, ..Selection::default() }.count_states(self.loaded);
        let [nfa, dfa] = [Stage::Nfa, Stage::Dfa].map(states);
        let classes = if grammar.unit == Unit::Byte { "Byte classes" } else { "Classes" };
        writeln!(f, r#"<ul class="summary"><li>Rules <b>{}</b></li>"#, grammar.rules.len())?;
        if !grammar.modes.is_empty() {
            writeln!(f, "<li>Modes <b>{}</b></li>", grammar.modes.len())?;
        }
        let min = self.view.states.len();
        writeln!(f, "<li>States: NFA <b>{nfa}</b> → DFA <b>{dfa}</b> → minimal <b>{min}</b></li>")?;
        writeln!(f, "<li>{classes} <b>{}</b></li>", self.view.classes.len())?;
        writeln!(f, "<li>Table <b>{}</b> bytes</li>", self.table_bytes)?;
        let warnings = self.diagnostics.iter().filter(|it| it.level == Level::Warning).count();
        let class = if warnings == 0 { "" } else { r#" class="warning""# };
        writeln!(f, "<li{class}>Warnings <b>{warnings}</b></li></ul>")?;
        if self.loaded.has_callbacks() {
            let caveat = "Callbacks do not run here. In a program they may reject, skip or \
                extend a match, or change the mode.";
            writeln!(f, r#"<p class="faint">{caveat}</p>"#)?;
        }
        Ok(())
    }

    fn passes(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if !self.plan.is_null() {
            return f.write_str(include_str!("page/passes.html"));
        }
        let reason =
            "Bit masks would find too few of these tokens, so the scanner takes them one by one.";
        writeln!(
            f,
            r#"<section id="passes"><h2>SIMD passes</h2><p class="faint">{reason}</p></section>"#
        )
    }

    fn diagnostics(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<section id="diagnostics"><h2>Diagnostics</h2>"#)?;
        if self.diagnostics.is_empty() {
            writeln!(f, r#"<p class="faint">None.</p>"#)?;
        }
        for diagnostic in &self.diagnostics {
            let look = Look { colour: false, width: 140 };
            let (title, body) = diagnostic.draw_apart(self.loaded.origin.file(), look);
            // Most grammars have many notes, which would bury a warning.
            let attributes = match diagnostic.level {
                Level::Info => r#"class="card diagnostic""#,
                _ => r#"class="card diagnostic warning" open"#,
            };
            writeln!(f, "<details {attributes}><summary>{}</summary>", Verbatim(&title))?;
            writeln!(f, "<pre>{}</pre></details>", Verbatim(&body))?;
        }
        writeln!(f, "</section>")
    }
}
