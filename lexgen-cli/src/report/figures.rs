//! The section with state diagrams: one of the whole automaton, or else one for each token.

use std::collections::HashMap;
use std::fmt::{self, Formatter};

use lexgen_codegen::grammar::{Grammar, RuleId};
use lexgen_codegen::pipeline;

use super::Page;
use super::rules::chip;
use crate::diagram::Diagram;
use crate::loaded::{Loaded, Origin};
use crate::markup::Text;
use crate::view::{Selection, View};

/// The most states and edges that one can take in at a glance.
const READABLE: (usize, usize) = (45, 70);
/// The most that are worth drawing for a token that cannot be split further.
const BEARABLE: (usize, usize) = (150, 400);
const MAX_FIGURES: usize = 300;

pub(super) struct Figures {
    all: Vec<Figure>,
    of_rule: HashMap<RuleId, usize>,
    /// How many tokens are past [`MAX_FIGURES`].
    omitted: usize,
}

struct Figure {
    /// One rule of its token; none if it shows the whole automaton.
    rule: Option<RuleId>,
    note: Option<String>,
    svg: Option<String>,
}

impl Figures {
    pub fn new(loaded: &Loaded, view: &View) -> Self {
        let whole = Diagram::new(loaded.title(), view);
        if let Some(svg) = draw(&whole, READABLE) {
            let all = vec![Figure { rule: None, note: None, svg: Some(svg) }];
            let of_rule = loaded.grammar.rule_ids().map(|rule| (rule, 0)).collect();
            return Self { all, of_rule, omitted: 0 };
        }
        let names = loaded.token_names();
        let mut tokens: Vec<_> = names.iter().map(|name| loaded.rules_named(name)).collect();
        // A fixed spelling makes the dullest diagram.
        tokens.sort_by_key(|rules| rules.iter().all(|&rule| loaded.grammar.rule(rule).verbatim));
        tokens.truncate(MAX_FIGURES);
        let all = tokens.iter().map(|rules| token_figure(loaded, &whole, rules)).collect();
        let numbered = tokens.iter().enumerate();
        let of_rule = numbered.flat_map(|(index, rules)| rules.iter().map(move |&r| (r, index)));
        Self { all, of_rule: of_rule.collect(), omitted: names.len() - tokens.len() }
    }

    /// The id of the figure that has the rule.
    pub fn showing(&self, rule: RuleId) -> Option<String> {
        self.of_rule.get(&rule).map(|&index| self.id(index))
    }

    fn id(&self, index: usize) -> String {
        match self.all[index].rule {
            Some(_) => format!("diagram-{index}"),
            None => "diagram-whole".to_owned(),
        }
    }
}

fn draw(diagram: &Diagram, (states, edges): (usize, usize)) -> Option<String> {
    let fits = diagram.nodes.len() <= states && diagram.edges.len() <= edges;
    fits.then(|| diagram.to_inline_svg().ok())?
}

fn token_figure(loaded: &Loaded, whole: &Diagram, rules: &[RuleId]) -> Figure {
    let name = loaded.grammar.rule_name(rules[0]);
    let part = Diagram { title: name.to_owned(), ..whole.leading_to(rules) };
    let states = part.nodes.len();
    let figure = |note, svg| Figure { rule: Some(rules[0]), note, svg };
    if states == 0 {
        return figure(Some("It never wins.".to_owned()), None);
    }
    if let Some(svg) = draw(&part, READABLE) {
        return figure(None, Some(svg));
    }
    // An identifier passes through the states of every keyword.
    let alone = alone(loaded, rules).filter(|alone| alone.nodes.len() < states);
    if let Some(svg) = alone.and_then(|alone| draw(&alone, BEARABLE)) {
        let note = format!("Its patterns alone. Among the other rules it takes {states} states.");
        return figure(Some(note), Some(svg));
    }
    let svg = draw(&part, BEARABLE);
    let too_large = format!("{states} states are too many here; try lexgen show --token {name}.");
    figure(svg.is_none().then_some(too_large), svg)
}

/// The automaton of some rules without the others. Its states are not the table's: q0, q1, ….
fn alone(loaded: &Loaded, rules: &[RuleId]) -> Option<Diagram> {
    let own = rules.iter().map(|&rule| loaded.grammar.rule(rule).clone()).collect();
    let grammar = Grammar { rules: own, ..loaded.grammar.clone() };
    let stages = pipeline::compile(&grammar).ok()?;
    let origin = Origin::Regex(loaded.grammar.rule_name(rules[0]).to_owned());
    let alone = Loaded { origin, grammar, stages, findings: Vec::new(), has_enum_callback: false };
    let mut diagram = Diagram::new(alone.title(), &View::new(&alone, Selection::default()));
    diagram.nodes.iter_mut().for_each(|node| node.name.insert(0, 'q'));
    Some(diagram)
}

pub(super) fn write(f: &mut Formatter<'_>, page: &Page<'_>) -> fmt::Result {
    let Figures { all, omitted, .. } = &page.figures;
    write!(f, r#"<section id="diagrams"><h2>Diagrams</h2><p class="faint">"#)?;
    if all.iter().any(|figure| figure.rule.is_some()) {
        write!(
            f,
            "The whole is too large to read, so each token has the states that lead to it. "
        )?;
    }
    if *omitted > 0 {
        write!(f, "For {omitted} more tokens, use <code>lexgen show --token</code>. ")?;
    }
    write!(f, "A double border marks an accepting state.")?;
    if page.view.states.iter().any(|state| state.is_lookahead) {
        write!(f, " Dashed parts look past the token, and consume nothing.")?;
    }
    writeln!(f, r#"</p><div class="figures">"#)?;
    for (index, Figure { rule, note, svg }) in all.iter().enumerate() {
        write!(f, r#"<figure class="card" id="{}">"#, page.figures.id(index))?;
        if let Some(rule) = *rule {
            let (chip, note) = (chip(page, rule), Text(note.as_deref().unwrap_or_default()));
            write!(f, r#"<figcaption>{chip} <span class="faint">{note}</span></figcaption>"#)?;
        }
        writeln!(f, r#"<div class="drawing">{}</div></figure>"#, svg.as_deref().unwrap_or(""))?;
    }
    writeln!(f, "</div></section>")
}
