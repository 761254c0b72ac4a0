//! Writes the flow graph of the direct code as nested blocks.
//!
//! This is Ramsey's method ("Beyond Relooper", ICFP 2022). A node that one edge enters is written in
//! place of that edge. One that several enter follows a labelled block around its dominator, which
//! they `break` out of. The head of a loop opens a `loop`, which edges back to it `continue`.
//!
//! The code is written as text, which the compiler splits into tokens faster than a macro can.

use std::fmt::Write;

use lexgen_table::accel::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::table::Style;
use crate::table::direct::{Fallback, Graph, Node, NodeId, State, Step};

/// What `Walk::peek` gives at the end of the input.
const END: u32 = 256;
/// With more arms, bytes are listed singly, which makes rustc build a jump table.
const MAX_ARMS_WITH_RANGES: usize = 5;

/// `Derived::__walk`, or nothing if there is no direct code.
pub(super) fn function(graph: &Graph, style: Style) -> Option<TokenStream> {
    let entry = graph.nodes.len().checked_sub(1)?;
    let mut writer = Writer { nodes: &graph.nodes, layout: layout(graph), out: String::new() };
    writer.tree(entry);
    let body: TokenStream = writer.out.parse().ok()?;
    // Lints skip a macro's expansion, but not the output of `lexgen expand`.
    let allow = (style == Style::Readable)
        .then(|| quote!(#[allow(unused_mut, clippy::all, clippy::pedantic)]));
    Some(quote! {
        #allow
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __walk(mut lexgen_walk: __lexgen::Walk<'_>, lexgen_state: ::core::primitive::u32) -> __lexgen::Stop {
            #body
        }
    })
}

#[derive(Clone, Default)]
struct Place {
    /// The last node that every path to this one passes.
    dominator: Option<NodeId>,
    /// How many edges enter it, other than from inside its loop.
    entries: usize,
    is_loop: bool,
}

fn layout(graph: &Graph) -> Vec<Place> {
    let mut places = vec![Place::default(); graph.nodes.len()];
    for (id, node) in graph.nodes.iter().enumerate().rev() {
        for target in node.targets() {
            if target >= id {
                places[target].is_loop = true;
                continue;
            }
            // A dominator has a higher id than the nodes below it, so the lower one climbs.
            let (mut a, mut b) = (id, places[target].dominator.unwrap_or(id));
            while a != b {
                (a, b) = (places[a.min(b)].dominator.unwrap_or(a.max(b)), a.max(b));
            }
            places[target].dominator = Some(a);
            places[target].entries += 1;
        }
    }
    places
}

struct Writer<'a> {
    nodes: &'a [Node],
    layout: Vec<Place>,
    out: String,
}

macro_rules! put {
    ($writer:ident, $($format:tt)*) => { _ = write!($writer.out, $($format)*) };
}

impl Writer<'_> {
    /// A node, and all that it dominates.
    fn tree(&mut self, id: NodeId) {
        let mut merges = Vec::new();
        for (merge, place) in self.layout[..id].iter().enumerate() {
            if place.dominator == Some(id) && place.entries > 1 {
                merges.push(merge);
            }
        }
        if self.layout[id].is_loop {
            put!(self, "'again{id}: loop {{");
        }
        for merge in &merges {
            put!(self, "'to{merge}: {{");
        }
        self.node(id);
        for &merge in merges.iter().rev() {
            put!(self, "}}");
            self.tree(merge);
        }
        if self.layout[id].is_loop {
            put!(self, "}}");
        }
    }

    fn node(&mut self, id: NodeId) {
        match &self.nodes[id] {
            Node::State(state) => self.state(id, state),
            Node::Entry(starts) => {
                put!(self, "match lexgen_state {{");
                for &(state, target) in starts {
                    put!(self, "{state} => ");
                    self.goto(id, target);
                }
                put!(self, "_ => return lexgen_walk.table(lexgen_state) }}");
            }
            &Node::Word { set, usual, unusual } => {
                put!(self, "match lexgen_walk.word::<{:#x}>() {{", set.ascii);
                put!(self, "0 => return lexgen_walk.confirmed(),");
                if let Some(usual) = usual {
                    put!(self, "1 => {{ lexgen_walk.pass_word(); ");
                    self.jump(id, usual);
                    put!(self, "}}");
                }
                put!(self, "_ => ");
                self.goto(id, unusual);
                put!(self, "}}");
            }
        }
    }

    fn state(
        &mut self,
        id: NodeId,
        State { number, consumes, run, fallback, arms, likeliest }: &State,
    ) {
        if *consumes {
            put!(self, "lexgen_walk.step();");
        }
        if !run.is_empty() {
            put!(self, "lexgen_walk.run::<{:#x}, {:#x}>();", run.ascii, run.high);
        }
        match fallback {
            Some(Fallback::Action(action)) => put!(self, "lexgen_walk.remember({action});"),
            Some(Fallback::Unknown) => put!(self, "lexgen_walk.forget();"),
            None => {}
        }
        // Nothing can extend such a token, so it need not wait to see what follows. With lookahead it
        // must, since what holds before every byte may not hold at the end.
        if let [(ByteSet::ALL, Step::Accept(action))] = arms[..]
            && !matches!(fallback, Some(Fallback::Unknown))
        {
            return put!(self, "return lexgen_walk.accept({action});");
        }
        let mut arms = arms.clone();
        if let Some((bytes, step)) = likeliest.map(|arm| arms.remove(arm)) {
            put!(
                self,
                "match lexgen_walk.sees::<{:#x}, {:#x}>() {{ true => ",
                bytes.ascii,
                bytes.high
            );
            self.step(id, *number, step);
            put!(self, "false => {{}} }}");
        }
        put!(self, "match lexgen_walk.peek() {{ {END} => return lexgen_walk.table({number}),");
        let largest = (0..arms.len()).max_by_key(|&arm| arms[arm].0.len());
        for (arm, &(bytes, step)) in arms.iter().enumerate() {
            if Some(arm) != largest {
                self.pattern(bytes, arms.len() <= MAX_ARMS_WITH_RANGES);
                self.step(id, *number, step);
            }
        }
        put!(self, "_ => ");
        self.step(id, *number, largest.map_or(Step::Table, |arm| arms[arm].1));
        put!(self, "}}");
    }

    fn pattern(&mut self, bytes: ByteSet, has_ranges: bool) {
        let mut members = bytes.iter().peekable();
        while let Some(first) = members.next() {
            let mut last = first;
            while (has_ranges || !first.is_ascii())
                && members.peek().is_some_and(|&next| next - 1 == last)
            {
                last = members.next().unwrap_or(last);
            }
            put!(self, "{first}");
            if last > first {
                put!(self, "..={last}");
            }
            put!(self, "{}", if members.peek().is_some() { "|" } else { " => " });
        }
    }

    fn step(&mut self, from: NodeId, state: u32, step: Step) {
        match step {
            Step::Goto(target) => self.goto(from, target),
            Step::Accept(action) => put!(self, "return lexgen_walk.accept({action}),"),
            Step::Fail => put!(self, "return lexgen_walk.fail(),"),
            Step::Table => put!(self, "return lexgen_walk.table({state}),"),
        }
    }

    fn goto(&mut self, from: NodeId, to: NodeId) {
        put!(self, "{{");
        self.jump(from, to);
        put!(self, "}}");
    }

    fn jump(&mut self, from: NodeId, to: NodeId) {
        if to >= from {
            put!(self, "continue 'again{to}");
        } else if self.layout[to].entries > 1 {
            put!(self, "break 'to{to}");
        } else {
            self.tree(to);
        }
    }
}
