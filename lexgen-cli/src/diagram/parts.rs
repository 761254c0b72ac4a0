//! Cuts one token's diagram out of the whole, in time that depends on the part alone.

use std::collections::{BTreeSet, HashMap};

use lexgen_codegen::__private::grammar::RuleId;

use super::{Diagram, Edge};

pub struct Parts<'a> {
    whole: &'a Diagram,
    /// For each node, indices of edges.
    entering: Vec<Vec<usize>>,
    accepting: HashMap<RuleId, Vec<usize>>,
}

impl<'a> Parts<'a> {
    pub fn new(whole: &'a Diagram) -> Self {
        let mut entering = vec![Vec::new(); whole.nodes.len()];
        whole.edges.iter().enumerate().for_each(|(index, edge)| entering[edge.to].push(index));
        let mut accepting = HashMap::<_, Vec<_>>::new();
        for (index, node) in whole.nodes.iter().enumerate() {
            for &rule in node.accepts.iter().flat_map(|(rules, _)| rules) {
                accepting.entry(rule).or_default().push(index);
            }
        }
        Self { whole, entering, accepting }
    }

    /// Only the states from which one of `rules` can be accepted. They keep their names.
    pub fn leading_to(&self, title: &str, rules: &[RuleId]) -> Diagram {
        let Diagram { nodes, edges, .. } = self.whole;
        let goals = rules.iter().filter_map(|rule| self.accepting.get(rule));
        let mut todo: Vec<_> = goals.flatten().copied().collect();
        let (mut kept_nodes, mut kept_edges) = (BTreeSet::new(), BTreeSet::<usize>::new());
        while let Some(node) = todo.pop() {
            if kept_nodes.insert(node) {
                kept_edges.extend(&self.entering[node]);
                todo.extend(self.entering[node].iter().map(|&edge| edges[edge].from));
            }
        }
        let index: HashMap<_, _> = kept_nodes.iter().zip(0..).collect();
        let moved =
            |edge: &Edge| Edge { from: index[&edge.from], to: index[&edge.to], ..edge.clone() };
        Diagram {
            title: title.to_owned(),
            nodes: kept_nodes.iter().map(|&node| nodes[node].clone()).collect(),
            edges: kept_edges.iter().map(|&edge| moved(&edges[edge])).collect(),
        }
    }
}
