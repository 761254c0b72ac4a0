//! The names of all arguments: those of the enum, of a variant and of a rule.

use crate::grammar::Effect;

/// An argument that a list may have.
#[derive(Clone, Copy)]
pub struct Key<K> {
    pub name: &'static str,
    pub meaning: K,
    /// How it is written.
    pub usage: &'static str,
    pub repeats: bool,
}

impl<K> Key<K> {
    pub const fn once(name: &'static str, meaning: K, usage: &'static str) -> Self {
        Self { name, meaning, usage, repeats: false }
    }

    pub const fn many(name: &'static str, meaning: K, usage: &'static str) -> Self {
        Self { name, meaning, usage, repeats: true }
    }
}

#[derive(Clone, Copy)]
pub enum OnEnum {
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
    Optimize,
    Bom,
}

pub const ON_ENUM: &[Key<OnEnum>] = &[
    Key::many("skip", OnEnum::Rule(Effect::Skip), r#"`skip "regex"` or `skip("regex", …)`"#),
    Key::once("extras", OnEnum::Extras, "`extras = Type`"),
    Key::once("error", OnEnum::Error, "`error = Type` or `error(Type, callback)`"),
    Key::once("utf8", OnEnum::Utf8, "`utf8 = false`"),
    Key::once("source", OnEnum::Source, "`source = [u8]`"),
    Key::many("subpattern", OnEnum::Subpattern, r#"`subpattern name = "regex"`"#),
    Key::many("crate", OnEnum::Crate, "`crate = some::path`"),
    Key::many("type", OnEnum::Type, "`type T = Type`"),
    Key::once("lifetime", OnEnum::Lifetime, "`lifetime = 'a` or `lifetime = none`"),
    Key::once("export_dir", OnEnum::ExportDir, r#"`export_dir = "path"`"#),
    Key::once("modes", OnEnum::Modes, "`modes(First, Second)`"),
    Key::many("more", OnEnum::Rule(Effect::More), r#"`more "regex"` or `more("regex", …)`"#),
    Key::once("pending", OnEnum::Pending, "`pending = callback`"),
    Key::many("allow", OnEnum::Allow, "`allow(shadowed_rule)`"),
    Key::many("limits", OnEnum::Limits, "`limits(dfa_states = 200_000)`"),
    Key::once("optimize", OnEnum::Optimize, "`optimize = size` or `optimize = speed`"),
    Key::once("bom", OnEnum::Bom, "`bom`"),
];

#[derive(Clone, Copy)]
pub enum OnVariant {
    Eof,
    Unknown,
    Name,
    Allow,
}

pub const ON_VARIANT: &[Key<OnVariant>] = &[
    Key::once("eof", OnVariant::Eof, "`eof`"),
    Key::once("unknown", OnVariant::Unknown, "`unknown`"),
    Key::once("name", OnVariant::Name, r#"`name = "a number"`"#),
    Key::many("allow", OnVariant::Allow, "`allow(shadowed_rule)`"),
];

#[derive(Clone, Copy)]
pub enum OnRule {
    Callback,
    Priority,
    Ignore,
    AllowGreedy,
    /// An index into `RuleSyntax::context`.
    Context(usize),
    After,
    NotAfter,
    Until,
    Nested,
    Mode,
    Then,
}

pub const ON_RULE: &[Key<OnRule>] = &[
    Key::once("callback", OnRule::Callback, "`callback = path` or `callback = |lex| …`"),
    Key::once("priority", OnRule::Priority, "`priority = 3`"),
    Key::many("ignore", OnRule::Ignore, "`ignore(case)`"),
    Key::once("allow_greedy", OnRule::AllowGreedy, "`allow_greedy = true`"),
    Key::once("followed_by", OnRule::Context(0), r#"`followed_by = "regex"`"#),
    Key::once("not_followed_by", OnRule::Context(1), r#"`not_followed_by = "regex"`"#),
    Key::once("except", OnRule::Context(2), r#"`except = "regex"`"#),
    Key::once("after", OnRule::After, "`after(First, Second)`, with variants of the enum"),
    Key::once(
        "not_after",
        OnRule::NotAfter,
        "`not_after(First, Second)`, with variants of the enum",
    ),
    Key::once("until", OnRule::Until, r#"`until = "text"`"#),
    Key::once("nested", OnRule::Nested, "`nested`"),
    Key::once("mode", OnRule::Mode, "`mode = Name`, `mode(First, Second)` or `mode(..)`"),
    Key::once("then", OnRule::Then, "`then = push(Mode)`, `then = pop` or `then = switch(Mode)`"),
];

pub fn has<K>(keys: &[Key<K>], name: &str) -> bool {
    keys.iter().any(|key| key.name == name)
}

/// Where an argument of this name goes, if it has a place in any list.
pub fn proper_place(name: &str) -> Option<String> {
    if has(ON_ENUM, name) {
        Some("it is an option of the enum: put it in an attribute next to the derive".to_owned())
    } else if has(ON_VARIANT, name) {
        Some("it describes a variant: put it in an attribute of its own on the variant".to_owned())
    } else {
        let help = format!(
            r#"it follows a rule's pattern, as in `regex("…", {name} …)` or `skip("…", {name} …)`"#
        );
        has(ON_RULE, name).then_some(help)
    }
}
