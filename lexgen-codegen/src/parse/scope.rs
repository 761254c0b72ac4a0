//! The modes and variants that a rule can name. A method that returns `None` has reported why.

use lexgen_automata::sort::sort;
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::attributes::{Options, RuleSyntax, ThenSyntax};
use super::names;
use super::regex::Budget;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Dialect, ModeId, Then, VariantId};

pub(super) struct Scope {
    dialect: Dialect,
    /// Empty if they are declared but could not be read.
    modes: Option<Vec<String>>,
    variants: Vec<String>,
}

impl Scope {
    pub(super) fn new(options: &Options, variants: &[String], dialect: Dialect) -> Self {
        let names = |modes: &Vec<Ident>| {
            let mut names = Vec::new();
            for mode in modes {
                names.push(mode.unraw().to_string());
            }
            names
        };
        Self { dialect, modes: options.modes.as_ref().map(names), variants: variants.to_vec() }
    }

    pub(super) fn then(
        &mut self,
        syntax: &RuleSyntax,
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Option<Then>> {
        Some(match &syntax.then {
            Some(ThenSyntax::Enter(enter, mode)) => {
                Some(enter(self.mode(mode, budget, diagnostics)?))
            }
            Some(ThenSyntax::Pop(verb)) => {
                self.need_modes(verb, diagnostics).map(|()| Some(Then::Pop))?
            }
            None => None,
        })
    }

    pub(super) fn all_modes(&self) -> Vec<ModeId> {
        let mut modes = vec![ModeId(0)];
        for mode in 1..self.modes.as_ref().map_or(0, Vec::len) {
            modes.push(ModeId(mode as u8));
        }
        modes
    }

    pub(super) fn variants(
        &self,
        idents: &[Ident],
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Vec<VariantId>> {
        let mut variants = Vec::new();
        for ident in idents {
            match budget.search(&ident.unraw().to_string(), &self.variants)? {
                Some(index) => variants.push(VariantId(index)),
                None => diagnostics.push(unknown(ident, "variant", &self.variants)),
            }
        }
        (variants.len() == idents.len()).then_some(variants)
    }

    pub(super) fn modes(
        &mut self,
        syntax: &RuleSyntax,
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Vec<ModeId>> {
        let names = &syntax.modes;
        if names.is_empty() {
            return Some(if syntax.in_all_modes { self.all_modes() } else { vec![ModeId(0)] });
        }
        let mut modes = Vec::new();
        for name in names {
            if let Some(mode) = self.mode(name, budget, diagnostics) {
                modes.push(mode);
            }
        }
        let is_sound = modes.len() == names.len();
        sort(&mut modes);
        modes.dedup();
        is_sound.then_some(modes)
    }

    fn mode(
        &mut self,
        ident: &Ident,
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<ModeId> {
        self.need_modes(ident, diagnostics)?;
        let (name, declared) = (ident.unraw().to_string(), self.modes.as_ref()?);
        let index = budget.search(&name, declared)?;
        if index.is_none() {
            let error = unknown(ident, "mode", declared);
            diagnostics.push(error.note("`modes(…)` on the enum must list every mode"));
        }
        index.map(|index| ModeId(index as u8))
    }

    /// `None` unless the enum has the modes that `user` needs. That is reported once.
    fn need_modes(&mut self, user: &Ident, diagnostics: &mut Vec<Diagnostic>) -> Option<()> {
        if self.modes.is_none() {
            let second = if user == "pop" { "Other".to_owned() } else { user.to_string() };
            let attribute = self.dialect.attribute();
            let help =
                format!("declare them on the enum: `#[{attribute}(modes(Start, {second}))]`");
            diagnostics
                .push(Diagnostic::error(user.span(), "this enum declares no modes").help(help));
        }
        (!self.modes.get_or_insert_default().is_empty()).then_some(())
    }
}

fn unknown(ident: &Ident, what: &str, declared: &[String]) -> Diagnostic {
    let known: Vec<_> = declared.iter().map(String::as_str).collect();
    names::unknown(ident, what, &known)
}
