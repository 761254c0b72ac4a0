//! The named fields of a variant, and what can be told from how their types are written.

use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{FieldsNamed, GenericArgument, PathArguments, Type};

use crate::capture::{FieldType, Receiver, ReceiverKind};
use crate::diagnostic::Diagnostic;

const KNOWN: &[&str] = &[
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize", "f32",
    "f64", "bool", "char", "String", "Span",
];

/// `None` if no group could fill one of them, which is reported.
pub fn parse(fields: &FieldsNamed, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<Receiver>> {
    let mut receivers = Vec::new();
    for field in &fields.named {
        let (ident, span) = (field.ident.clone()?, field.ty.span());
        let in_option = in_option(bare(&field.ty));
        let value = in_option.unwrap_or(bare(&field.ty));
        let is_mutable = matches!(value, Type::Reference(ty) if ty.mutability.is_some());
        if is_mutable || matches!(value, Type::Tuple(_) | Type::Array(_) | Type::Slice(_)) {
            let note = "a field can be a `&str`, a `&[u8]`, a `Span`, a type that implements \
                        `FromStr`, or an `Option` of these";
            let help = "for any other, give the variant one unnamed field, and make it in a \
                        closure that names the groups: `|_, group| …`";
            let message = format!("a group cannot fill `{ident}`, because of its type");
            diagnostics.push(Diagnostic::error(span, message).note(note).help(help));
            continue;
        }
        let ty = FieldType { span, is_option: in_option.is_some(), known: known(value) };
        let name = ident.unraw().to_string();
        receivers.push(Receiver { ident, name, kind: ReceiverKind::Field(ty) });
    }
    (receivers.len() == fields.named.len()).then_some(receivers)
}

pub fn is_reference(ty: &Type) -> bool {
    matches!(bare(ty), Type::Reference(_))
}

/// The type without the brackets that a macro or a person has put around it.
fn bare(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        }
    }
}

fn in_option(ty: &Type) -> Option<&Type> {
    let Type::Path(ty) = ty else { return None };
    let last = ty.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    Some(bare(inner))
}

fn known(ty: &Type) -> Option<&'static str> {
    let is = |ty: &Type, name| matches!(bare(ty), Type::Path(ty) if ty.path.is_ident(name));
    if let Type::Reference(reference) = ty {
        return match bare(&reference.elem) {
            Type::Slice(slice) => is(&slice.elem, "u8").then_some("&[u8]"),
            text => is(text, "str").then_some("&str"),
        };
    }
    KNOWN.iter().find(|name| is(ty, name)).copied()
}
