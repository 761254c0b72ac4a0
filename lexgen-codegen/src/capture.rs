//! What a rule takes from the groups of its pattern: fields, arguments and its closer.

use proc_macro2::{Ident, Span, TokenStream};

/// A capturing group, by its index in the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupId(pub u32);

/// A field or a closure's parameter, and the text that it gets.
#[derive(Clone, Debug)]
pub struct Capture {
    pub receiver: Receiver,
    pub text: Captured,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Captured {
    /// A group that is part of every match.
    Required(GroupId),
    /// A group that may take no part.
    Optional(GroupId),
    /// The text between the delimiters.
    Body,
    /// None: only another rule of the variant has the group.
    Nothing,
}

/// What is named after a group.
#[derive(Clone, Debug)]
pub struct Receiver {
    pub ident: Ident,
    /// The same, without `r#`.
    pub name: String,
    pub kind: ReceiverKind,
}

#[derive(Clone, Debug)]
pub enum ReceiverKind {
    Field(FieldType),
    /// With its `mut` and its type, as it was written.
    Parameter(TokenStream),
}

/// What can be told from how a field's type is written. rustc judges the rest.
#[derive(Clone, Debug)]
pub struct FieldType {
    pub span: Span,
    pub is_option: bool,
    /// The type, or that in the `Option`, if it is a well-known one such as `u8` or `&str`.
    pub known: Option<&'static str>,
}

/// The closing delimiter of a rule with `until`.
#[derive(Clone, Debug)]
pub struct Until {
    pub span: Span,
    /// The literal as it was written.
    pub spelling: String,
    /// The closer without its `{name}`s.
    pub text: Vec<u8>,
    /// Each of those, with its place in `text`.
    pub quotes: Vec<(usize, GroupId)>,
    pub nested: bool,
}

impl Captured {
    pub fn group(self) -> Option<GroupId> {
        match self {
            Self::Required(group) | Self::Optional(group) => Some(group),
            Self::Body | Self::Nothing => None,
        }
    }
}
