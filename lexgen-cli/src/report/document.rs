//! The page as a whole: its head, its summary and diagnostics, and the order of its sections.

use std::fmt::{self, Display, Formatter};

use lexgen_codegen::__private::diagnostic::{Diagnostic, Severity};
use lexgen_codegen::__private::grammar::Unit;
use lexgen_codegen::__private::table::Table;

use super::figures::{self, Figures};
use super::input::BoxText;
use super::rules::{self, RuleFacts};
use super::{model, table};
use crate::loaded::{Loaded, Origin};
use crate::markup::{Text, Verbatim};
use crate::terminal::Look;
use crate::view::{Selection, Stage, View};
use crate::{check, diagnostics};

/// Modules, each after those that it imports. The page has them as one.
const SCRIPTS: [&str; 9] = [
    include_str!("page/dom.js"),
    include_str!("page/input.js"),
    include_str!("page/groups.js"),
    include_str!("page/scan.js"),
    include_str!("page/sample.js"),
    include_str!("page/steps.js"),
    include_str!("page/stepper.js"),
    include_str!("page/tokens.js"),
    include_str!("page/main.js"),
];

pub(super) struct Page<'a> {
    pub loaded: &'a Loaded,
    pub view: View,
    /// One for each rule.
    pub rules: Vec<RuleFacts>,
    pub figures: Figures,
    input: BoxText,
    table_bytes: usize,
    diagnostics: Vec<Diagnostic>,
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
            input,
            table_bytes: table.size_in_bytes(),
            diagnostics,
        }
    }
}

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (title, style) = (Text(self.loaded.title()), include_str!("page/style.css"));
        let origin = match &self.loaded.origin {
            Origin::File { name, .. } => Text(name),
            Origin::Regex(_) => Text("regular expression"),
        };
        write!(f, include_str!("page/head.html"), title = title, origin = origin, style = style)?;
        writeln!(f, "<main>")?;
        self.summary(f)?;
        let escapes = if self.input.has_escapes { " checked" } else { "" };
        let input = Verbatim(&self.input.text);
        write!(f, include_str!("page/try.html"), input = input, escapes = escapes)?;
        self.diagnostics(f)?;
        rules::write(f, self)?;
        table::write(f, self)?;
        figures::write(f, self)?;
        writeln!(f, "</main>")?;
        let model = model::to_json(self).map_err(|_| fmt::Error)?;
        writeln!(f, r#"<script type="application/json" id="model">{model}</script>"#)?;
        writeln!(f, r#"<script type="module">"#)?;
        let lines = SCRIPTS.iter().flat_map(|script| script.lines());
        lines.filter(|line| !line.starts_with("import ")).try_for_each(|l| writeln!(f, "{l}"))?;
        writeln!(f, "</script>\n</body>\n</html>")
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
        let warnings = self.loaded.diagnostics.len();
        let class = if warnings == 0 { "" } else { r#" class="warning""# };
        writeln!(f, "<li{class}>Warnings <b>{warnings}</b></li></ul>")?;
        if self.loaded.has_callbacks() {
            let caveat = "Callbacks do not run here. In a program they may reject, skip or \
                extend a match, or change the mode.";
            writeln!(f, r#"<p class="faint">{caveat}</p>"#)?;
        }
        Ok(())
    }

    fn diagnostics(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<section id="diagnostics"><h2>Diagnostics</h2>"#)?;
        if self.diagnostics.is_empty() {
            writeln!(f, r#"<p class="faint">None.</p>"#)?;
        }
        for diagnostic in &self.diagnostics {
            let look = Look { colour: false, width: 140 };
            let (title, body) = diagnostics::draw_apart(diagnostic, &self.loaded.origin, look);
            // Most grammars have many notes, which would bury a warning.
            let attributes = match diagnostic.severity {
                Severity::Information => r#"class="card diagnostic""#,
                _ => r#"class="card diagnostic warning" open"#,
            };
            writeln!(f, "<details {attributes}><summary>{}</summary>", Verbatim(&title))?;
            writeln!(f, "<pre>{}</pre></details>", Verbatim(&body))?;
        }
        writeln!(f, "</section>")
    }
}
