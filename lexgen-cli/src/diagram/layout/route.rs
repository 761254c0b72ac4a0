//! Turns dagre's points into lines that are level within a column and bend only between columns,
//! so that they cross no state and no label.

use std::collections::HashMap;

use super::plan::Link;
use super::{Arrow, Dagre, Place, Point, RADIUS};

/// The widest box in each column, by the column's middle.
#[derive(Default)]
struct Columns(HashMap<i64, f64>);

impl Columns {
    fn new(graph: &Dagre) -> Option<Self> {
        let mut columns = Self::default();
        for name in graph.nodes() {
            let node = graph.node(&name)?;
            columns.widen(node.x?, node.width);
        }
        for edge in graph.edges() {
            let label = graph.edge(&edge.v, &edge.w, edge.name.as_deref())?;
            columns.widen(label.x?, label.width);
        }
        Some(columns)
    }

    fn widen(&mut self, x: f64, width: f64) {
        let widest = self.0.entry(x.round() as i64).or_default();
        *widest = widest.max(width);
    }

    /// Where a level line through `point` enters and leaves its column.
    fn across(&self, Point { x, y }: Point) -> [Point; 2] {
        let half = self.0.get(&(x.round() as i64)).map_or(0.0, |width| width / 2.0);
        [Point { x: x - half, y }, Point { x: x + half, y }]
    }
}

pub(super) fn arrows(graph: &Dagre, links: &[Link], places: &[Place]) -> Option<Vec<Arrow>> {
    let columns = Columns::new(graph)?;
    let mut arrows = Vec::new();
    for (index, link) in links.iter().enumerate() {
        let (left, right) = (link.left.to_string(), link.right.to_string());
        let placed = graph.edge(&left, &right, Some(&index.to_string()))?;
        // The first and last points are on the boxes, not on the states.
        let between = placed.points.get(1..placed.points.len().checked_sub(1)?)?;
        let points = between.iter().flat_map(|p| columns.across(Point { x: p.x, y: p.y }));
        let label = Point { x: placed.x?, y: placed.y? };
        arrows.push(Arrow { role: link.role, points: points.collect(), label });
    }
    let (mut leaving, mut entering) = (vec![vec![]; places.len()], vec![vec![]; places.len()]);
    for (index, link) in links.iter().enumerate() {
        if let Some(list) = leaving.get_mut(link.left) {
            list.push((index, arrows[index].points.first()?.y));
        }
        entering[link.right].push((index, arrows[index].points.last()?.y));
    }
    for ((place, leaving), entering) in places.iter().zip(leaving).zip(entering) {
        for (arrow, port) in ports(place, leaving, 1.0) {
            let column_edge = columns.across(Point { x: place.center.x, y: port.y })[1];
            arrows[arrow].points.splice(..0, [port, column_edge]);
        }
        for (arrow, port) in ports(place, entering, -1.0) {
            let column_edge = columns.across(Point { x: place.center.x, y: port.y })[0];
            arrows[arrow].points.extend([column_edge, port]);
        }
    }
    for (arrow, _) in arrows.iter_mut().zip(links).filter(|(_, link)| link.points_left) {
        arrow.points.reverse();
    }
    Some(arrows)
}

/// Spreads arrows over the right (1) or left (-1) end of a state, in the order of their heights.
fn ports(
    place: &Place,
    mut arrows: Vec<(usize, f64)>,
    side: f64,
) -> impl Iterator<Item = (usize, Point)> {
    arrows.sort_by(|a, b| a.1.total_cmp(&b.1));
    let gaps = arrows.len().saturating_sub(1) as f64;
    let pitch = (1.4 * RADIUS / gaps).min(9.0);
    arrows.into_iter().enumerate().map(move |(rank, (arrow, _))| {
        let dy = (rank as f64 - gaps / 2.0) * pitch;
        let dx = place.width / 2.0 - RADIUS + (RADIUS * RADIUS - dy * dy).sqrt();
        (arrow, Point { x: place.center.x + side * dx, y: place.center.y + dy })
    })
}
