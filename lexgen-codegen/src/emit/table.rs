//! Writes a table as Rust code.
//!
//! The table is a `const`, so that the optimizer sees its small fields wherever the scanner is
//! inlined. Its arrays are `static`s, so that each is in the binary once.

use lexgen_table::{Action, Effect, Ints, Then};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::table::{Dfa, Table};

/// An array up to this long stays in the `const`, where a read of it can be folded away.
const LONGEST_INLINE: usize = 8;

/// How to write arrays of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// As byte strings, which compile fastest.
    Compact,
    /// As numbers, which a formatter can wrap.
    Readable,
}

/// An expression of type `&'static Table<'static>`.
pub(super) fn literal(table: &Table, style: Style) -> TokenStream {
    let mut out = Writer { style, statics: TokenStream::new() };
    let dfa = out.dfa(&table.dfa);
    let accelerators = out.bytes("ACCELERATORS", &table.accelerators.bytes);
    let optional = out.optional_parts(table);
    let statics = out.statics;
    // `DFA` is a `const` of its own, since as an argument its arrays would not be promoted to `'static`.
    quote!({
        #statics
        const DFA: __lexgen::DfaRef<'static> = #dfa;
        &__lexgen::Table::new(DFA, #accelerators) #optional
    })
}

/// An expression of type `Ints<&'static [u8]>`.
pub(super) fn ints(ints: &Ints<Vec<u8>>, style: Style) -> TokenStream {
    let mut out = Writer { style, statics: TokenStream::new() };
    let (ints, statics) = (out.ints("CELLS", ints), out.statics);
    quote!({ #statics #ints })
}

struct Writer {
    style: Style,
    statics: TokenStream,
}

impl Writer {
    fn dfa(&mut self, dfa: &Dfa) -> TokenStream {
        let Dfa { utf8, has_more, has_lookahead, unbounded_backup, .. } = dfa;
        let (states, classes) = (number(dfa.states), number(dfa.classes));
        let (modes, contexts) = (number(dfa.modes), number(dfa.contexts));
        let (plain, routine) = (number(dfa.plain_actions), number(dfa.routine_actions));
        let byte_classes = self.bytes("BYTE_CLASSES", &dfa.byte_classes);
        let pages = self.ints("PAGES", &dfa.pages);
        let leaves = self.ints("LEAVES", &dfa.leaves);
        let char_classes = self.ints("CHAR_CLASSES", &dfa.char_classes);
        let char_ranges = self.ints("CHAR_RANGES", &dfa.char_ranges);
        let transitions = self.ints("TRANSITIONS", &dfa.transitions);
        let accepts = self.ints("ACCEPTS", &dfa.accepts);
        let class_contexts = self.ints("CLASS_CONTEXTS", &dfa.class_contexts);
        let starts = self.ints("STARTS", &dfa.starts);
        let actions = dfa.actions.iter().map(action);
        quote!(__lexgen::Dfa {
            utf8: #utf8, states: #states, classes: #classes, byte_classes: #byte_classes,
            pages: #pages, leaves: #leaves, char_classes: #char_classes, char_ranges: #char_ranges,
            transitions: #transitions, accepts: #accepts,
            modes: #modes, contexts: #contexts, class_contexts: #class_contexts, starts: #starts,
            plain_actions: #plain, routine_actions: #routine, actions: &[#(#actions),*],
            has_more: #has_more, has_lookahead: #has_lookahead,
            unbounded_backup: #unbounded_backup,
        })
    }

    /// The calls that add the parts which most grammars lack.
    fn optional_parts(&mut self, table: &Table) -> TokenStream {
        let mut calls = TokenStream::new();
        if !table.starts_after.bytes.is_empty() {
            let starts = self.ints("STARTS_AFTER", &table.starts_after);
            calls.extend(quote!(.with_starts_after(#starts)));
        }
        if !table.closers.cells.bytes.is_empty() {
            let cells = self.ints("CLOSERS", &table.closers.cells);
            let text = self.bytes("CLOSER_TEXT", &table.closers.text);
            calls.extend(quote!(.with_closers(__lexgen::Closers { cells: #cells, text: #text })));
        }
        calls
    }

    fn ints(&mut self, name: &str, ints: &Ints<Vec<u8>>) -> TokenStream {
        let (width, bytes) = (number(ints.width.into()), self.bytes(name, &ints.bytes));
        quote!(__lexgen::Ints { width: #width, bytes: #bytes })
    }

    fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        let value = if self.style == Style::Readable || bytes.len() <= LONGEST_INLINE {
            let numbers = bytes.iter().map(|&byte| number(byte.into()));
            quote!([#(#numbers),*])
        } else {
            let literal = Literal::byte_string(bytes);
            quote!(*#literal)
        };
        if bytes.len() <= LONGEST_INLINE {
            return quote!(&#value);
        }
        let (name, len) =
            (Ident::new(name, Span::call_site()), Literal::usize_unsuffixed(bytes.len()));
        self.statics.extend(quote!(static #name: [::core::primitive::u8; #len] = #value;));
        quote!(&#name)
    }
}

fn action(&Action { effect, then, callback }: &Action) -> TokenStream {
    let effect = match effect {
        Effect::Token => quote!(Token),
        Effect::Skip => quote!(Skip),
        Effect::More => quote!(More),
    };
    let with_mode = |name: TokenStream, mode: u8| {
        let mode = number(mode.into());
        quote!(#name(#mode))
    };
    let then = match then {
        Then::Stay => quote!(Stay),
        Then::Push(mode) => with_mode(quote!(Push), mode),
        Then::Pop => quote!(Pop),
        Then::Switch(mode) => with_mode(quote!(Switch), mode),
    };
    quote!(__lexgen::Action {
        effect: __lexgen::Effect::#effect, then: __lexgen::Then::#then, callback: #callback,
    })
}

fn number(value: u32) -> Literal {
    Literal::u32_unsuffixed(value)
}
