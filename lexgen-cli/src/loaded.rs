//! A grammar that was read and compiled.

use std::collections::HashSet;

use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::grammar::{Callback, Effect, Grammar, ModeId, RuleId, VariantId};
use lexgen_codegen::__private::pipeline::Stages;

use crate::origin::Origin;

/// A grammar without errors, and its automata.
#[derive(Debug)]
pub struct Loaded {
    pub origin: Origin,
    pub grammar: Grammar,
    pub stages: Stages,
    /// The warnings. None is an error.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the enum has a `pending` or an `error` callback.
    pub has_enum_callback: bool,
}

impl Loaded {
    /// The enum's name, the scanner's, or the pattern. An empty one is written so that it can be seen.
    pub fn title(&self) -> &str {
        match &self.origin {
            Origin::Rust(_) => &self.grammar.name,
            Origin::Flex(file, _) => &file.name,
            Origin::Regex(pattern) if pattern.is_empty() => "()",
            Origin::Regex(pattern) => pattern,
        }
    }

    /// The rules of a variant, or those called `skip` or `more`.
    pub fn rules_named(&self, name: &str) -> Vec<RuleId> {
        self.grammar.rule_ids().filter(|&rule| self.grammar.rule_name(rule) == name).collect()
    }

    /// Every name that has a rule, in the order of the rules.
    pub fn token_names(&self) -> Vec<&str> {
        self.names_of(self.grammar.rule_ids())
    }

    fn names_of(&self, rules: impl Iterator<Item = RuleId>) -> Vec<&str> {
        let mut seen = HashSet::new();
        rules.map(|rule| self.grammar.rule_name(rule)).filter(|&name| seen.insert(name)).collect()
    }

    /// What a match does as far as is known without running Rust: a callback that plainly only
    /// skips makes a skip rule of a variant's rule.
    pub fn effect(&self, rule: RuleId) -> Effect {
        let rule = self.grammar.rule(rule);
        match (rule.effect, &rule.callback) {
            (Effect::Token(_), Some(callback)) if only_skips(callback) => Effect::Skip,
            (effect, _) => effect,
        }
    }

    /// The variants that are yielded if the input ends in `mode`.
    pub fn at_end(&self, mode: ModeId) -> Vec<VariantId> {
        let Origin::Flex(_, import) = &self.origin else { return Vec::from_iter(self.grammar.eof) };
        let variants = &self.grammar.variants;
        let id = |name| variants.iter().position(|known| known == name).map(VariantId);
        import.at_end[usize::from(mode.0)].iter().filter_map(id).collect()
    }

    /// Whether `rule` is flex's default rule, which takes what no other does.
    pub fn is_default_rule(&self, rule: RuleId) -> bool {
        matches!(&self.origin, Origin::Flex(_, import)
            if import.unmatched.as_deref() == Some(self.grammar.rule_name(rule)))
    }

    /// Whether there is any callback that the command cannot follow.
    pub fn has_callbacks(&self) -> bool {
        self.has_enum_callback || !self.names_with_callbacks().is_empty()
    }

    /// The names of the rules with a callback that the command cannot follow.
    pub fn names_with_callbacks(&self) -> Vec<&str> {
        let is_opaque = |rule: &RuleId| {
            self.grammar.rule(*rule).callback.as_ref().is_some_and(|callback| !only_skips(callback))
        };
        self.names_of(self.grammar.rule_ids().filter(is_opaque))
    }
}

/// Whether the callback is `logos::skip` or `|_| logos::Skip`, however that is qualified.
fn only_skips(callback: &Callback) -> bool {
    let code = callback.to_string().replace(' ', "");
    let (path, name) = match code.strip_prefix('|').and_then(|rest| rest.split_once('|')) {
        Some((_, body)) => (body.trim_matches(['{', '}']), "Skip"),
        None => (code.as_str(), "skip"),
    };
    let prefix = path.trim_start_matches("::").strip_suffix(name);
    matches!(prefix, Some("" | "logos::" | "lexgen_runtime::" | "lexgen_logos::"))
}
