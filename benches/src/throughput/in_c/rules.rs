//! Reads the rules out of a grammar's Rust source and writes them for re2c and flex, so that all
//! contenders run the same ones. It knows only the attributes that our grammars use.

use anyhow::{Context, Result, bail};
use proc_macro2::{TokenStream, TokenTree};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

pub struct Rule {
    /// Over bytes, in the syntax that re2c and flex have in common.
    pub pattern: String,
    /// The index of the variant, or `None` to skip the match.
    pub kind: Option<usize>,
}

/// Literals come first, as ties go to the earlier rule in re2c and flex.
pub fn read(source: &str) -> Result<Vec<Rule>> {
    let token = syn::parse_file(source)?.items.into_iter().find_map(|item| match item {
        syn::Item::Enum(token) => Some(token),
        _ => None,
    });
    let token = token.context("the grammar has no enum")?;
    let variants = token.variants.iter().enumerate();
    let on_variants = variants.flat_map(|(i, v)| v.attrs.iter().map(move |attr| (Some(i), attr)));

    let (mut literals, mut regexes, mut subpatterns) = (Vec::new(), Vec::new(), Vec::new());
    for (kind, attribute) in token.attrs.iter().map(|attr| (None, attr)).chain(on_variants) {
        let syn::Meta::List(list) = &attribute.meta else { continue };
        let (mut words, mut text) = (Vec::new(), String::new());
        scan(list.tokens.clone(), &mut words, &mut text);
        let text = subpatterns.iter().fold(text, |text, (name, body): &(String, String)| {
            text.replace(&format!("(?&{name})"), &format!("(?:{body})"))
        });
        let rule = |regex: &str| -> Result<Rule> {
            let flags = if words.iter().any(|word| word == "ignore") { "(?i)" } else { "" };
            Ok(Rule {
                pattern: translate(&regex_syntax::parse(&format!("{flags}{regex}"))?)?,
                kind,
            })
        };
        match list.path.require_ident()?.to_string().as_str() {
            "token" => literals.push(rule(&regex_syntax::escape(&text))?),
            "logos" if words[0] == "subpattern" => subpatterns.push((words[1].clone(), text)),
            "logos" | "regex" => regexes.push(rule(&text)?),
            _ => {}
        }
    }
    literals.append(&mut regexes);
    Ok(literals)
}

/// Collects the identifiers and the string literal of an attribute.
fn scan(tokens: TokenStream, words: &mut Vec<String>, text: &mut String) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => scan(group.stream(), words, text),
            TokenTree::Ident(word) => words.push(word.to_string()),
            TokenTree::Literal(literal) => {
                if let syn::Lit::Str(literal) = syn::Lit::new(literal) {
                    *text = literal.value();
                }
            }
            TokenTree::Punct(_) => {}
        }
    }
}

fn translate(hir: &Hir) -> Result<String> {
    let each = |parts: &[Hir]| parts.iter().map(translate).collect::<Result<Vec<_>>>();
    Ok(match hir.kind() {
        HirKind::Literal(literal) => {
            let bytes: String = literal.0.iter().map(|byte| format!("\\x{byte:02x}")).collect();
            format!("\"{bytes}\"")
        }
        HirKind::Class(Class::Unicode(class)) => {
            // NUL marks the end of the input.
            let ranges = class.iter().map(|range| (range.start().max('\x01'), range.end()));
            let sequences = ranges.flat_map(|(start, end)| Utf8Sequences::new(start, end));
            let bytes = |s: &[regex_syntax::utf8::Utf8Range]| {
                s.iter().map(|r| (r.start, r.end)).collect::<Vec<_>>()
            };
            write_trie(&sequences.map(|s| bytes(s.as_slice())).collect::<Vec<_>>(), 0)
        }
        HirKind::Repetition(Repetition { min, max, sub, greedy: true }) => {
            let count = match (min, max) {
                (0, Some(1)) => "?".to_owned(),
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!("({}){count}", translate(sub)?)
        }
        HirKind::Capture(capture) => translate(&capture.sub)?,
        HirKind::Concat(parts) => each(parts)?.concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts)?.join("|")),
        _ => bail!("cannot translate `{hir}` for re2c and flex"),
    })
}

/// Writes sorted sequences of byte ranges from `depth` on, sharing their prefixes. Written out
/// flat, the Unicode classes are more than flex can hold.
fn write_trie(sequences: &[Vec<(u8, u8)>], depth: usize) -> String {
    let (mut branches, mut last_bytes) = (Vec::new(), String::new());
    for branch in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
        let (start, end) = branch[0][depth];
        let range = format!("\\x{start:02x}-\\x{end:02x}");
        if branch[0].len() == depth + 1 {
            last_bytes += &range;
        } else {
            branches.push(format!("[{range}]{}", write_trie(branch, depth + 1)));
        }
    }
    if !last_bytes.is_empty() {
        branches.push(format!("[{last_bytes}]"));
    }
    format!("({})", branches.join("|"))
}
