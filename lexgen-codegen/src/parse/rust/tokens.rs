//! What can be told from Rust's tokens without parsing them.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;

/// How many tokens may lead into a piece of code. Unoptimized, syn takes up to 40 kB of stack for
/// each level of nesting, and a single token can open one.
pub const MAX_DEPTH: usize = 120;

pub fn is(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// The same brackets in the same place, around other tokens.
pub fn refill(group: &Group, content: TokenStream) -> Group {
    let mut refilled = Group::new(group.delimiter(), content);
    refilled.set_span(group.span());
    refilled
}

pub fn split(code: TokenStream) -> Vec<TokenTree> {
    code.into_iter().collect()
}

pub fn join(tokens: Vec<TokenTree>) -> TokenStream {
    tokens.into_iter().collect()
}

/// The content of `token`, if it is a group in `delimiter`.
pub fn inside(token: &TokenTree, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(split(group.stream())),
        _ => None,
    }
}

/// The tokens of `code`, and then those inside each of its groups.
pub fn flatten(code: &[TokenTree]) -> Vec<TokenTree> {
    let (mut tokens, mut next) = (code.to_vec(), 0);
    while let Some(token) = tokens.get(next) {
        if let TokenTree::Group(group) = token {
            tokens.append(&mut split(group.stream()));
        }
        next += 1;
    }
    tokens
}

/// Counts the angle brackets that are open, which unlike other brackets form no group.
#[derive(Default)]
pub struct Angles {
    pub open: usize,
    follows_minus: bool,
}

impl Angles {
    pub fn read(&mut self, token: &TokenTree) {
        if is(token, '<') {
            self.open += 1;
        } else if is(token, '>') && !self.follows_minus {
            self.open = self.open.saturating_sub(1);
        }
        self.follows_minus = is(token, '-');
    }
}

/// Takes all up to the next comma that is not among generic arguments or a closure's parameters.
pub fn argument(input: ParseStream) -> TokenStream {
    let (mut taken, mut angles, mut bars) = (Vec::new(), Angles::default(), 0);
    while !(input.peek(Token![,]) && angles.open == 0 && bars != 1) {
        let Ok(token) = input.parse() else { break };
        angles.read(&token);
        bars += usize::from(is(&token, '|'));
        taken.push(token);
    }
    join(taken)
}

/// Whether syn, which recurses, might overflow the stack on `code`. It errs on the side of yes.
pub fn is_too_deep(code: TokenStream) -> bool {
    is_deeper_than(MAX_DEPTH, code)
}

pub fn is_deeper_than(limit: usize, code: TokenStream) -> bool {
    let mut streams = vec![(code, 0, false)];
    while let Some((stream, outer, mut in_attribute)) = streams.pop() {
        let (mut depth, mut angles, mut has_bar) = (outer, Angles::default(), false);
        let (mut follows_equals, mut follows_hash) = (false, false);
        for token in stream {
            // Attributes stand side by side, and syn parses only the value of `#[name = value]`.
            in_attribute &= !is(&token, '=');
            let opens_attribute = std::mem::replace(&mut follows_hash, is(&token, '#'));
            match &token {
                TokenTree::Group(group) if opens_attribute || in_attribute => {
                    if opens_attribute || group.delimiter() == Delimiter::None {
                        streams.push((group.stream(), depth + 1, true));
                    }
                    continue;
                }
                _ if follows_hash => continue,
                _ => {}
            }
            depth += 1;
            if depth > limit {
                return true;
            }
            angles.read(&token);
            has_bar |= is(&token, '|');
            // The next statement, arm or element is no deeper than the last one began.
            let ends_element = is(&token, ',') && angles.open == 0 && !has_bar;
            if ends_element || is(&token, ';') || follows_equals && is(&token, '>') {
                (depth, angles, has_bar) = (outer, Angles::default(), false);
            }
            follows_equals = is(&token, '=');
            if let TokenTree::Group(group) = token {
                streams.push((group.stream(), depth + 1, false));
            }
        }
    }
    false
}
