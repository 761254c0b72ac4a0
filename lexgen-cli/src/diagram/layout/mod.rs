//! Where the parts of a diagram go, from left to right. dagre does the placing.

mod plan;
mod route;

use std::fmt;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir, Ranker};
use unicode_width::UnicodeWidthStr;

use super::{Diagram, Node};
use crate::markup::visible;
use plan::{Link, Plan};

pub(super) const RADIUS: f64 = 16.0;
pub(super) const LINE_HEIGHT: f64 = 15.0;
pub(super) const LOOP_HEIGHT: f64 = 20.0;
/// The advance of a 12 px monospace font, rounded up.
const COLUMN_WIDTH: f64 = 7.3;
/// Placing takes quadratic time, and nobody reads a larger picture.
const MAX_STATES: usize = 1000;
/// dagre recurses along paths.
const STACK_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutError {
    TooLarge {
        states: usize,
    },
    /// A fault in the layout library.
    Failed,
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge { states } => {
                write!(f, "{states} states are too many to draw (the limit is {MAX_STATES})")?;
            }
            Self::Failed => write!(f, "the diagram could not be laid out")?,
        }
        write!(f, "; choose a part with --token or --mode, or use --format dot")
    }
}

impl std::error::Error for LayoutError {}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) struct Layout {
    pub size: Point,
    /// One for each node of the diagram.
    pub places: Vec<Place>,
    pub arrows: Vec<Arrow>,
}

pub(super) struct Place {
    pub center: Point,
    pub width: f64,
    /// The edges that are drawn as one loop above the state.
    pub loops: Vec<usize>,
    /// The edges that are written under the state, because arrows would be a tangle.
    pub written: Vec<usize>,
}

pub(super) struct Arrow {
    pub role: Role,
    /// From tail to head. The line is level at every point.
    pub points: Vec<Point>,
    /// The middle of the label's base.
    pub label: Point,
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    /// An index into the diagram's edges.
    Edge(usize),
    /// The arrow from nowhere to this node.
    Start(usize),
}

type Dagre = Graph<NodeLabel, EdgeLabel>;

pub(super) fn lay_out(diagram: &Diagram) -> Result<Layout, LayoutError> {
    if diagram.nodes.len() > MAX_STATES {
        return Err(LayoutError::TooLarge { states: diagram.nodes.len() });
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, || place(diagram)).ok()?.join().ok()?
    })
    .ok_or(LayoutError::Failed)
}

fn place(diagram: &Diagram) -> Option<Layout> {
    let Plan { links, loops, written, is_tree } = Plan::new(diagram);
    let mut places: Vec<_> = (diagram.nodes.iter().zip(loops).zip(written))
        .map(|((node, loops), written)| Place {
            center: Point::default(),
            width: state_width(node),
            loops,
            written,
        })
        .collect();
    let mut graph = dagre_input(diagram, &places, &links);
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        // Both give a tree the same ranks, and this one does it sooner.
        ranker: if is_tree { Ranker::TightTree } else { Ranker::NetworkSimplex },
        nodesep: 14.0,
        edgesep: 6.0,
        ranksep: column_gap(diagram),
        marginx: 10.0,
        marginy: 10.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    for (index, place) in places.iter_mut().enumerate() {
        let node = graph.node(&index.to_string())?;
        place.center = Point { x: node.x?, y: node.y? };
    }
    let arrows = route::arrows(&graph, &links, &places)?;
    let whole = graph.graph_label::<dagre::GraphLabel>()?;
    Some(Layout { size: Point { x: whole.width, y: whole.height }, places, arrows }.flipped())
}

/// Arrows bend between the columns, and need more room there if many of them cross.
fn column_gap(diagram: &Diagram) -> f64 {
    let starts = diagram.nodes.iter().filter(|node| node.start.is_some()).count();
    // This counts the edges beyond those of a tree.
    match (diagram.edges.len() + starts).saturating_sub(diagram.nodes.len()) {
        0..=3 => 32.0,
        6.. if starts > 1 => 110.0,
        _ => 52.0,
    }
}

impl Layout {
    /// dagre puts a state's first edge at the bottom, but people read from the top.
    fn flipped(mut self) -> Self {
        let centers = self.places.iter_mut().map(|place| &mut place.center);
        let lines = self.arrows.iter_mut().flat_map(|a| a.points.iter_mut().chain([&mut a.label]));
        centers.chain(lines).for_each(|point| point.y = self.size.y - point.y);
        self
    }
}

fn dagre_input(diagram: &Diagram, places: &[Place], links: &[Link]) -> Dagre {
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, place) in places.iter().enumerate() {
        graph.set_node(index.to_string(), Some(room_for(diagram, place)));
    }
    for (index, link) in links.iter().enumerate() {
        let text = arrow_text(diagram, link.role);
        if let Role::Start(_) = link.role {
            let nowhere = NodeLabel { width: 1.0, height: 1.0, ..NodeLabel::default() };
            graph.set_node(link.left.to_string(), Some(nowhere));
        }
        // The line runs through the middle of this box, and the text sits in its upper half.
        let (width, height) = (text_width(text).max(1.0), 2.0 * LINE_HEIGHT);
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        let (left, right) = (link.left.to_string(), link.right.to_string());
        graph.set_edge(left, right, Some(label), Some(&index.to_string()));
    }
    graph
}

/// A box around a state, its loop and the text under it, with the state in the middle.
fn room_for(diagram: &Diagram, place: &Place) -> NodeLabel {
    let written = place.written.iter().map(|&edge| written_text(diagram, edge));
    let texts = written.chain([loop_text(diagram, place)]);
    let width = texts.map(|text| text_width(&text)).fold(place.width, f64::max);
    let above = if place.loops.is_empty() { 0.0 } else { LOOP_HEIGHT + LINE_HEIGHT };
    let below = LINE_HEIGHT * place.written.len() as f64;
    NodeLabel { width, height: 2.0 * (RADIUS + above.max(below)), ..NodeLabel::default() }
}

pub(super) fn state_text(node: &Node) -> String {
    match &node.accepts {
        Some((_, label)) if !label.is_empty() => format!("{} {label}", node.name),
        _ => node.name.clone(),
    }
}

pub(super) fn arrow_text(diagram: &Diagram, role: Role) -> &str {
    match role {
        Role::Edge(edge) => &diagram.edges[edge].label,
        Role::Start(node) => diagram.nodes[node].start.as_deref().unwrap_or_default(),
    }
}

pub(super) fn loop_text(diagram: &Diagram, place: &Place) -> String {
    place.loops.iter().map(|&edge| &*diagram.edges[edge].label).collect::<Vec<_>>().join(", ")
}

pub(super) fn written_text(diagram: &Diagram, edge: usize) -> String {
    let edge = &diagram.edges[edge];
    format!("{} → {}", edge.label, diagram.nodes[edge.to].name)
}

fn state_width(node: &Node) -> f64 {
    let padding = if node.accepts.is_some() { 24.0 } else { 10.0 };
    (text_width(&state_text(node)) + padding).max(2.0 * RADIUS)
}

fn text_width(text: &str) -> f64 {
    visible(text).width() as f64 * COLUMN_WIDTH
}
