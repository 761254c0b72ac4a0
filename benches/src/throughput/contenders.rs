//! Who takes part in a case, and building them.

use super::cases::Case;
use super::groups::Group;
use super::in_c::CGenerator;
use super::lexers::grammars::Grammar;
use super::lexers::{Lexer, Plugin};
use super::options::{Options, Platform};
use crate::plugin::{Builder, Generator, Target};
use crate::shell::{self, workspace};
use anyhow::Result;
use std::collections::BTreeMap;
use std::path::PathBuf;

pub struct Contender {
    /// The title of its column.
    pub name: &'static str,
    pub code: Code,
}

pub enum Code {
    Rust(Builder, Plugin),
    C(CGenerator, &'static Grammar),
}

/// The generators that the command line asks for and this machine has.
pub struct Generators {
    logos: Builder,
    lexgen: Builder,
    baseline: Option<Builder>,
    in_c: Vec<CGenerator>,
}

impl Generators {
    pub fn new(options: &Options) -> Self {
        let wasm = |flags| {
            let triple = "wasm32-unknown-unknown".to_owned();
            Some(Target { triple, flags, rustc: options.rustc.clone() })
        };
        let (suffix, target) = match options.platform {
            Platform::Native | Platform::Emulated => ("", None),
            Platform::Wasm => ("-wasm", wasm("")),
            Platform::Simd128 => ("-simd128", wasm("-Ctarget-feature=+simd128")),
        };
        let logos = Builder {
            name: "logos".to_owned(),
            generator: Generator::Logos,
            lines: false,
            optimized: !options.check,
            // logos has no vector code, and is slow to build.
            target: target.as_ref().and_then(|_| wasm("")),
        };
        let forbid_unsafe = options.forbid_unsafe;
        let lexgen = |name: &str, root: PathBuf, lines| Builder {
            name: format!("{name}{suffix}{}", if forbid_unsafe { "-safe" } else { "" }),
            generator: Generator::Lexgen { root, forbid_unsafe },
            lines,
            optimized: logos.optimized,
            target: target.clone(),
        };
        let wants_c = !options.logos_only && options.platform == Platform::Native;
        let has = |generator: &CGenerator| [generator.name(), "cc"].into_iter().all(is_available);
        Self {
            lexgen: lexgen("lexgen", workspace().to_owned(), options.lines),
            baseline: options.baseline.clone().map(|root| lexgen("baseline", root, false)),
            in_c: CGenerator::ALL.into_iter().filter(|g| wants_c && has(g)).collect(),
            logos,
        }
    }

    /// The first is the one that the others are compared with, and the second is the one that
    /// the case is about.
    pub fn contenders(&self, case: &Case) -> Vec<Contender> {
        let rust = |name, builder: &Builder, plugin| Contender {
            name,
            code: Code::Rust(builder.clone(), plugin),
        };
        let (logos, lexgen) = (rust("logos", &self.logos, case.plugin), &self.lexgen);
        let mut all = match case.with_tokens {
            Some(two) if case.group == Group::Threads => {
                return vec![rust("one", lexgen, case.plugin), rust("two", lexgen, two)];
            }
            Some(whole) => {
                vec![logos, rust("Tokens", lexgen, whole), rust("next", lexgen, case.plugin)]
            }
            None => vec![logos, rust("lexgen", lexgen, case.plugin)],
        };
        all.extend(self.baseline.iter().map(|baseline| rust("baseline", baseline, case.plugin)));
        if let (Group::Source | Group::Data, Lexer::Plain(grammar)) = (case.group, case.plugin.0) {
            let in_c = |&g: &CGenerator| Contender { name: g.name(), code: Code::C(g, grammar) };
            all.extend(self.in_c.iter().map(in_c));
        }
        all
    }

    /// The plugin that tells the share of callbacks in a case's time, if it has one.
    pub fn sampler(&self, case: &Case) -> Option<Code> {
        let (Group::Published, Plugin(Lexer::Published(lexer), usage)) = (case.group, case.plugin)
        else {
            return None;
        };
        Some(Code::Rust(self.lexgen.clone(), Plugin(Lexer::Sampled(lexer), usage)))
    }
}

pub fn is_available(program: &str) -> bool {
    let installed = shell::is_installed(program);
    if !installed {
        eprintln!("{program} is not installed, so what needs it is skipped");
    }
    installed
}

/// Builds all of a builder's plugins at once, so that cargo can use every core.
pub fn build<'a>(all: impl Iterator<Item = &'a Code>, options: &Options) -> Result<()> {
    let mut batches = BTreeMap::new();
    for code in all {
        match code {
            Code::Rust(builder, _)
                if options.old_logos && builder.generator == Generator::Logos => {}
            Code::Rust(builder, plugin) => {
                let batch = batches.entry(&builder.name).or_insert((builder, BTreeMap::new()));
                batch.1.insert(plugin.name(), *plugin);
            }
            Code::C(..) => drop(code.library(options)?),
        }
    }
    for (builder, plugins) in batches.into_values() {
        builder.build(&plugins.into_values().map(Plugin::source).collect::<Result<Vec<_>>>()?)?;
    }
    Ok(())
}

impl Code {
    /// Where it is once it is built.
    pub fn library(&self, options: &Options) -> Result<PathBuf> {
        match self {
            Self::Rust(builder, plugin) => Ok(builder.library(&plugin.name())),
            Self::C(generator, grammar) => {
                generator.compile(grammar.name, grammar.source, !options.check)
            }
        }
    }
}
