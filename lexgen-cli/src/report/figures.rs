//! The section with state diagrams: of the whole automaton if one can read it, and of each token.

use std::collections::HashMap;
use std::fmt::{self, Formatter};

use lexgen_codegen::__private::grammar::{Grammar, Rule, RuleId};
use lexgen_codegen::__private::pipeline;
use serde_json::Value;

use super::rules::chip;
use super::{Page, model};
use crate::diagram::{self, Diagram, Parts};
use crate::loaded::Loaded;
use crate::markup::Text;
use crate::origin::Origin;
use crate::terminal::count;
use crate::view::{Selection, View};

/// Numbers of states and edges. A whole this small needs no diagrams of its parts.
const SMALL: (usize, usize) = (12, 24);
/// The most that one can take in at a glance.
const READABLE: (usize, usize) = (45, 70);
/// The most that are worth drawing for a token that cannot be split further.
const BEARABLE: (usize, usize) = (150, 400);
const MAX_TOKENS: usize = 1000;
const WHOLE_ID: &str = "diagram-whole";

#[derive(Default)]
pub(super) struct Figures {
    whole: Option<String>,
    /// Those of fixed texts come last.
    tokens: Vec<Figure>,
    of_rule: HashMap<RuleId, usize>,
    /// How many tokens are past [`MAX_TOKENS`].
    omitted: usize,
}

struct Figure {
    /// One rule of its token.
    rule: RuleId,
    is_fixed: bool,
    note: String,
    svg: Option<String>,
    /// The automaton that it shows, for the page's scripts, unless that is a part of the table.
    own_model: Option<Value>,
}

impl Figures {
    pub fn new(loaded: &Loaded, view: &View) -> Self {
        let diagram = diagram::of_view(loaded.title(), view);
        let (whole, names) = (draw(&diagram, READABLE), loaded.token_names());
        if whole.is_some() && (fits(&diagram, SMALL) || names.len() == 1) {
            return Self { whole, ..Self::default() };
        }
        let mut rules: Vec<_> = names.iter().map(|name| loaded.rules_named(name)).collect();
        rules.sort_by_key(|rules| is_fixed(loaded, rules));
        rules.truncate(MAX_TOKENS);
        let parts = Parts::new(&diagram);
        let numbered = rules.iter().enumerate();
        let of_rule = numbered.flat_map(|(index, rules)| rules.iter().map(move |&r| (r, index)));
        Self {
            whole,
            tokens: rules.iter().map(|rules| Figure::new(loaded, &parts, rules)).collect(),
            of_rule: of_rule.collect(),
            omitted: names.len() - rules.len(),
        }
    }

    /// The id of the smallest figure that has the rule.
    pub fn showing(&self, rule: RuleId) -> Option<String> {
        let whole = || self.whole.as_ref().map(|_| WHOLE_ID.to_owned());
        self.of_rule.get(&rule).copied().map(id).or_else(whole)
    }

    /// The figures whose states are not the table's: their ids and their automata.
    pub fn own_models(&self) -> impl Iterator<Item = (String, Value)> {
        let numbered = self.tokens.iter().enumerate();
        numbered.filter_map(|(index, figure)| Some((id(index), figure.own_model.clone()?)))
    }
}

impl Figure {
    fn new(loaded: &Loaded, parts: &Parts<'_>, rules: &[RuleId]) -> Self {
        let (rule, is_fixed) = (rules[0], is_fixed(loaded, rules));
        let part = parts.leading_to(loaded.grammar.rule_name(rule), rules);
        let states = part.nodes.len();
        let figure = |note, svg| Self { rule, is_fixed, note, svg, own_model: None };
        if states == 0 {
            return figure("It never wins.".to_owned(), None);
        }
        // An identifier passes through the states of every keyword. To save only a few is not
        // worth losing the table's numbers.
        if !fits(&part, READABLE)
            && let Some((alone, model)) = alone(loaded, rules)
            && (2 * alone.nodes.len() <= states || !fits(&part, BEARABLE))
            && let Some(svg) = draw(&alone, BEARABLE)
        {
            let note = format!("Its patterns alone; among the others it takes {states} states.");
            return Self { own_model: Some(model), ..figure(note, Some(svg)) };
        }
        match draw(&part, BEARABLE) {
            None => figure(format!("{states} states are too many here; try lexgen show."), None),
            svg => figure(String::new(), svg),
        }
    }
}

