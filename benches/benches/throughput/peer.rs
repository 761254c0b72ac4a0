//! re2c and flex: their lexers are compiled to shared libraries and loaded into this process.

use crate::job::{Contender, Inputs, Job, Lexeme, Task};
use crate::rules;
use anyhow::{Result, bail};
use lexgen_benches::shell;
use libloading::Library;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

/// A debug build only checks tokens, so it need not wait for the optimizer.
const OPTIMIZATION: &str = if cfg!(debug_assertions) { "-O0" } else { "-O3" };

/// See `peers/lexeme.h`.
type Lex = unsafe extern "C" fn(text: *mut u8, length: usize, out: *mut Lexeme<u32>) -> usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Peer {
    Re2c,
    Flex,
}

impl Peer {
    pub const ALL: [Self; 2] = [Self::Re2c, Self::Flex];

    /// Also the name of the program.
    pub fn name(self) -> &'static str {
        match self {
            Self::Re2c => "re2c",
            Self::Flex => "flex",
        }
    }

    pub fn contender(self, task: Task, inputs: Inputs) -> Result<Box<dyn Contender>> {
        let &[text] = inputs else { bail!("{} is only timed on one large input", self.name()) };
        let path = self.compile(task)?;
        // SAFETY: The library was built from our template, which runs nothing when it is loaded.
        let library = Box::leak(Box::new(unsafe { Library::new(&path) }?));
        // SAFETY: `lexeme.h` declares the function with this type. The library stays loaded.
        let lex: Lex = *unsafe { library.get(b"lex") }?;

        let mut padded = [text.as_bytes(), &[0, 0]].concat();
        Ok(Job::boxed(inputs, move |_, out: &mut Vec<Lexeme<u32>>| {
            out.reserve(text.len());
            // SAFETY: Two NULs follow the text, and there is room for a lexeme for each of its
            // bytes. `lex` returns the number that it has written.
            unsafe {
                let count = lex(padded.as_mut_ptr(), text.len(), out.as_mut_ptr());
                out.set_len(count);
            }
        }))
    }

    fn specification(self, task: Task) -> Result<String> {
        let lines = rules::read(grammar(task)?)?.into_iter().map(|rule| {
            let action = rule.kind.map_or("SKIP".to_owned(), |kind| format!("EMIT({kind})"));
            format!("{} {{ {action}; }}\n", rule.pattern)
        });
        let template = match self {
            Self::Re2c => include_str!("../../peers/template.re"),
            Self::Flex => include_str!("../../peers/template.l"),
        };
        Ok(template.replace("@RULES@", lines.collect::<String>().trim_end()))
    }

    /// Returns the library, which is reused for as long as all that goes into it is the same.
    fn compile(self, task: Task) -> Result<PathBuf> {
        let specification = self.specification(task)?;
        let header = include_str!("../../peers/lexeme.h");
        let flags: &[&str] = match self {
            Self::Re2c => &["-b"],
            Self::Flex => &["-CF", "-8"],
        };
        let version = |program| shell::run(Command::new(program).arg("--version"));
        let mut hasher = DefaultHasher::new();
        (&specification, header, flags, OPTIMIZATION).hash(&mut hasher);
        (version(self.name())?, version("cc")?).hash(&mut hasher);
        let folder = format!("{}-{task:?}-{:x}", self.name(), hasher.finish());
        let folder = Path::new(crate::CACHE).join(folder);

        let library = folder.join("lexer.so");
        if !library.exists() {
            eprintln!("compiling {task:?} with {}", self.name());
            shell::write(&folder.join("lexeme.h"), header)?;
            shell::write(&folder.join("rules"), &specification)?;
            let run = |command: &mut Command| shell::run(command.current_dir(&folder));
            run(Command::new(self.name()).args(flags).args(["-o", "lexer.c", "rules"]))?;
            let shared = ["-shared", "-fPIC", "-fvisibility=hidden", "-Wall", "-Werror"];
            run(Command::new("cc").args(shared).args([OPTIMIZATION, "-o", "new.so", "lexer.c"]))?;
            std::fs::rename(folder.join("new.so"), &library)?;
        }
        Ok(library)
    }
}

fn grammar(task: Task) -> Result<&'static str> {
    Ok(match task {
        Task::Rust => include_str!("../../grammars/rust.rs"),
        Task::C => include_str!("../../grammars/c.rs"),
        Task::Sql => include_str!("../../grammars/sql.rs"),
        Task::Python => include_str!("../../grammars/python.rs"),
        Task::JavaScript => include_str!("../../grammars/javascript.rs"),
        Task::Json => include_str!("../../grammars/json.rs"),
        Task::Prose => include_str!("../../grammars/prose.rs"),
        _ => bail!("{task:?} has no counterpart in C"),
    })
}
