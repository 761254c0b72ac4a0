//! The Rust side of a token enum: what its impls need, and its automaton does not.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Lifetime, LitStr};

use crate::grammar::{Callback, Effect};

pub struct Interface {
    /// The path of the runtime crate.
    pub(crate) runtime: TokenStream,
    pub header: Header,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub pending: Option<Callback>,
    pub(crate) export_dir: Option<ExportDir>,
    /// By [`VariantId`](crate::grammar::VariantId).
    pub(crate) variants: Vec<Variant>,
    /// By [`ModeId`](crate::grammar::ModeId).
    pub(crate) modes: Vec<Ident>,
    /// The actions of faulty rules. They are still emitted, so that rustc checks their types.
    pub orphans: Vec<(Effect, Option<Callback>)>,
}

/// The parts of `impl<parameters> Lex<source> for self_type where_clause`.
pub struct Header {
    pub(crate) parameters: TokenStream,
    pub(crate) source: Lifetime,
    pub self_type: TokenStream,
    pub(crate) where_clause: TokenStream,
    pub(crate) has_several_lifetimes: bool,
    /// False after a mistake in the generics, when rustc could only misjudge the callbacks.
    pub(crate) is_exact: bool,
}

pub(crate) struct ExportDir {
    pub(crate) path: String,
    pub(crate) span: Span,
}

pub(crate) struct Variant {
    pub(crate) ident: Ident,
    pub(crate) fields: Fields,
    /// What messages call it.
    pub(crate) name: String,
}

#[derive(Clone, Copy)]
pub(crate) enum Fields {
    Unit,
    /// One unnamed field, whose type is written here.
    Value(Span),
    /// Named fields, which groups fill.
    Named,
    /// Anything else, which has been reported.
    Unsupported,
}

impl From<LitStr> for ExportDir {
    fn from(literal: LitStr) -> Self {
        Self { path: literal.value(), span: literal.span() }
    }
}
