//! Finds each `(?&name)` in a regex.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

pub struct Reference {
    pub at: Range<usize>,
    pub is_in_class: bool,
}

/// The references, and `regex` with `(?:name)` for each, which parses with the same offsets.
/// A regex that does not parse has no references.
pub fn find(regex: &str, mut parser: ast::parse::Parser) -> (Vec<Reference>, String) {
    let (candidates, mut stand_in, mut copied) = (candidates(regex), String::new(), 0);
    for at in &candidates {
        stand_in += &regex[copied..at.start];
        stand_in += "(?:";
        copied = at.start + 3;
    }
    stand_in += &regex[copied..];
    let mut references = Vec::new();
    if !candidates.is_empty()
        && let Ok(ast) = parser.parse(&stand_in)
    {
        let Ok(Layout(places)) = ast::visit(&ast, Layout(vec![Place::Other; regex.len()]));
        for at in &candidates {
            match places[at.start] {
                // It is in a comment.
                Place::Other => {}
                place => references
                    .push(Reference { at: at.clone(), is_in_class: place == Place::InClass }),
            }
        }
    }
    (references, stand_in)
}

/// Every `(?&name)` whose parenthesis is not escaped.
fn candidates(regex: &str) -> Vec<Range<usize>> {
    let (mut found, mut is_escaped) = (Vec::new(), false);
    for (start, c) in regex.char_indices() {
        if c == '('
            && !is_escaped
            && let Some(rest) = regex[start..].strip_prefix("(?&")
            && let Some(length @ 1..) = rest.find(|c: char| !c.is_alphanumeric() && c != '_')
            && rest[length..].starts_with(')')
        {
            found.push(start..start + length + 4);
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    found
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    GroupStart,
    InClass,
    Other,
}

/// The place of each byte of a regex.
struct Layout(Vec<Place>);

impl ast::Visitor for Layout {
    type Output = Self;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let span = ast.span();
        match ast {
            Ast::Group(_) => self.0[span.start.offset] = Place::GroupStart,
            Ast::ClassBracketed(_) => {
                self.0[span.start.offset..span.end.offset].fill(Place::InClass);
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }
}
