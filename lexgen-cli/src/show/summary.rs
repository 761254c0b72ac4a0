//! The size of each stage and of the table, and the shortcut that each rule takes.

use std::io::{self, Write};

use lexgen_codegen::__private::grammar::RuleId;
use lexgen_codegen::__private::table::Table;

use crate::loaded::Loaded;
use crate::terminal::{HEADING, Look, count, hang, pad, width, wrap};
use crate::view::{Selection, View};

pub struct Summary {
    /// Of the NFA, the subset DFA and the minimal DFA.
    pub states: [usize; 3],
    /// Of the minimal DFA.
    pub classes: usize,
    /// The table is that of the whole grammar, whatever part is shown.
    pub table_bytes: usize,
    is_partial: bool,
    pub shortcuts: Vec<RuleShortcut>,
}

pub struct RuleShortcut {
    pub rule: RuleId,
    pub name: String,
    pub shortcut: String,
}

impl Summary {
    pub fn new(loaded: &Loaded, selection: Selection, views: [&View; 3]) -> Self {
        let grammar = &loaded.grammar;
        let table = Table::new(grammar, &loaded.stages.automaton);
        let is_selected = |rule: &RuleId| {
            selection.rules.is_none_or(|rules| rules.contains(rule))
                && selection.mode.is_none_or(|mode| grammar.rule(*rule).modes.contains(&mode))
        };
        let shortcut = |rule| RuleShortcut {
            rule,
            name: grammar.rule_name(rule).to_owned(),
            shortcut: table.shortcut(rule).to_string(),
        };
        Self {
            states: views.map(|view| view.states.len()),
            classes: views[2].classes.len(),
            table_bytes: table.size_in_bytes(),
            is_partial: selection.rules.is_some() || selection.mode.is_some(),
            shortcuts: grammar.rule_ids().filter(is_selected).map(shortcut).collect(),
        }
    }

    pub fn write(&self, out: &mut dyn Write, look: Look) -> io::Result<()> {
        let title = |text| pad(&look.paint(HEADING, text), 11);
        let [nfa, dfa, min] = self.states;
        writeln!(out, "{}{nfa} NFA, {dfa} DFA, {min} minimal", title("states"))?;
        writeln!(out, "{}{}", title("classes"), self.classes)?;
        let scope = if self.is_partial { " for the whole grammar" } else { "" };
        writeln!(out, "{}{}{scope}", title("table"), count(self.table_bytes, "byte"))?;
        let mut first = Some("shortcuts");
        for (shortcut, names) in self.names_by_shortcut() {
            let head = format!("{}{shortcut}: ", title(first.take().unwrap_or_default()));
            hang(out, &head, &wrap(names, ", ", look.width.saturating_sub(width(&head))))?;
        }
        Ok(())
    }

    fn names_by_shortcut(&self) -> Vec<(&str, Vec<&str>)> {
        let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
        for RuleShortcut { name, shortcut, .. } in &self.shortcuts {
            match groups.iter_mut().find(|(known, _)| known == shortcut) {
                Some((_, names)) if names.contains(&name.as_str()) => {}
                Some((_, names)) => names.push(name),
                None => groups.push((shortcut, vec![name])),
            }
        }
        groups
    }
}
