//! Binds a rule's fields, parameters and closer to the groups that they name.

use std::rc::Rc;

use lexgen_automata::thompson::Thompson;
use lexgen_automata::{Label, Limits};
use lexgen_table::closers::MAX_QUOTES;
use proc_macro2::Span;
use regex_syntax::hir::Hir;

use super::attributes::RuleSyntax;
use super::names;
use super::regex::Pattern;
use super::regex::hir::{self, NamedGroup};
use crate::capture::{Capture, Captured, FieldType, Receiver, ReceiverKind, Until};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Rule, Unit};

/// The group of the text between a rule's delimiters.
const BODY: &str = "body";

/// Gives `rule` its captures and its closer. An `Option` among `fields` may lack its group here.
pub(super) fn bind(
    rule: &mut Rule,
    syntax: &RuleSyntax,
    fields: &[Receiver],
    diagnostics: &mut Vec<Diagnostic>,
) {
    if fields.is_empty() && syntax.parameters.is_empty() && syntax.until.is_none() {
        return;
    }
    let pattern = Rc::clone(&rule.pattern);
    let groups = Groups { named: hir::named_groups(&pattern), rule: rule.span, syntax };
    for receivers in [fields, &syntax.parameters] {
        for receiver in receivers {
            match groups.capture(receiver) {
                Ok(text) => rule.captures.push(Capture { receiver: receiver.clone(), text }),
                Err(error) => diagnostics.push(error),
            }
        }
    }
    match syntax.until.as_ref().map(|closer| groups.until(closer)) {
        Some(Ok(until)) => rule.until = Some(until),
        Some(Err(error)) => diagnostics.push(error),
        None => {}
    }
    if !groups.named.is_empty() {
        // Without them the pattern may be simpler, and the table smaller.
        rule.pattern = Rc::new(hir::without_groups(&pattern));
        rule.grouped = Some(Rc::clone(&pattern));
    }
}

/// Reports each `Option` field for which none of its variant's `rules` has a group.
pub(super) fn check_filled(rules: &[Rule], diagnostics: &mut Vec<Diagnostic>) {
    let Some(first) = rules.first() else { return };
    for (index, Capture { receiver, .. }) in first.captures.iter().enumerate() {
        let is_field = matches!(receiver.kind, ReceiverKind::Field(_));
        if is_field && rules.iter().all(|rule| rule.captures[index].text == Captured::Nothing) {
            let named = hir::named_groups(first.grouped.as_ref().unwrap_or(&first.pattern));
            diagnostics.push(no_group(&receiver.name, receiver.ident.span(), &named));
        }
    }
}

struct Groups<'a> {
    named: Vec<NamedGroup<'a>>,
    rule: Span,
    syntax: &'a RuleSyntax,
}

impl Groups<'_> {
    fn get(&self, name: &str) -> Option<&NamedGroup<'_>> {
        self.named.iter().find(|group| group.name == name)
    }

    fn capture(&self, receiver: &Receiver) -> Result<Captured, Diagnostic> {
        let Receiver { ident, name, kind } = receiver;
        let is_body = name == BODY && self.syntax.until.is_some();
        match (self.get(name), kind) {
            (None, _) if is_body => Ok(Captured::Body),
            (Some(_), _) if is_body => {
                let message = "with `until`, `body` is the text between the delimiters";
                Err(Diagnostic::error(self.rule, message).help("give this group another name"))
            }
            (None, ReceiverKind::Field(FieldType { is_option: true, .. })) => Ok(Captured::Nothing),
            (None, _) => {
                Err(no_group(name, ident.span(), &self.named).related(self.rule, "this rule"))
            }
            (Some(group), _) => {
                if let ReceiverKind::Field(ty) = kind {
                    check_type(ty, group)?;
                }
                Ok(if group.is_optional { Captured::Optional } else { Captured::Required }(
                    group.id,
                ))
            }
        }
    }

    fn until(&self, closer: &Pattern) -> Result<Until, Diagnostic> {
        let (span, mut text, mut quotes) = (closer.span, Vec::new(), Vec::new());
        let error = |message: &str, help: &str| Err(Diagnostic::error(span, message).help(help));
        let braces = "write `{{` or `}}` for a brace, and `{name}` for the text of a group";
        let mut rest = &closer.bytes[..];
        while let [byte, after @ ..] = rest {
            rest = after;
            if *byte != b'{' && *byte != b'}' {
                text.push(*byte);
            } else if after.first() == Some(byte) {
                text.push(*byte);
                rest = &after[1..];
            } else if let (b'{', Some(end @ 1..)) = (byte, after.iter().position(|&b| b == b'}')) {
                let name = String::from_utf8_lossy(&after[..end]);
                let group = self
                    .get(&name)
                    .ok_or_else(|| no_group(&name, span, &self.named).note(braces))?;
                quotes.push((text.len(), group.id));
                rest = &after[end + 1..];
            } else {
                return error(&format!("this closer has a lone `{}`", char::from(*byte)), braces);
            }
        }
        if closer.bytes.is_empty() {
            return error(
                "this closer is empty",
                "write the text that ends the token, or remove `until`",
            );
        }
        if quotes.len() > MAX_QUOTES {
            let message = format!("a closer can repeat at most {MAX_QUOTES} groups");
            return error(&message, "put groups that stand side by side into one");
        }
        let (spelling, nested) = (closer.spelling.clone(), self.syntax.nested.is_some());
        Ok(Until { span, spelling, text, quotes, nested })
    }
}

