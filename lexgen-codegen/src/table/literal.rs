//! Writes a table as Rust code.
//!
//! The table is a `const`, so that the optimizer sees its small fields wherever the scanner is
//! inlined. Its arrays are `static`s, so that each is in the binary once.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::byte_set::ByteRange;
use super::{Action, Ints, Keywords, Shapes, Step, Table};
use crate::grammar::{Effect, Then};

/// How to write arrays of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// As byte strings, which compile fastest.
    Compact,
    /// As numbers, which a formatter can wrap.
    Readable,
}

impl Table {
    /// An expression of type `&'static Table<'static>`, given the path of the runtime's
    /// `__private` module.
    pub fn to_tokens(&self, private: &TokenStream, style: Style) -> TokenStream {
        let mut out = Writer { v1: quote!(#private::v1), style, statics: TokenStream::new() };
        let fields = out.automaton(self);
        let shortcuts = out.shortcuts(self);
        let Writer { v1, statics, .. } = out;
        // In a call's argument, an array that refers to a `static` would be a temporary.
        quote!({
            #statics
            const LAYOUT: #v1::Table<'static> = #v1::Table { #fields #shortcuts };
            &#private::Table::from_v1(LAYOUT)
        })
    }
}

struct Writer {
    v1: TokenStream,
    style: Style,
    statics: TokenStream,
}

impl Writer {
    fn automaton(&mut self, table: &Table) -> TokenStream {
        let Table { utf8, class_map, .. } = table;
        let (states, classes) = (number(table.states), number(table.classes));
        let (modes, contexts) = (number(table.modes), number(table.contexts));
        let plain_actions = number(table.plain_actions);
        let byte_classes = self.bytes("BYTE_CLASSES", &class_map.bytes);
        let pages = self.ints("PAGES", &class_map.pages);
        let leaves = self.ints("LEAVES", &class_map.leaves);
        let char_classes = self.ints("CHAR_CLASSES", &class_map.chars);
        let transitions = self.ints("TRANSITIONS", &table.transitions);
        let accepts = self.ints("ACCEPTS", &table.accepts);
        let class_contexts = self.ints("CLASS_CONTEXTS", &table.class_contexts);
        let starts = self.ints("STARTS", &table.starts);
        let actions = table.actions.iter().map(|action| self.action(action));
        let routine_actions = number(table.routine_actions);
        let has_more = table.has_more();
        quote! {
            utf8: #utf8, states: #states, classes: #classes, byte_classes: #byte_classes,
            pages: #pages, leaves: #leaves, char_classes: #char_classes,
            transitions: #transitions, accepts: #accepts,
            modes: #modes, contexts: #contexts, class_contexts: #class_contexts, starts: #starts,
            plain_actions: #plain_actions, routine_actions: #routine_actions,
            actions: &[#(#actions),*], has_more: #has_more,
        }
    }

    fn shortcuts(&mut self, table: &Table) -> TokenStream {
        let Table { tracks_doomed, runs, .. } = table;
        let (run_states, wide_run_states) = (number(runs.states), number(runs.wide_states));
        let run_ranges = number(runs.ranges);
        let runs = self.bytes("RUNS", &runs.vectors);
        let mut shapes = Vec::new();
        for of_mode in &table.shapes {
            shapes.push(match of_mode {
                Some(of_mode) => self.shapes(shapes.len(), of_mode),
                None => quote!(::core::option::Option::None),
            });
        }
        let traces = table.traces.iter().map(|steps| {
            let steps = steps.iter().map(|step| self.step(step));
            quote!(&[#(#steps),*])
        });
        quote! {
            tracks_doomed: #tracks_doomed, run_states: #run_states, wide_run_states: #wide_run_states,
            run_ranges: #run_ranges, runs: #runs, shapes: &[#(#shapes),*],
            traces: &[#(#traces),*],
        }
    }

    fn step(&self, step: &Step) -> TokenStream {
        let (v1, is_final) = (&self.v1, step.is_final);
        let (on, stops, hazards) = (ranges(&step.on), ranges(&step.stops), ranges(&step.hazards));
        let (state, probes) = (number(step.state), number(step.probes));
        let action = match step.action.map(number) {
            Some(action) => quote!(::core::option::Option::Some(#action)),
            None => quote!(::core::option::Option::None),
        };
        quote!(#v1::Step {
            on: #on, state: #state, stops: #stops, probes: #probes,
            action: #action, hazards: #hazards, is_final: #is_final,
        })
    }

    fn action(&self, action: &Action) -> TokenStream {
        let (v1, callback) = (&self.v1, action.callback);
        let effect = match action.effect {
            Effect::Token(_) => quote!(Token),
            Effect::Skip => quote!(Skip),
            Effect::More => quote!(More),
        };
        let with_mode = |name: TokenStream, mode: u8| {
            let mode = number(mode);
            quote!(#name(#mode))
        };
        let then = match action.then {
            None => quote!(Stay),
            Some(Then::Push(mode)) => with_mode(quote!(Push), mode.0),
            Some(Then::Pop) => quote!(Pop),
            Some(Then::Switch(mode)) => with_mode(quote!(Switch), mode.0),
        };
        quote!(#v1::Action { effect: #v1::Effect::#effect, then: #v1::Then::#then, callback: #callback })
    }

    fn shapes(&mut self, mode: usize, shapes: &Shapes) -> TokenStream {
        let Keywords { fold, multiplier, shift, displacements, slots, tails } = &shapes.keywords;
        let (fold, multiplier, shift) = (number(*fold), number(*multiplier), number(*shift));
        let sets = shapes.sets.iter().map(|set| array(set));
        let first = self.numbers(&format!("FIRST_{mode}"), "u64", &shapes.first);
        let follow = self.numbers(&format!("FOLLOW_{mode}"), "u32", &shapes.follow);
        let displacements = self.numbers(&format!("DISPLACEMENTS_{mode}"), "u16", displacements);
        let tails = self.numbers(&format!("TAILS_{mode}"), "u64", tails);
        let pairs = slots.iter().map(|slot| array(slot));
        let element = quote!([::core::primitive::u64; 2]);
        let slots =
            self.declare(&format!("SLOTS_{mode}"), element, slots.len(), quote!([#(#pairs),*]));
        let v1 = &self.v1;
        quote!(::core::option::Option::Some(#v1::Shapes {
            sets: &[#(#sets),*], first: #first, follow: #follow,
            keywords: #v1::Keywords {
                fold: #fold, multiplier: #multiplier, shift: #shift,
                displacements: #displacements, slots: #slots, tails: #tails,
            },
        }))
    }

    fn ints(&mut self, name: &str, ints: &Ints) -> TokenStream {
        let (width, bytes) = (number(ints.width), self.bytes(name, &ints.bytes));
        let v1 = &self.v1;
        quote!(#v1::Ints { width: #width, bytes: #bytes })
    }

    fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        if self.style == Style::Readable || is_tiny(bytes) {
            return self.numbers(name, "u8", bytes);
        }
        let literal = Literal::byte_string(bytes);
        self.declare(name, quote!(::core::primitive::u8), bytes.len(), quote!(*#literal))
    }

    fn numbers<N: Copy + Into<u64>>(
        &mut self,
        name: &str,
        kind: &str,
        values: &[N],
    ) -> TokenStream {
        let (kind, array) = (format_ident!("{kind}"), array(values));
        if is_tiny(values) {
            return quote!(&#array);
        }
        self.declare(name, quote!(::core::primitive::#kind), values.len(), array)
    }

    fn declare(
        &mut self,
        name: &str,
        element: TokenStream,
        len: usize,
        value: TokenStream,
    ) -> TokenStream {
        let (name, len) = (format_ident!("{name}"), Literal::usize_unsuffixed(len));
        self.statics.extend(quote!(static #name: [#element; #len] = #value;));
        quote!(&#name)
    }
}

/// Such an array stays in the `const`, where a read of it can be folded away.
fn is_tiny<N>(values: &[N]) -> bool {
    values.len() <= 8
}

fn number(value: impl Into<u64>) -> Literal {
    Literal::u64_unsuffixed(value.into())
}

fn array<N: Copy + Into<u64>>(values: &[N]) -> TokenStream {
    let values = values.iter().map(|&value| number(value));
    quote!([#(#values),*])
}

fn ranges(ranges: &[ByteRange]) -> TokenStream {
    let ranges = ranges.iter().map(|range| array(range));
    quote!(&[#(#ranges),*])
}
