//! From an enum or a pattern to a compiled grammar.

use lexgen_automata::Limits;
use lexgen_codegen::__private::diagnostic::Diagnostic;
use lexgen_codegen::__private::grammar::{Dialect, Grammar};
use lexgen_codegen::__private::pipeline::{self, Stages};
use lexgen_codegen::__private::{check, parse};
use lexgen_flex::Kind;
use syn::DeriveInput;

use crate::diagnostics::Message;
use crate::error::{Error, Result};
use crate::loaded::Loaded;
use crate::origin::Origin;
use crate::terminal;

/// An enum as its derive would receive it.
pub struct Definition {
    pub origin: Origin,
    pub input: DeriveInput,
    pub dialect: Dialect,
}

/// A grammar that may have errors.
pub struct Draft {
    pub origin: Origin,
    /// `None` if an error stopped the compilation.
    pub compiled: Option<(Grammar, Stages)>,
    pub diagnostics: Vec<Diagnostic>,
    has_enum_callback: bool,
}

impl Definition {
    pub fn build(&self) -> Draft {
        let built = lexgen_codegen::__private::build(&self.input, self.dialect);
        // The command follows the `pending` that stands for a scanner's `<<EOF>>` rules.
        let has_enum_callback = !matches!(self.origin, Origin::Flex(..))
            && (built.interface.pending.is_some() || built.interface.error_callback.is_some());
        let compiled = built.stages.map(|stages| (built.grammar, stages));
        Draft {
            origin: self.origin.clone(),
            compiled,
            diagnostics: built.diagnostics,
            has_enum_callback,
        }
    }
}

impl Draft {
    pub fn of_regex(pattern: &str, limits: Limits) -> Self {
        let compiled = parse::parse_regex(pattern, limits).and_then(|grammar| {
            let stages = pipeline::compile(&grammar).map_err(|e| check::too_large(&grammar, e))?;
            Ok((grammar, stages))
        });
        let diagnostics = match &compiled {
            Ok((grammar, stages)) => check::check_regex(grammar, stages),
            Err(diagnostic) => vec![diagnostic.clone()],
        };
        Self {
            origin: Origin::Regex(pattern.to_owned()),
            compiled: compiled.ok(),
            diagnostics,
            has_enum_callback: false,
        }
    }

    pub fn is_sound(&self) -> bool {
        self.compiled.is_some() && !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Like [`Self::accept`], for a command whose result a flex scanner's C code may change.
    pub fn accept_and_warn(self) -> Result<Loaded> {
        warn_of_differences(&self.origin);
        self.accept()
    }

    /// The grammar, if it has no errors. Otherwise they are drawn on standard error.
    pub fn accept(self) -> Result<Loaded> {
        let is_sound = self.is_sound();
        let Self { origin, compiled, diagnostics, has_enum_callback } = self;
        match compiled {
            Some((grammar, stages)) if is_sound => {
                Ok(Loaded { origin, grammar, stages, diagnostics, has_enum_callback })
            }
            _ => Err(reject(&origin, &diagnostics)),
        }
    }
}

/// Lists on standard error, one line for each, where a flex scanner does more than its enum.
pub fn warn_of_differences(origin: &Origin) {
    let Origin::Flex(file, import) = origin else { return };
    for remark in import.remarks.iter().filter(|remark| remark.kind == Kind::Difference) {
        terminal::warn(&format!("{}:{}: {}", file.name, remark.line, remark.message));
    }
}

/// Draws the errors among `diagnostics` on standard error.
pub fn reject(origin: &Origin, diagnostics: &[Diagnostic]) -> Error {
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        Message::of(error, origin).say(origin.file());
    }
    Error::Grammar
}
