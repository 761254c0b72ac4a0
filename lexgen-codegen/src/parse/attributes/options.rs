//! The `#[lex(…)]` attributes of the enum itself.

use lexgen_automata::Limits;
use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Lifetime, LitBool, LitStr, Path, Token, Type, token};

use super::arguments::{self, Argument, List, type_value, value};
use super::callback;
use super::keys::{Key, ON_ENUM, OnEnum};
use super::rule::RuleSyntax;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Callback, Dialect, Effect, Idiom, Optimize, Unit};
use crate::interface::ExportDir;
use crate::parse::names::defined_twice;
use crate::parse::regex::Pattern;

const MAX_MODES: usize = 256;

#[derive(Default)]
pub struct Options {
    /// The `skip` and `more` rules.
    pub rules: Vec<(RuleSyntax, Effect)>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub pending: Option<Callback>,
    /// `None` if the rules are to decide.
    pub unit: Option<Unit>,
    /// A pattern is `None` if it could not be read.
    pub subpatterns: Vec<(Ident, Option<Pattern>)>,
    pub runtime: Option<TokenStream>,
    /// A type is `None` if it could not be read.
    pub types: Vec<(Ident, Option<TokenStream>)>,
    pub lifetime: SourceLifetime,
    pub export_dir: Option<ExportDir>,
    /// Empty if they are declared but could not be read.
    pub modes: Option<Vec<Ident>>,
    pub allowed: Vec<Lint>,
    pub limits: Limits,
    pub optimize: Optimize,
    pub bom: bool,
    /// Whether an option that the types of the callbacks depend on could not be read.
    pub has_unknown_type: bool,
}

/// Which lifetime is that of the source.
#[derive(Default)]
pub enum SourceLifetime {
    /// The enum's only one, if it has any.
    #[default]
    Implied,
    Named(Lifetime),
    /// None of the enum's.
    Fresh,
}

type LimitField = fn(&mut Limits) -> &mut usize;

const LIMITS: &[Key<LimitField>] = &[
    Key::once("nesting", |limits| &mut limits.nesting, "`nesting = 500`"),
    Key::once("nfa_states", |limits| &mut limits.nfa_states, "`nfa_states = 500_000`"),
    Key::once("dfa_states", |limits| &mut limits.dfa_states, "`dfa_states = 200_000`"),
];

const ERROR_KEYS: &[Key<()>] = &[Key::once("callback", (), "`callback = path`")];

