//! Chooses which edges become arrows, and which way each runs.
//!
//! A layered layout adds a point wherever an arrow crosses a column, and a DFA can need millions.
//! Then only a spanning tree gets arrows, and the other edges are written under their states.

use std::collections::VecDeque;

use super::Role;
use crate::diagram::Diagram;

/// How many columns all arrows together may span.
const MAX_SPAN: usize = 400;

/// An arrow as dagre sees it. Links form no cycle. Starts come from numbers past the last node.
pub(super) struct Link {
    pub role: Role,
    pub left: usize,
    pub right: usize,
    pub points_left: bool,
}

pub(super) struct Plan {
    pub links: Vec<Link>,
    /// For each node, indices of edges.
    pub loops: Vec<Vec<usize>>,
    pub written: Vec<Vec<usize>>,
    pub is_tree: bool,
}

impl Plan {
    pub fn new(diagram: &Diagram) -> Self {
        let count = diagram.nodes.len();
        let (mut loops, mut leaving) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (index, edge) in diagram.edges.iter().enumerate() {
            let lists = if edge.from == edge.to { &mut loops } else { &mut leaving };
            lists[edge.from].push(index);
        }
        let starts: Vec<_> = (0..count).filter(|&n| diagram.nodes[n].start.is_some()).collect();
        let position = reverse_postorder(diagram, &leaving, &starts);
        let forwards =
            |edge: usize| position[diagram.edges[edge].from] < position[diagram.edges[edge].to];
        let mut links: Vec<_> =
            leaving.iter().flatten().map(|&edge| link(diagram, edge, forwards(edge))).collect();
        let is_tree = total_span(&links, &position) > MAX_SPAN;
        let mut written = vec![Vec::new(); count];
        if is_tree {
            (links, written) = spanning_tree(diagram, &leaving, &starts);
        }
        links.extend(starts.iter().map(|&node| Link {
            role: Role::Start(node),
            left: count + node,
            right: node,
            points_left: false,
        }));
        Self { links, loops, written, is_tree }
    }
}

fn link(diagram: &Diagram, edge: usize, forwards: bool) -> Link {
    let (from, to) = (diagram.edges[edge].from, diagram.edges[edge].to);
    let (left, right) = if forwards { (from, to) } else { (to, from) };
    Link { role: Role::Edge(edge), left, right, points_left: !forwards }
}

/// Each node's position in an order in which only the edges that close a cycle run backwards.
fn reverse_postorder(diagram: &Diagram, leaving: &[Vec<usize>], starts: &[usize]) -> Vec<usize> {
    let count = leaving.len();
    let (mut position, mut seen, mut unplaced) = (vec![0; count], vec![false; count], count);
    for root in starts.iter().copied().chain(0..count) {
        let is_new = !std::mem::replace(&mut seen[root], true);
        let mut path = Vec::from_iter(is_new.then(|| (root, leaving[root].iter())));
        while let Some((node, edges)) = path.last_mut() {
            if let Some(next) = edges.map(|&edge| diagram.edges[edge].to).find(|&to| !seen[to]) {
                seen[next] = true;
                path.push((next, leaving[next].iter()));
            } else {
                unplaced -= 1;
                position[*node] = unplaced;
                path.pop();
            }
        }
    }
    position
}

/// The columns that the links span if each node is as far left as it can be. dagre needs no more.
fn total_span(links: &[Link], position: &[usize]) -> usize {
    let mut in_order: Vec<_> = links.iter().collect();
    in_order.sort_by_key(|link| position[link.left]);
    let mut column = vec![0; position.len()];
    for link in in_order {
        column[link.right] = column[link.right].max(column[link.left] + 1);
    }
    links.iter().map(|link| column[link.right] - column[link.left]).sum()
}

/// The links of a breadth-first tree, and for each node the edges that are not in it.
fn spanning_tree(
    diagram: &Diagram,
    leaving: &[Vec<usize>],
    starts: &[usize],
) -> (Vec<Link>, Vec<Vec<usize>>) {
    let (mut links, mut others) = (Vec::new(), vec![Vec::new(); leaving.len()]);
    let mut seen: Vec<_> = diagram.nodes.iter().map(|node| node.start.is_some()).collect();
    let mut queue: VecDeque<_> = starts.iter().copied().collect();
    while let Some(node) = queue.pop_front() {
        for &edge in &leaving[node] {
            let to = diagram.edges[edge].to;
            if std::mem::replace(&mut seen[to], true) {
                others[node].push(edge);
            } else {
                links.push(link(diagram, edge, true));
                queue.push_back(to);
            }
        }
    }
    (links, others)
}