fn no_group(name: &str, span: Span, named: &[NamedGroup]) -> Diagnostic {
    let mut known = Vec::new();
    for group in named {
        known.push(group.name);
    }
    let name = name.escape_debug().to_string();
    let help = match names::nearest(&name, &known) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("put `(?<{name}>…)` around a part of the rule's regex"),
    };
    Diagnostic::error(span, format!("the pattern has no group named `{name}`")).help(help)
}

fn check_type(ty: &FieldType, group: &NamedGroup) -> Result<(), Diagnostic> {
    let (Some(known), name) = (ty.known, group.name) else { return Ok(()) };
    if group.is_optional && !ty.is_option {
        let message =
            format!("the group `{name}` may take no part, so its field needs an `Option`");
        let help =
            format!("put the type in an `Option<…>`, or make `{name}` a part of every match");
        return Err(Diagnostic::error(ty.span, message).help(help));
    }
    // What `FromStr` takes, but for the range of an integer.
    let parsable = match known.as_bytes()[0] {
        b'u' => r"\+?[0-9]+",
        b'i' => "[+-]?[0-9]+",
        b'f' => r"(?i-u)[+-]?(inf|infinity|nan|([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?)",
        b'b' => "true|false",
        b'c' => "(?s).",
        _ => return Ok(()),
    };
    if are_disjoint(group.pattern, parsable) != Some(true) {
        return Ok(());
    }
    let message = format!("no text of the group `{name}` parses as `{known}`");
    let help = format!(
        "put the group around the value alone, or take it as a `&str`, or convert it in a \
         closure: `|_, {name}| …`"
    );
    Err(Diagnostic::error(ty.span, message).note("every match would be rejected").help(help))
}

/// `None` if that is not quick to tell.
fn are_disjoint(group: &Hir, regex: &str) -> Option<bool> {
    // An assertion may look beyond the group.
    if !group.properties().look_set().is_empty() {
        return None;
    }
    let (other, mut limits) = (regex_syntax::parse(regex).ok()?, Limits::default());
    (limits.nfa_states, limits.dfa_states) = (2000, 500);
    let unit = if group.properties().is_utf8() { Unit::Char } else { Unit::Byte };
    let mut thompson = Thompson::new(unit, &[group, &other], &limits);
    let first = thompson.add_word(group, Label::new(0)).ok()?;
    let second = thompson.add_word(&other, Label::new(1)).ok()?;
    let (nfa, _) = thompson.finish();
    let (dfa, subsets) = nfa.determinize_from(&[vec![first, second]], &limits).ok()?;
    for state in dfa.states() {
        // A state has the least label of its subset.
        if dfa.label(state) == Some(Label::new(0)) {
            for &member in subsets.of(state) {
                if nfa.label(member) == Some(Label::new(1)) {
                    return Some(false);
                }
            }
        }
    }
    Some(true)
}
