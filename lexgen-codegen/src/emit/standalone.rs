//! The enum as it must be written once its lexer is checked in beside it.

use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Path, Token, parse_quote};

use crate::grammar::Dialect;

/// A copy of the enum without the derive and the attributes that only the derive knows.
pub fn without_derive(input: &DeriveInput, dialect: Dialect) -> DeriveInput {
    let mut input = input.clone();
    strip(&mut input.attrs, dialect);
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            strip(&mut variant.attrs, dialect);
            variant.fields.iter_mut().for_each(|field| strip(&mut field.attrs, dialect));
        }
    }
    input
}

fn strip(attributes: &mut Vec<Attribute>, dialect: Dialect) {
    let inert: &[_] = if dialect == Dialect::Logos { &["extras", "end"] } else { &[] };
    let helpers = [&[dialect.attribute(), "token", "regex"], inert].concat();
    attributes.retain_mut(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("derive") => {
            let Ok(paths) = list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated)
            else {
                return true;
            };
            let is_ours =
                |path: &Path| path.segments.last().is_some_and(|s| s.ident == dialect.derive());
            let others: Vec<_> = paths.into_iter().filter(|path| !is_ours(path)).collect();
            attribute.meta = parse_quote!(derive(#(#others),*));
            !others.is_empty()
        }
        meta => !helpers.iter().any(|helper| meta.path().is_ident(helper)),
    });
}