impl Options {
    pub fn parse(attrs: &[Attribute], dialect: Dialect, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (mut options, mut list) = (Self::default(), List::new(ON_ENUM));
        for attribute in attrs {
            let Some(name) = attribute.path().get_ident() else { continue };
            if name == dialect.attribute() {
                arguments::in_attribute(
                    attribute,
                    r#"skip " +""#,
                    diagnostics,
                    |input, diagnostics| {
                        list.read(input, diagnostics, &mut |argument| options.read(argument));
                    },
                );
            } else if dialect == Dialect::Lex && (name == "token" || name == "regex") {
                let error =
                    Diagnostic::error(name.span(), format!("`{name}` belongs on a variant"));
                diagnostics
                    .push(error.help(r#"to drop the text instead, use `#[lex(skip "regex")]`"#));
            }
        }
        if dialect == Dialect::Lex && !options.has_unknown_type {
            options.unit.get_or_insert(Unit::Char);
        }
        options
    }

    fn read(&mut self, argument: Argument<OnEnum>) -> Result<(), Diagnostic> {
        use OnEnum::{Error, Extras, Lifetime, Source, Type, Utf8};
        let is_type = matches!(argument.key, Extras | Error | Utf8 | Source | Type | Lifetime);
        self.read_value(argument).inspect_err(|_| self.has_unknown_type |= is_type)
    }

    fn read_value(&mut self, argument: Argument<OnEnum>) -> Result<(), Diagnostic> {
        let Argument { key, span, input, diagnostics } = argument;
        match key {
            OnEnum::Rule(effect) => self.rules.push((tokenless_rule(input, diagnostics)?, effect)),
            OnEnum::Extras => self.extras = Some(type_value(input)?),
            OnEnum::Error => self.read_error(input, diagnostics)?,
            OnEnum::Utf8 => {
                let is_utf8 = value::<LitBool>(input)?.value;
                self.set_unit(if is_utf8 { Unit::Char } else { Unit::Byte }, span)?;
            }
            OnEnum::Source => self.set_unit(source_unit(&type_value(input)?)?, span)?,
            OnEnum::Subpattern => definition(input, &mut self.subpatterns, Pattern::value)?,
            OnEnum::Crate => {
                input.parse::<Token![=]>()?;
                self.runtime = Some(module_path(arguments::code::<Path>(input)?)?);
            }
            OnEnum::Type => {
                let name = Ident::parse_any(&input.fork())?;
                if self.types.iter().any(|(other, _)| other.unraw() == name.unraw()) {
                    return Err(defined_twice(&name));
                }
                definition(input, &mut self.types, type_value)?;
            }
            OnEnum::Lifetime => self.read_lifetime(input)?,
            OnEnum::ExportDir => self.export_dir = Some(value::<LitStr>(input)?.into()),
            OnEnum::Modes => self.read_modes(input, diagnostics)?,
            OnEnum::Pending => self.pending = Some(callback::value(input, None)?),
            OnEnum::Allow => self.allowed.append(&mut arguments::lints(input)?),
            OnEnum::Limits => self.read_limits(input, diagnostics)?,
            OnEnum::Optimize => {
                let goals = [("size", Optimize::Size), ("speed", Optimize::Speed)];
                self.optimize = arguments::choice(&value(input)?, "goal", &goals)?;
            }
            OnEnum::Bom => self.bom = true,
        }
        Ok(())
    }

    fn set_unit(&mut self, unit: Unit, span: Span) -> Result<(), Diagnostic> {
        if *self.unit.get_or_insert(unit) == unit {
            return Ok(());
        }
        Err(Diagnostic::error(span, "`utf8` and `source` disagree").help("remove `source`"))
    }

    fn read_error(
        &mut self,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        if !input.peek(token::Paren) {
            self.error = Some(type_value(input)?);
            return Ok(());
        }
        let content = arguments::in_parentheses(input)?;
        self.error =
            arguments::recover(&content, diagnostics, |input, _| arguments::code::<Type>(input));
        self.has_unknown_type |= self.error.is_none();
        let slot = &mut self.error_callback;
        *slot = callback::positional(&content, None, diagnostics);
        List::new(ERROR_KEYS).read(&content, diagnostics, &mut |argument| {
            callback::named(argument.input, argument.span, slot, None)
        });
        Ok(())
    }

    fn read_lifetime(&mut self, input: ParseStream) -> syn::Result<()> {
        // Even after a mistake, do not go on to ask for this very option.
        self.lifetime = SourceLifetime::Fresh;
        input.parse::<Token![=]>()?;
        if input.peek(Lifetime) {
            self.lifetime = SourceLifetime::Named(input.parse()?);
            return Ok(());
        }
        let error = input.error("expected a lifetime or `none`");
        input.parse::<Ident>().ok().filter(|word| word == "none").map(drop).ok_or(error)
    }

    fn read_modes(
        &mut self,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> syn::Result<()> {
        let modes = self.modes.get_or_insert_default();
        for name in &arguments::names(input)? {
            if modes.iter().any(|mode| mode.unraw() == name.unraw()) {
                diagnostics.push(arguments::given_twice(name.span(), &name.to_string()));
            } else if modes.len() == MAX_MODES {
                let message = format!("an enum can have at most {MAX_MODES} modes");
                let help = "split the lexer in two, and change over with `morph`";
                diagnostics.push(Diagnostic::error(name.span(), message).help(help));
                modes.clear();
                break;
            } else {
                modes.push(name.clone());
            }
        }
        Ok(())
    }

    fn read_limits(
        &mut self,
        input: ParseStream,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> syn::Result<()> {
        let content = arguments::in_parentheses(input)?;
        List::new(LIMITS).read(&content, diagnostics, &mut |argument| {
            *(argument.key)(&mut self.limits) = arguments::number(argument.input)?;
            Ok(())
        });
        Ok(())
    }
}

/// `"regex"` or `("regex", …)`
fn tokenless_rule(
    input: ParseStream,
    diagnostics: &mut Vec<Diagnostic>,
) -> syn::Result<RuleSyntax> {
    if !input.peek(token::Paren) {
        let pattern = Pattern::parse(input);
        return pattern.map(RuleSyntax::regex).map_err(|e| syn::Error::new(e.span, e.message));
    }
    let mut rule = RuleSyntax::parse(&arguments::in_parentheses(input)?, false, diagnostics);
    rule.allow_idiom(Some(Idiom::Skip));
    Ok(rule)
}

/// `NAME = VALUE`. The name counts as defined even if its value is faulty.
fn definition<T>(
    input: ParseStream,
    definitions: &mut Vec<(Ident, Option<T>)>,
    read_value: impl FnOnce(ParseStream) -> Result<T, Diagnostic>,
) -> Result<(), Diagnostic> {
    let name = Ident::parse_any(input)?;
    let (value, result) = match read_value(input) {
        Ok(value) => (Some(value), Ok(())),
        Err(error) => (None, Err(error)),
    };
    definitions.push((name, value));
    result
}

fn source_unit(source: &TokenStream) -> Result<Unit, Diagnostic> {
    match source.to_string().replace(' ', "").as_str() {
        "str" => Ok(Unit::Char),
        "[u8]" => Ok(Unit::Byte),
        _ => Err(Diagnostic::error(source.span(), "the source must be `str` or `[u8]`")
            .help("borrow one of those from your type, and pass it to `lexer`")),
    }
}

/// The runtime is imported by this path, and a `use` takes neither `Self` nor generic arguments.
fn module_path(path: TokenStream) -> Result<TokenStream, Diagnostic> {
    for segment in &syn::parse2::<Path>(path.clone())?.segments {
        if segment.ident == "Self" || !segment.arguments.is_none() {
            let error = Diagnostic::error(segment.ident.span(), "expected the path of a module");
            return Err(error.help("name the runtime as a `use` would: `crate = my_crate::lexer`"));
        }
    }
    Ok(path)
}
