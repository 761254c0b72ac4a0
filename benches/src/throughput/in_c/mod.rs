//! re2c and flex: their lexers are compiled to shared libraries and loaded into this process.

mod rules;

use crate::shell;
use anyhow::Result;
use libloading::Library;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

/// See `lexeme.h`. A lexeme is its start, its kind and its end.
type Lex = unsafe extern "C" fn(text: *mut u8, length: usize, out: *mut [u32; 3]) -> usize;

/// A loaded lexer with its input.
pub struct CJob {
    lex: Lex,
    /// The text and two NULs.
    padded: Vec<u8>,
    out: Vec<[u32; 3]>,
}

impl CJob {
    /// Loads a library that [`CGenerator::compile`] made, for good.
    pub fn load(path: &Path, text: &str) -> Result<Self> {
        // SAFETY: The library was built from our template, which runs nothing when it is loaded.
        let library = Box::leak(Box::new(unsafe { Library::new(path) }?));
        // SAFETY: `lexeme.h` declares the function with this type. The library stays loaded.
        let lex = *unsafe { library.get(b"lex") }?;
        let padded = [text.as_bytes(), &[0, 0]].concat();
        Ok(Self { lex, padded, out: Vec::with_capacity(text.len()) })
    }

    pub fn run(&mut self) {
        // SAFETY: Two NULs follow the text, and there is room for a lexeme for each of its
        // bytes. `lex` returns the number that it has written.
        unsafe {
            let length = self.padded.len() - 2;
            let count = (self.lex)(self.padded.as_mut_ptr(), length, self.out.as_mut_ptr());
            self.out.set_len(count);
        }
    }

    /// The lexemes, written as a plugin writes them.
    pub fn describe(&mut self) -> String {
        self.run();
        self.out.iter().map(|[start, kind, end]| format!("{kind} {start}..{end}\n")).collect()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum CGenerator {
    Re2c,
    Flex,
}

impl CGenerator {
    pub const ALL: [Self; 2] = [Self::Re2c, Self::Flex];

    /// Also the name of the program.
    pub fn name(self) -> &'static str {
        match self {
            Self::Re2c => "re2c",
            Self::Flex => "flex",
        }
    }

    fn specification(self, grammar: &str) -> Result<String> {
        let lines = rules::read(grammar)?.into_iter().map(|rule| {
            let action = rule.kind.map_or("SKIP".to_owned(), |kind| format!("EMIT({kind})"));
            format!("{} {{ {action}; }}\n", rule.pattern)
        });
        let template = match self {
            Self::Re2c => include_str!("template.re"),
            Self::Flex => include_str!("template.l"),
        };
        Ok(template.replace("@RULES@", lines.collect::<String>().trim_end()))
    }

    /// Returns the library, which is reused for as long as all that goes into it is the same.
    pub fn compile(self, name: &str, grammar: &str, optimized: bool) -> Result<PathBuf> {
        let specification = self.specification(grammar)?;
        let optimization = if optimized { "-O3" } else { "-O0" };
        let header = include_str!("lexeme.h");
        let flags: &[&str] = match self {
            Self::Re2c => &["-b"],
            Self::Flex => &["-CF", "-8"],
        };
        let version = |program| shell::run(Command::new(program).arg("--version"));
        let mut hasher = DefaultHasher::new();
        (&specification, header, flags, optimization).hash(&mut hasher);
        (version(self.name())?, version("cc")?).hash(&mut hasher);
        let folder = format!("{}-{name}-{:x}", self.name(), hasher.finish());
        let folder = shell::cache().join(folder);

        let library = folder.join("lexer.so");
        if !library.exists() {
            eprintln!("compiling {name} with {}", self.name());
            shell::write(&folder.join("lexeme.h"), header)?;
            shell::write(&folder.join("rules"), &specification)?;
            let run = |command: &mut Command| shell::run(command.current_dir(&folder));
            run(Command::new(self.name()).args(flags).args(["-o", "lexer.c", "rules"]))?;
            let shared = ["-shared", "-fPIC", "-fvisibility=hidden", "-Wall", "-Werror"];
            run(Command::new("cc").args(shared).args([optimization, "-o", "new.so", "lexer.c"]))?;
            std::fs::rename(folder.join("new.so"), &library)?;
        }
        Ok(library)
    }
}
