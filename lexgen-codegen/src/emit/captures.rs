//! The code that fills fields and parameters from the groups of a match.

use lexgen_table::groups::Offset;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::spans::{generated, shown_at};
use super::table::{self, Style};
use crate::capture::{Capture, Captured, ReceiverKind};
use crate::grammar::{Rule, Unit};
use crate::submatch::Submatcher;

pub(super) struct Captures {
    /// Statements that find the groups and bind the closure's parameters.
    pub(super) statements: TokenStream,
    /// The named fields, with their values. One that does not parse returns from `__act`.
    pub(super) fields: TokenStream,
}

impl Captures {
    pub(super) fn new(rule: &Rule, submatcher: &Submatcher, unit: Unit, style: Style) -> Self {
        let (mut statements, mut fields) = (TokenStream::new(), TokenStream::new());
        if rule.captures.iter().any(|capture| capture.text != Captured::Nothing) {
            let tagged = table::ints(&crate::table::tagged(submatcher, unit), style);
            let registers = Literal::usize_unsuffixed(submatcher.registers());
            let has_closer = rule.until.is_some();
            statements = quote! {
                let lexgen_registers = &mut [0; #registers];
                let lexgen_captures = __lexgen::Captures::find(lexgen_lexer, #tagged, lexgen_registers, #has_closer);
            };
        }
        for Capture { receiver, text } in &rule.captures {
            let (name, group) = (generated(&receiver.ident), group(*text, submatcher));
            match (&receiver.kind, text) {
                (ReceiverKind::Parameter(parameter), Captured::Optional(_)) => {
                    statements.extend(quote!(let #parameter = __lexgen::optional_text(#group);));
                }
                (ReceiverKind::Parameter(parameter), _) => {
                    statements.extend(quote!(let #parameter = #group.text;));
                }
                (ReceiverKind::Field(_), Captured::Nothing) => {
                    fields.extend(quote!(#name: ::core::option::Option::None,));
                }
                (ReceiverKind::Field(ty), _) => {
                    let span = shown_at(ty.span);
                    let convert = match text {
                        Captured::Optional(_) => quote_spanned!(span=> __lexgen::optional_field),
                        _ => quote_spanned!(span=> __lexgen::field),
                    };
                    fields.extend(quote_spanned! {span=>
                        #name: match #convert(#group) {
                            ::core::option::Option::Some(lexgen_value) => lexgen_value,
                            ::core::option::Option::None => return __lexgen::Outcome::DefaultError,
                        },
                    });
                }
            }
        }
        Self { statements, fields }
    }
}

fn group(text: Captured, submatcher: &Submatcher) -> TokenStream {
    let Some([start, end]) = text.group().and_then(|group| submatcher.ends(group)) else {
        return quote!(lexgen_captures.body());
    };
    let (start, end) = (offset(start), offset(end));
    match text {
        Captured::Optional(_) => quote!(lexgen_captures.optional(#start, #end)),
        _ => quote!(lexgen_captures.required(#start, #end)),
    }
}

fn offset(offset: Offset) -> TokenStream {
    let (name, number) = match offset {
        Offset::FromStart(bytes) => (quote!(FromStart), bytes),
        Offset::FromEnd(bytes) => (quote!(FromEnd), bytes),
        Offset::Tag(tag) => (quote!(Tag), tag),
    };
    let number = Literal::u32_unsuffixed(number);
    quote!(__lexgen::Offset::#name(#number))
}
