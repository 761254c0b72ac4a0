//! From XML to an automaton.

use std::collections::{HashMap, HashSet};

use lexgen_automata::{Label, StateId};
use roxmltree::{Document, Error, Node, ParsingOptions};

use super::ALPHABET;
use crate::machine::{Builder, Symbol};
use crate::problem::{Lines, Problem, Reading, cite};
use crate::table::is_epsilon;

/// The elements, texts and comments of a file. A transition takes about ten.
const MAX_NODES: u32 = 1_000_000;
/// The characters that one transition may read, each of which takes a state.
const MAX_READ: usize = 1000;

/// Reads a finite automaton. A file with a DTD is refused, so no entity is ever expanded or fetched.
pub fn read(text: &str) -> Result<Reading, Problem> {
    // XML allows nothing before its declaration, but people do.
    let xml = text.trim_start();
    let (lines, skipped) = (Lines::new(text), text.len() - xml.len());
    let options = ParsingOptions { allow_dtd: false, nodes_limit: MAX_NODES, ..Default::default() };
    let document = Document::parse_with_options(xml, options).map_err(|error| match error {
        Error::DtdDetected => Problem::new(
            lines.of(text.find("<!DOCTYPE").unwrap_or(0)),
            "a JFLAP file has no DOCTYPE, and entities are not expanded",
        ),
        Error::NodesLimitReached => {
            Problem::new(1, format!("the file has more than {MAX_NODES} XML nodes"))
        }
        Error::UnexpectedEndOfStream | Error::UnclosedRootNode => {
            Problem::new(lines.of(text.trim_end().len()), "the XML is cut off")
        }
        _ => Problem::new(
            lines.of(skipped) - 1 + error.pos().row as usize,
            format!("this is not well-formed XML: {error}"),
        ),
    })?;
    let (builder, states, warnings) = Default::default();
    Reader { lines, skipped, builder, states, warnings }.structure(&document)
}

struct Reader<'a> {
    lines: Lines,
    skipped: usize,
    builder: Builder,
    /// By their ids, with their names.
    states: HashMap<&'a str, (StateId, String)>,
    warnings: Vec<Problem>,
}

impl<'a> Reader<'a> {
    fn problem(&self, node: Node, message: impl Into<String>) -> Problem {
        Problem::new(self.lines.of(self.skipped + node.range().start), message)
    }

    fn structure(mut self, document: &'a Document) -> Result<Reading, Problem> {
        let root = document.root_element();
        let Some(kind) = child(root, "type").filter(|_| root.has_tag_name("structure")) else {
            let message = "this XML is not a JFLAP file: it has no `<structure>` with a `<type>`";
            return Err(self.problem(root, message));
        };
        if let Some(other) = other_structure(content(kind).trim()) {
            return Err(self.problem(kind, format!("this is {other}, not a finite automaton")));
        }
        // Before version 6, the states stood directly in the structure.
        let automaton = child(root, "automaton").unwrap_or(root);
        self.states(automaton)?;
        children(automaton, "transition").try_for_each(|node| self.transition(node))?;
        let instructions = document.descendants().filter_map(|node| node.pi());
        let lists = instructions.filter(|pi| pi.target == ALPHABET).filter_map(|pi| pi.value);
        let codes = lists.flat_map(str::split_whitespace).filter_map(|code| code.parse().ok());
        codes.filter_map(char::from_u32).for_each(|c| _ = self.builder.symbol(&c.into()));
        Ok(Reading { machine: self.builder.finish(), warnings: self.warnings })
    }

    fn states(&mut self, automaton: Node<'a, 'a>) -> Result<(), Problem> {
        let (mut names, mut has_start) = (HashSet::new(), false);
        for node in children(automaton, "state") {
            let id = node.attribute("id").map(str::trim);
            let id = id.ok_or_else(|| self.problem(node, "this state has no `id`"))?;
            let name = node.attribute("name").filter(|name| !name.is_empty());
            let name = name.map_or(format!("q{id}"), str::to_owned);
            if !names.insert(name.clone()) {
                let message =
                    format!("two states are called {}; this one gets a suffix", cite(&name));
                self.warnings.push(self.problem(node, message));
            }
            let state = self.builder.state(&name);
            if self.states.insert(id, (state, name)).is_some() {
                return Err(self.problem(node, format!("two states have the id {}", cite(id))));
            }
            if child(node, "initial").is_some() {
                self.builder.start(state);
                has_start = true;
            }
            if child(node, "final").is_some() {
                self.builder.accept(state, Label::default());
            }
        }
        let message = "no state is initial; in JFLAP, right-click one and choose Initial";
        if has_start { Ok(()) } else { Err(self.problem(automaton, message)) }
    }

    fn end(&self, transition: Node, tag: &str) -> Result<(StateId, String), Problem> {
        let missing = || self.problem(transition, format!("this transition has no `<{tag}>`"));
        let node = child(transition, tag).ok_or_else(missing)?;
        let id = content(node);
        let unknown = || self.problem(node, format!("no state has the id {}", cite(id.trim())));
        self.states.get(id.trim()).cloned().ok_or_else(unknown)
    }

    /// A transition that reads several characters passes through new states, `q0.1` and so on.
    fn transition(&mut self, node: Node) -> Result<(), Problem> {
        let ((mut from, name), (to, _)) = (self.end(node, "from")?, self.end(node, "to")?);
        let read = child(node, "read").unwrap_or(node);
        let text = if read == node { String::new() } else { content(read) };
        let mut symbols: Vec<_> = text.chars().map(|c| Symbol::Chars(c.into())).collect();
        if symbols.len() > MAX_READ {
            return Err(self.problem(read, format!("it reads more than {MAX_READ} characters")));
        }
        self.warnings.extend(doubt(&text).map(|message| self.problem(read, message)));
        let last = symbols.pop().unwrap_or(Symbol::Epsilon);
        for (index, symbol) in symbols.iter().enumerate() {
            let between = self.builder.state(format!("{name}.{}", index + 1));
            self.builder.transition(from, symbol, between);
            from = between;
        }
        self.builder.transition(from, &last, to);
        Ok(())
    }
}

fn other_structure(kind: &str) -> Option<String> {
    let name = match kind {
        "fa" => return None,
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "lsystem" => "an L-system",
        "re" => "a regular expression (give it to `--regex`, with `|` for `+`)",
        _ => return Some(format!("a JFLAP structure of type {}", cite(kind))),
    };
    Some(name.to_owned())
}

/// Why a label may not mean what its author thinks.
fn doubt(text: &str) -> Option<String> {
    let (cited, count) = (cite(text), text.chars().count());
    let is_list = text.trim_matches([',', '|', '+', ';', '/']).contains([',', '|', '+', ';', '/']);
    let is_range = matches!(text.trim_matches(['[', ']']).as_bytes(), [_, b'-', _]);
    if is_epsilon(text) {
        Some(format!("{cited} is read as text to match; for an empty move, leave the label empty"))
    } else if is_list || is_range {
        Some(format!(
            "{cited} is read as a sequence of {count} characters, not as a choice; for a choice, \
             draw one transition for each symbol"
        ))
    } else if count > 1 && text.contains(char::is_whitespace) {
        Some(format!("{cited} is read as a sequence of {count} characters, blanks included"))
    } else {
        None
    }
}

fn children<'a, 'i>(node: Node<'a, 'i>, tag: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn child<'a, 'i>(node: Node<'a, 'i>, tag: &str) -> Option<Node<'a, 'i>> {
    children(node, tag).next()
}

/// All the text in an element, which a comment may interrupt.
fn content(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}
