//! A laid-out diagram as SVG. The report finds states and edges by their `data-` attributes.

use std::fmt::{self, Display, Formatter};

use super::layout::{self, Arrow, LINE_HEIGHT, LOOP_HEIGHT, Layout, Place, Point, RADIUS, Role};
use super::{Diagram, Node};
use crate::markup::Text;

/// Attributes, unlike style sheets, reach every viewer.
const DEFAULTS: &str = r##"font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="12" text-anchor="middle" fill="#1d2430""##;
const LINE: &str = r##"fill="none" stroke="#4a5361""##;
const HEAD_LENGTH: f64 = 7.0;
/// A page may shrink a diagram this far to fit it, and the labels stay legible.
const SMALLEST_SCALE: f64 = 0.75;

pub(super) struct Svg<'a> {
    pub diagram: &'a Diagram,
    pub layout: Layout,
    pub is_file: bool,
}

impl Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (width, height) = (self.layout.size.x.ceil(), self.layout.size.y.ceil());
        match self.is_file {
            true => write!(f, r#"<svg xmlns="http://www.w3.org/2000/svg" "#)?,
            false => write!(f, r#"<svg style="min-width:{:.0}px" "#, width * SMALLEST_SCALE)?,
        }
        write!(f, r#"class="automaton" role="img" {DEFAULTS} "#)?;
        writeln!(f, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#)?;
        writeln!(f, "<title>{}</title>", Text(&self.diagram.title))?;
        if self.is_file {
            writeln!(f, r##"<rect width="100%" height="100%" fill="#fff"/>"##)?;
        }
        self.layout.arrows.iter().try_for_each(|arrow| self.arrow(f, arrow))?;
        for (node, place) in self.diagram.nodes.iter().zip(&self.layout.places) {
            self.self_loop(f, place)?;
            state(f, node, place)?;
            self.written_edges(f, place)?;
        }
        writeln!(f, "</svg>")
    }
}

impl Svg<'_> {
    /// Opens the group of an edge, and returns the attributes of its line.
    fn open_edge(&self, f: &mut Formatter<'_>, edge: usize) -> Result<Line, fmt::Error> {
        let Diagram { nodes, edges, .. } = self.diagram;
        let (from, to) = (Text(&nodes[edges[edge].from].name), Text(&nodes[edges[edge].to].name));
        write!(f, r#"<g class="edge" data-edge="{from} {to}">"#)?;
        Ok(Line { is_dashed: edges[edge].is_lookahead })
    }

    fn arrow(&self, f: &mut Formatter<'_>, arrow: &Arrow) -> fmt::Result {
        let [tail, .., tip] = arrow.points[..] else { return Ok(()) };
        let line = match arrow.role {
            Role::Edge(edge) => self.open_edge(f, edge)?,
            Role::Start(_) => write!(f, r#"<g class="start">"#).map(|()| Line::default())?,
        };
        write!(f, r#"<path {line} d="M{tail}"#)?;
        // The last bend ends where the head begins.
        let direction = (tip.x - tail.x).signum();
        let base = tip.x - direction * HEAD_LENGTH;
        let before_head = |x: f64| if (x - base) * direction > 0.0 { base } else { x };
        for pair in arrow.points.windows(2).filter(|pair| (pair[0].y - pair[1].y).abs() >= 0.1) {
            let (from, to) = (pair[0], Point { x: before_head(pair[1].x), y: pair[1].y });
            let [out, into] = [from.y, to.y].map(|y| Point { x: from.x.midpoint(to.x), y });
            write!(f, "H{:.1}C{out} {into} {to}", from.x)?;
        }
        write!(f, r#"H{base:.1}"/>"#)?;
        head(f, tip, Point { x: direction, y: 0.0 })?;
        text(f, arrow.label.moved(0.0, -6.0), layout::arrow_text(self.diagram, arrow.role))?;
        writeln!(f, "</g>")
    }

    fn self_loop(&self, f: &mut Formatter<'_>, place: &Place) -> fmt::Result {
        let Some(&edge) = place.loops.first() else { return Ok(()) };
        let line = self.open_edge(f, edge)?;
        let top = place.center.moved(0.0, -RADIUS);
        let (tail, tip) = (top.moved(-7.0, 1.0), top.moved(7.0, 1.0));
        let reach = -LOOP_HEIGHT * 1.25;
        let (out, back) = (tail.moved(-9.0, reach), tip.moved(9.0, reach));
        write!(f, r#"<path {line} d="M{tail}C{out} {back} {tip}"/>"#)?;
        head(f, tip, Point { x: -0.2, y: 0.98 })?;
        text(f, top.moved(0.0, -LOOP_HEIGHT - 3.0), &layout::loop_text(self.diagram, place))?;
        writeln!(f, "</g>")
    }

    fn written_edges(&self, f: &mut Formatter<'_>, place: &Place) -> fmt::Result {
        for (line, &edge) in (1..).zip(&place.written) {
            self.open_edge(f, edge)?;
            let at = place.center.moved(0.0, RADIUS + LINE_HEIGHT * f64::from(line) - 2.0);
            text(f, at, &layout::written_text(self.diagram, edge))?;
            writeln!(f, "</g>")?;
        }
        Ok(())
    }
}

fn state(f: &mut Formatter<'_>, node: &Node, place: &Place) -> fmt::Result {
    write!(f, r#"<g class="state" data-state="{}">"#, Text(&node.name))?;
    let line = Line { is_dashed: node.is_lookahead };
    for inset in [0.0].into_iter().chain(node.accepts.as_ref().map(|_| 3.0)) {
        let (width, radius) = (place.width - 2.0 * inset, RADIUS - inset);
        let Point { x, y } = place.center.moved(-width / 2.0, -radius);
        write!(f, r#"<rect {line} x="{x:.1}" y="{y:.1}" width="{width:.1}" "#)?;
        write!(f, r#"height="{}" rx="{radius}"/>"#, 2.0 * radius)?;
    }
    text(f, place.center.moved(0.0, 4.0), &layout::state_text(node))?;
    writeln!(f, "</g>")
}

/// An arrowhead that points along the unit vector `direction`.
fn head(f: &mut Formatter<'_>, tip: Point, direction: Point) -> fmt::Result {
    let base = tip.moved(-HEAD_LENGTH * direction.x, -HEAD_LENGTH * direction.y);
    let [left, right] = [3.5, -3.5].map(|side| base.moved(side * direction.y, -side * direction.x));
    write!(f, r#"<polygon points="{tip} {left} {right}"/>"#)
}

fn text(f: &mut Formatter<'_>, Point { x, y }: Point, text: &str) -> fmt::Result {
    if text.is_empty() {
        return Ok(());
    }
    write!(f, r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#, Text(text))
}

#[derive(Default)]
struct Line {
    is_dashed: bool,
}

impl Display for Line {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{LINE}{}", if self.is_dashed { r#" stroke-dasharray="4 3""# } else { "" })
    }
}

impl Point {
    fn moved(self, dx: f64, dy: f64) -> Self {
        Self { x: self.x + dx, y: self.y + dy }
    }
}

impl Display for Point {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}
