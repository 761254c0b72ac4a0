//! From an enum's attributes to a [`Grammar`].
//!
//! Parsing never stops at a mistake. It records a diagnostic, leaves out what the mistake spoils,
//! and stays silent about whatever only follows from it.
//!
//! Imports run down this list:
//!
//! | Module | Its job |
//! |---|---|
//! | `resolve`, `scope`, `groups`, `generics` | Give the names in rules, and the enum's parameters, their meaning |
//! | `attributes` | Reads the attributes as they are written |
//! | `regex` | Compiles a pattern to HIR |
//! | `rust` | Finds its way in callbacks and types |

mod attributes;
mod generics;
mod groups;
mod names;
mod regex;
mod resolve;
mod rust;
mod scope;

use proc_macro2::Ident;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput};

use crate::diagnostic::Diagnostic;
use crate::grammar::{Dialect, Grammar, Mode, Rule, Unit, VariantId};
use crate::interface::{Fields, Interface};
use attributes::{Options, VariantSyntax};
use resolve::{Faulty, Rules};
pub(crate) use rust::constants::restore;
pub(crate) use rust::item::parse_item;
pub(crate) use rust::tokens;

pub struct Parsed {
    /// Faulty rules are left out.
    pub grammar: Grammar,
    pub interface: Interface,
    /// For faulty rules, what they might match. A tie that one of them outranks may be no mistake.
    pub(crate) stand_ins: Vec<Rule>,
    /// Only errors.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn parse(input: &DeriveInput, dialect: Dialect) -> Parsed {
    let mut diagnostics = Vec::new();
    let mut options = Options::parse(&input.attrs, dialect, &mut diagnostics);
    let tokenless = std::mem::take(&mut options.rules);
    let header = generics::header(input, &options, dialect, &mut diagnostics);
    let mut grammar = empty_grammar(&input.ident, dialect, &options);
    let declared = variants_of(input, dialect, &mut diagnostics);
    for variant in &declared {
        grammar.variants.push(variant.ident.unraw().to_string());
    }
    let mut rules = Rules::new(&options, &grammar.variants, dialect, &mut diagnostics);
    for (syntax, effect) in tokenless {
        rules.add(syntax, effect, &[], &[], &mut diagnostics);
    }
    let mut variants = Vec::new();
    for (index, variant) in declared.iter().enumerate() {
        let syntax = VariantSyntax::parse(variant, dialect, &mut diagnostics);
        add_special(&mut grammar, &syntax, VariantId(index), &mut diagnostics);
        let VariantSyntax { variant, named_fields, allowed, .. } = syntax;
        rules.add_variant(
            syntax.rules,
            VariantId(index),
            &named_fields,
            &allowed,
            &mut diagnostics,
        );
        variants.push(variant);
    }
    let Faulty { orphans, stand_ins } = rules.finish(&mut grammar, &mut diagnostics);
    let runtime = match (&options.runtime, dialect) {
        (Some(path), _) => path.clone(),
        (None, Dialect::Lex) => quote!(::lexgen_runtime),
        (None, Dialect::Logos) => quote!(::logos),
    };
    let in_impl = |ty| generics::in_impl(ty, &input.generics, &options, &header);
    let interface = Interface {
        runtime,
        extras: options.extras.as_ref().map(in_impl),
        error: options.error.as_ref().map(in_impl),
        header,
        error_callback: options.error_callback,
        pending: options.pending,
        export_dir: options.export_dir,
        variants,
        modes: options.modes.unwrap_or_default(),
        orphans,
    };
    Parsed { grammar, interface, stand_ins, diagnostics }
}

/// The grammar whose one rule is `regex`. It reads bytes if `regex` can match invalid UTF-8.
#[cfg(feature = "command")]
pub fn parse_regex(regex: &str, limits: lexgen_automata::Limits) -> Result<Grammar, Diagnostic> {
    let (options, mut diagnostics) = (Options { limits, ..Options::default() }, Vec::new());
    let mut grammar =
        empty_grammar(&Ident::new("Regex", proc_macro2::Span::call_site()), Dialect::Lex, &options);
    grammar.variants.push("Match".to_owned());
    let mut rules = Rules::new(&options, &[], Dialect::Lex, &mut diagnostics);
    let syntax = attributes::RuleSyntax::regex(regex::Pattern::from_regex(regex));
    rules.add(syntax, crate::grammar::Effect::Token(VariantId(0)), &[], &[], &mut diagnostics);
    rules.finish(&mut grammar, &mut diagnostics);
    diagnostics.into_iter().next().map_or(Ok(grammar), Err)
}

fn empty_grammar(name: &Ident, dialect: Dialect, options: &Options) -> Grammar {
    let mut modes = Vec::new();
    for mode in options.modes.as_deref().unwrap_or_default() {
        modes.push(Mode { name: mode.unraw().to_string(), span: mode.span() });
    }
    Grammar {
        name: name.unraw().to_string(),
        span: name.span(),
        dialect,
        unit: Unit::Char,
        modes,
        rules: Vec::new(),
        variants: Vec::new(),
        eof: None,
        unknown: None,
        limits: options.limits,
        optimize: options.optimize,
        bom: options.bom,
        allowed: options.allowed.clone(),
    }
}

fn variants_of<'a>(
    input: &'a DeriveInput,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<&'a syn::Variant> {
    let mut variants = Vec::new();
    if let Data::Enum(data) = &input.data {
        for variant in &data.variants {
            variants.push(variant);
        }
    } else {
        let message = format!("`{}` can only be derived for an enum", dialect.derive());
        let help = "make it an enum with a variant for each kind of token";
        diagnostics.push(Diagnostic::error(input.ident.span(), message).help(help));
    }
    variants
}

/// Records the variant as `eof` or `unknown`, if it says so.
fn add_special(
    grammar: &mut Grammar,
    syntax: &VariantSyntax,
    id: VariantId,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let roles =
        [("eof", syntax.eof, &mut grammar.eof), ("unknown", syntax.unknown, &mut grammar.unknown)];
    for (role, span, slot) in roles {
        let Some(span) = span else { continue };
        if let Some(first) = slot {
            let message =
                format!("`{}` is already the `{role}` variant", grammar.variants[first.0]);
            diagnostics.push(Diagnostic::error(span, message).help("an enum can have only one"));
        } else if matches!(syntax.variant.fields, Fields::Named) {
            let error =
                Diagnostic::error(span, format!("the `{role}` variant cannot have named fields"));
            diagnostics
                .push(error.help("remove them: it has no pattern, so no group could fill them"));
        } else if role == "eof" && matches!(syntax.variant.fields, Fields::Value(_)) {
            let error = Diagnostic::error(span, "the `eof` variant cannot hold a value");
            diagnostics.push(error.help("remove its field: there is no text at the end of input"));
        } else {
            *slot = Some(id);
        }
    }
}
