//! The `#[lex(…)]` attributes of the enum itself.

use lexgen_automata::Limits;
use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Lifetime, LitBool, LitStr, Path, Token, Type, token};

use super::arguments::{self, Argument, Key, List, type_value, value};
use super::callback;
use super::pattern::Pattern;
use super::rule::RuleSyntax;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Callback, Dialect, Effect, Unit};
use crate::interface::ExportDir;

const MAX_MODES: usize = 256;

#[derive(Default)]
pub(super) struct Options {
    /// The `skip` and `more` rules.
    pub(super) rules: Vec<(RuleSyntax, Effect)>,
    pub(super) extras: Option<TokenStream>,
    pub(super) error: Option<TokenStream>,
    pub(super) error_callback: Option<Callback>,
    pub(super) pending: Option<Callback>,
    /// `None` if the rules are to decide.
    pub(super) unit: Option<Unit>,
    /// A pattern is `None` if it could not be read.
    pub(super) subpatterns: Vec<(Ident, Option<Pattern>)>,
    pub(super) runtime: Option<TokenStream>,
    /// A type is `None` if it could not be read.
    pub(super) types: Vec<(Ident, Option<TokenStream>)>,
    pub(super) lifetime: SourceLifetime,
    pub(super) export_dir: Option<ExportDir>,
    /// Empty if they are declared but could not be read.
    pub(super) modes: Option<Vec<Ident>>,
    pub(super) allowed: Vec<Lint>,
    pub(super) limits: Limits,
    /// Whether an option that the types of the callbacks depend on could not be read.
    pub(super) has_unknown_type: bool,
}

/// Which lifetime is that of the source.
#[derive(Default)]
pub(super) enum SourceLifetime {
    /// The enum's only one, if it has any.
    #[default]
    Implied,
    Named(Lifetime),
    /// None of the enum's.
    Fresh,
}

#[derive(Clone, Copy)]
enum Name {
    Rule(Effect),
    Extras,
    Error,
    Utf8,
    Source,
    Subpattern,
    Crate,
    Type,
    Lifetime,
    ExportDir,
    Modes,
    Pending,
    Allow,
    Limits,
}

const KEYS: &[Key<Name>] = &[
    Key::many("skip", Name::Rule(Effect::Skip), r#"`skip "regex"` or `skip("regex", …)`"#),
    Key::once("extras", Name::Extras, "`extras = Type`"),
    Key::once("error", Name::Error, "`error = Type` or `error(Type, callback)`"),
    Key::once("utf8", Name::Utf8, "`utf8 = false`"),
    Key::once("source", Name::Source, "`source = [u8]`"),
    Key::many("subpattern", Name::Subpattern, r#"`subpattern name = "regex"`"#),
    Key::many("crate", Name::Crate, "`crate = some::path`"),
    Key::many("type", Name::Type, "`type T = Type`"),
    Key::once("lifetime", Name::Lifetime, "`lifetime = 'a` or `lifetime = none`"),
    Key::once("export_dir", Name::ExportDir, r#"`export_dir = "path"`"#),
    Key::once("modes", Name::Modes, "`modes(First, Second)`"),
    Key::many("more", Name::Rule(Effect::More), r#"`more "regex"` or `more("regex", …)`"#),
    Key::once("pending", Name::Pending, "`pending = callback`"),
    Key::many("allow", Name::Allow, "`allow(shadowed_rule)`"),
    Key::many("limits", Name::Limits, "`limits(dfa_states = 200_000)`"),
];

type LimitField = fn(&mut Limits) -> &mut usize;

const LIMITS: &[Key<LimitField>] = &[
    Key::once("nesting", |limits| &mut limits.nesting, "`nesting = 500`"),
    Key::once("nfa_states", |limits| &mut limits.nfa_states, "`nfa_states = 500_000`"),
    Key::once("dfa_states", |limits| &mut limits.dfa_states, "`dfa_states = 200_000`"),
];

const ERROR_KEYS: &[Key<()>] = &[Key::once("callback", (), "`callback = path`")];

/// Whether `name` is an option of the enum.
pub(super) fn is_option(name: &str) -> bool {
    KEYS.iter().any(|key| name == key.name)
}

impl Options {
    pub(super) fn parse(
        attrs: &[Attribute],
        dialect: Dialect,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let (mut options, mut list) = (Self::default(), List::new(KEYS));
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

    fn read(&mut self, argument: Argument<Name>) -> Result<(), Diagnostic> {
        use Name::{Error, Extras, Lifetime, Source, Type, Utf8};
        let is_type = matches!(argument.key, Extras | Error | Utf8 | Source | Type | Lifetime);
        self.read_value(argument).inspect_err(|_| self.has_unknown_type |= is_type)
    }

    fn read_value(&mut self, argument: Argument<Name>) -> Result<(), Diagnostic> {
        let Argument { key, span, input, diagnostics } = argument;
        match key {
            Name::Rule(effect) => self.rules.push((tokenless_rule(input, diagnostics)?, effect)),
            Name::Extras => self.extras = Some(type_value(input)?),
            Name::Error => self.read_error(input, diagnostics)?,
            Name::Utf8 => {
                let is_utf8 = value::<LitBool>(input)?.value;
                self.set_unit(if is_utf8 { Unit::Char } else { Unit::Byte }, span)?;
            }
            Name::Source => self.set_unit(source_unit(&type_value(input)?)?, span)?,
            Name::Subpattern => definition(input, &mut self.subpatterns, Pattern::value)?,
            Name::Crate => {
                input.parse::<Token![=]>()?;
                self.runtime = Some(module_path(arguments::code::<Path>(input)?)?);
            }
            Name::Type => {
                let name = Ident::parse_any(&input.fork())?;
                if self.types.iter().any(|(other, _)| other.unraw() == name.unraw()) {
                    return Err(defined_twice(&name));
                }
                definition(input, &mut self.types, type_value)?;
            }
            Name::Lifetime => self.read_lifetime(input)?,
            Name::ExportDir => self.export_dir = Some(value::<LitStr>(input)?.into()),
            Name::Modes => self.read_modes(input, diagnostics)?,
            Name::Pending => self.pending = Some(callback::value(input)?),
            Name::Allow => self.allowed.append(&mut arguments::lints(input)?),
            Name::Limits => self.read_limits(input, diagnostics)?,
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
        *slot = callback::positional(&content, diagnostics);
        List::new(ERROR_KEYS).read(&content, diagnostics, &mut |argument| {
            callback::named(argument.input, argument.span, slot)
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
    Ok(RuleSyntax::parse(&arguments::in_parentheses(input)?, false, diagnostics))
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

pub(super) fn defined_twice(name: &Ident) -> Diagnostic {
    Diagnostic::error(name.span(), format!("`{name}` is defined twice"))
        .help("remove or rename one of them")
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