fn id(index: usize) -> String {
    format!("diagram-{index}")
}

fn is_fixed(loaded: &Loaded, rules: &[RuleId]) -> bool {
    rules.iter().all(|&rule| loaded.grammar.rule(rule).verbatim)
}

fn fits(diagram: &Diagram, (states, edges): (usize, usize)) -> bool {
    diagram.nodes.len() <= states && diagram.edges.len() <= edges
}

fn draw(diagram: &Diagram, limit: (usize, usize)) -> Option<String> {
    fits(diagram, limit).then(|| diagram::to_inline_svg(diagram).ok())?
}

/// The automaton of some rules without the others. Its states are not the table's: q0, q1, ….
fn alone(loaded: &Loaded, rules: &[RuleId]) -> Option<(Diagram, Value)> {
    // The figure shows what they match where they apply.
    let anywhere = |rule: &Rule| Rule { after: Vec::new(), not_after: Vec::new(), ..rule.clone() };
    let own = rules.iter().map(|&rule| anywhere(loaded.grammar.rule(rule))).collect();
    let grammar = Grammar { rules: own, ..loaded.grammar.clone() };
    let stages = pipeline::compile(&grammar).ok()?;
    let origin = Origin::Regex(loaded.grammar.rule_name(rules[0]).to_owned());
    let alone =
        Loaded { origin, grammar, stages, diagnostics: Vec::new(), has_enum_callback: false };
    let view = View::new(&alone, Selection::default());
    let mut diagram = diagram::of_view(alone.title(), &view);
    diagram.nodes.iter_mut().for_each(|node| node.name.insert(0, 'q'));
    Some((diagram, model::automaton(&alone, &view)))
}

pub(super) fn write(f: &mut Formatter<'_>, page: &Page<'_>) -> fmt::Result {
    let Figures { whole, tokens, .. } = &page.figures;
    writeln!(f, r#"<section id="diagrams"><h2>Diagrams</h2>"#)?;
    legend(f, page)?;
    if let Some(svg) = whole {
        write!(f, r#"<figure class="card" id="{WHOLE_ID}">"#)?;
        writeln!(f, r#"<div class="drawing">{svg}</div></figure>"#)?;
    }
    let patterns = tokens.partition_point(|figure| !figure.is_fixed);
    gallery(f, page, 0..patterns)?;
    if patterns < tokens.len() {
        // They make the dullest diagrams, and the most.
        let summary = count(tokens.len() - patterns, "token");
        let open = if patterns == 0 && whole.is_none() { " open" } else { "" };
        writeln!(f, "<details{open}><summary>{summary} with a fixed text</summary>")?;
        gallery(f, page, patterns..tokens.len())?;
        writeln!(f, "</details>")?;
    }
    writeln!(f, "</section>")
}

fn legend(f: &mut Formatter<'_>, page: &Page<'_>) -> fmt::Result {
    let Figures { whole, tokens, omitted, .. } = &page.figures;
    write!(f, r#"<p class="faint">"#)?;
    if whole.is_none() {
        write!(f, "The whole is too large to read. ")?;
    }
    if !tokens.is_empty() {
        write!(f, "A token's diagram has the states that lead to it. ")?;
    }
    if *omitted > 0 {
        write!(f, "For {omitted} more tokens, use <code>lexgen show --token</code>. ")?;
    }
    write!(f, "A double border marks an accepting state.")?;
    if page.view.states.iter().any(|state| state.is_lookahead) {
        write!(f, " Dashed parts look past the token, and consume nothing.")?;
    }
    writeln!(f, "</p>")
}

fn gallery(f: &mut Formatter<'_>, page: &Page<'_>, range: std::ops::Range<usize>) -> fmt::Result {
    writeln!(f, r#"<div class="figures">"#)?;
    for index in range {
        let Figure { rule, note, svg, .. } = &page.figures.tokens[index];
        let (chip, note, svg) = (chip(page, *rule), Text(note), svg.as_deref().unwrap_or(""));
        write!(f, r#"<figure class="card" id="{}">"#, id(index))?;
        write!(f, r#"<figcaption>{chip} <span class="faint">{note}</span></figcaption>"#)?;
        writeln!(f, r#"<div class="drawing">{svg}</div></figure>"#)?;
    }
    writeln!(f, "</div>")
}
