//! A grammar as plain data, and its source as a token enum.

use std::fmt;

use crate::Script;

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// Whether it lexes `[u8]`.
    pub bytes: bool,
    /// How many modes are declared, which may be none.
    pub modes: usize,
    pub rules: Vec<Rule>,
    pub eof: bool,
    pub unknown: bool,
    pub bom: bool,
    pub pending: Option<Script>,
    pub on_error: Option<Script>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub pattern: String,
    /// Whether it is a `#[token]`. Only a rule that yields a token can be.
    pub verbatim: bool,
    pub ignore_case: bool,
    pub priority: Option<usize>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub except: Option<String>,
    /// Rules that yield a token, by their numbers.
    pub after: Vec<usize>,
    pub not_after: Vec<usize>,
    /// The closer, in which `{g}` stands for the pattern's group of that name.
    pub until: Option<String>,
    pub nested: bool,
    /// Whether its variant holds the span of the group `g`. It then has no callback.
    pub field: bool,
    /// Empty for the first mode only.
    pub modes: Vec<usize>,
    pub then: Option<Then>,
    pub effect: Effect,
    /// Whether it has a callback. That does nothing, but takes the rule off the fastest path.
    pub callback: bool,
    /// A callback that does something, in place of that one.
    pub script: Option<Script>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effect {
    #[default]
    Token,
    Skip,
    More,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    Push(usize),
    Pop,
    Switch(usize),
}

impl Rule {
    pub fn regex(pattern: impl Into<String>) -> Self {
        Self { pattern: pattern.into(), ..Self::default() }
    }

    pub fn token(text: impl Into<String>) -> Self {
        Self { verbatim: true, ..Self::regex(text) }
    }

    pub fn skip(pattern: impl Into<String>) -> Self {
        Self { effect: Effect::Skip, ..Self::regex(pattern) }
    }

    pub(crate) fn applies_in(&self, mode: usize) -> bool {
        self.modes.contains(&mode) || (self.modes.is_empty() && mode == 0)
    }

    /// `previous` is the rule of the last item, if that had one.
    pub(crate) fn applies_after(&self, previous: Option<usize>) -> bool {
        let is_in = |rules: &[usize]| previous.is_some_and(|rule| rules.contains(&rule));
        (self.after.is_empty() || is_in(&self.after)) && !is_in(&self.not_after)
    }

    /// The pattern as a regex, with `ignore(case)` applied.
    pub(crate) fn full_pattern(&self) -> String {
        let flags = if self.ignore_case { "(?i)" } else { "" };
        let escaped = self.verbatim.then(|| regex_syntax::escape(&self.pattern));
        format!("{flags}{}", escaped.as_ref().unwrap_or(&self.pattern))
    }

    fn arguments(&self, modes: usize) -> String {
        let mut arguments = vec![format!("{:?}", self.pattern)];
        arguments.extend(match (self.script, self.effect) {
            (Some(script @ Script::SkipOdd), Effect::Token) => Some(closure("filter", script)),
            (Some(script), Effect::Token) => Some(closure("value", script)),
            (Some(script), _) => Some(closure("tokenless", script)),
            (None, _) => self.callback.then(|| "|_| ()".to_owned()),
        });
        arguments.extend(self.priority.map(|priority| format!("priority = {priority}")));
        for (name, pattern) in [
            ("followed_by", &self.followed_by),
            ("not_followed_by", &self.not_followed_by),
            ("except", &self.except),
            ("until", &self.until),
        ] {
            arguments.extend(pattern.as_ref().map(|pattern| format!("{name} = {pattern:?}")));
        }
        arguments.extend(self.ignore_case.then(|| "ignore(case)".to_owned()));
        arguments.extend(self.nested.then(|| "nested".to_owned()));
        for (name, rules) in [("after", &self.after), ("not_after", &self.not_after)] {
            let variants: Vec<_> = rules.iter().map(|rule| format!("R{rule}")).collect();
            arguments
                .extend((!rules.is_empty()).then(|| format!("{name}({})", variants.join(", "))));
        }
        if modes > 1 && (0..modes).all(|mode| self.modes.contains(&mode)) {
            arguments.push("mode(..)".to_owned());
        } else if !self.modes.is_empty() {
            arguments.push(format!("mode({})", mode_names(self.modes.iter().copied())));
        }
        arguments.extend(self.then.map(|then| match then {
            Then::Push(mode) => format!("then = push(M{mode})"),
            Then::Pop => "then = pop".to_owned(),
            Then::Switch(mode) => format!("then = switch(M{mode})"),
        }));
        arguments.join(", ")
    }
}

/// Runs `script` through the function `adapter`, which gives the type that its place needs.
fn closure(adapter: &str, script: Script) -> String {
    format!("|lex| scripted::{adapter}(lex, Script::{script:?})")
}

fn mode_names(modes: impl Iterator<Item = usize>) -> String {
    modes.map(|mode| format!("M{mode}")).collect::<Vec<_>>().join(", ")
}

/// Writes `enum Token`, without its derive. Rule 3 is the variant `R3`, and mode 1 is `M1`.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "#[lex(allow(shadowed_rule, empty_rule, unused_mode))]")?;
        if self.bytes {
            writeln!(f, "#[lex(utf8 = false)]")?;
        }
        if self.modes > 0 {
            writeln!(f, "#[lex(modes({}))]", mode_names(0..self.modes))?;
        }
        if self.bom {
            writeln!(f, "#[lex(bom)]")?;
        }
        match self.on_error {
            Some(script) => writeln!(f, "#[lex(error(u64, {}))]", closure("error", script))?,
            None => writeln!(f, "#[lex(error = u64)]")?,
        }
        writeln!(f, "#[lex(extras = Extras)]")?;
        let mut variants = String::new();
        if let Some(script) = self.pending {
            let closure =
                format!("|lex| scripted::pending(lex, Script::{script:?}, Token::Pending)");
            writeln!(f, "#[lex(pending = {closure})]")?;
            variants += "    Pending(u64),\n";
        }
        for (index, rule) in self.rules.iter().enumerate() {
            let arguments = rule.arguments(self.modes);
            let attribute = if rule.verbatim { "token" } else { "regex" };
            match rule.effect {
                Effect::Skip => writeln!(f, "#[lex(skip({arguments}))]")?,
                Effect::More => writeln!(f, "#[lex(more({arguments}))]")?,
                Effect::Token => {
                    let field = match rule.script {
                        _ if rule.field => " { g: Option<std::ops::Range<usize>> }",
                        Some(_) => "(u64)",
                        None => "",
                    };
                    variants += &format!("    #[{attribute}({arguments})] R{index}{field},\n")
                }
            }
        }
        if self.eof {
            variants += "    #[lex(eof)] Eof,\n";
        }
        if self.unknown {
            variants += "    #[lex(unknown)] Unknown,\n";
        }
        writeln!(f, "pub enum Token {{\n{variants}}}")
    }
}
