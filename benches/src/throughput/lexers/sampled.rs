//! Edits a lexer so that `plugin/sampler.rs` can tell when one of its callbacks is running.

use anyhow::{Result, anyhow};
use proc_macro2::{Group, TokenStream, TokenTree};

pub fn mark_callbacks(code: &str) -> Result<String> {
    Ok(mark_all(code.parse().map_err(|error| anyhow!("{error}"))?).to_string())
}

fn mark_all(tokens: TokenStream) -> TokenStream {
    let mut is_rule = false;
    let mark = |token| {
        let follows_rule = is_rule;
        is_rule = matches!(&token, TokenTree::Ident(name) if name == "token" || name == "regex");
        match token {
            TokenTree::Group(group) => {
                let inner = group.stream();
                let is_pattern =
                    matches!(inner.clone().into_iter().next(), Some(TokenTree::Literal(_)));
                let inner =
                    if follows_rule && is_pattern { mark_rule(inner) } else { mark_all(inner) };
                Group::new(group.delimiter(), inner).into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(mark).collect()
}

/// Takes the arguments of a rule, which have no comma outside brackets.
fn mark_rule(arguments: TokenStream) -> TokenStream {
    let tokens: Vec<_> = arguments.into_iter().collect();
    let arguments =
        tokens.split(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == ','));
    let mark = |(position, tokens): (usize, &[TokenTree])| {
        let text = tokens.iter().cloned().collect::<TokenStream>().to_string();
        let is_other = ["priority", "allow_greedy", "ignore", "logos :: skip"];
        if position == 0 || text.is_empty() || is_other.iter().any(|word| text.starts_with(word)) {
            return text;
        }
        let callback = text.strip_prefix("callback =").unwrap_or(&text);
        format!("callback = |lex| crate::sampler::inside(lex, {callback})")
    };
    let arguments: Vec<_> = arguments.enumerate().map(mark).collect();
    arguments.join(",").parse().expect("the brackets are still balanced")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_callbacks_are_marked() {
        let rules = r#"#[token(",", f, priority = 2)] #[regex(" ", logos::skip)] #[token("f")]"#;
        let marked = mark_callbacks(rules).unwrap().replace(' ', "");
        let expected = r#"#[token(",",callback=|lex|crate::sampler::inside(lex,f),priority=2)]"#;
        assert_eq!(marked, format!(r#"{expected}#[regex("",logos::skip)]#[token("f")]"#));
    }
}
