//! Compiles a lexer with one generator into a library, and loads it.
//!
//! Each lexer is a crate of its own, in the default release profile, as a user's would be. So a
//! change to lexgen rebuilds neither logos's side nor the lexers that are not asked for.

use crate::shell::{self, cargo, workspace};
use anyhow::{Context, Result, ensure};
use libloading::Library;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::{CStr, c_char, c_void};
use std::fs;
use std::path::{Path, PathBuf};

/// The source of a plugin. It calls its generator `logos`, whichever that is.
pub struct Source {
    /// Unique, and fit for a package.
    pub name: String,
    /// Has a function `job(inputs: Inputs) -> Box<dyn Job>`.
    pub code: String,
    /// Lines of `Cargo.toml`.
    pub dependencies: &'static str,
}

/// What compiles a plugin's lexer.
#[derive(Clone, PartialEq)]
pub enum Generator {
    /// The release that we compare ourselves with.
    Logos,
    /// lexgen under the names of logos.
    Lexgen {
        /// The root of its checkout.
        root: PathBuf,
        /// Whether that feature is on.
        forbid_unsafe: bool,
    },
}

/// A platform to compile for.
#[derive(Clone)]
pub struct Target {
    /// As rustc names it.
    pub triple: String,
    /// What `RUSTFLAGS` is set to.
    pub flags: &'static str,
    /// A compiler that has the target, if the usual one does not.
    pub rustc: Option<PathBuf>,
}

/// A generator with its settings, and the cargo workspace in which it builds plugins.
#[derive(Clone)]
pub struct Builder {
    /// Names the workspace, so it differs when the settings do.
    pub name: String,
    /// What compiles the lexers.
    pub generator: Generator,
    /// Whether to keep line numbers, for a profiler.
    pub lines: bool,
    /// Whether to use the release profile. Without it, a plugin is fit only to be checked.
    pub optimized: bool,
    /// Where the plugins run, if not in this process.
    pub target: Option<Target>,
}

impl Builder {
    /// Brings the plugins up to date.
    pub fn build(&self, sources: &[Source]) -> Result<()> {
        self.write_workspace()?;
        let mut command = cargo();
        command.arg("build").args(self.optimized.then_some("--release")).current_dir(self.folder());
        if let Some(Target { triple, flags, rustc }) = &self.target {
            command.args(["--target", triple]).env("RUSTFLAGS", flags);
            command.envs(rustc.iter().map(|rustc| ("RUSTC", rustc)));
        }
        command.env("CARGO_TARGET_DIR", shell::cache().join("plugins/target"));
        for source in sources {
            self.write_package(source)?;
            command.args(["--package", &self.package(&source.name)]);
        }
        ensure!(command.status()?.success(), "the plugins of {} do not build", self.name);
        Ok(())
    }

    /// Where the plugin is once it is built.
    pub fn library(&self, name: &str) -> PathBuf {
        let name = self.package(name).replace('-', "_");
        let triple = self.target.as_ref().map_or("", |target| &target.triple);
        let file = match triple.starts_with("wasm") {
            true => format!("{name}.wasm"),
            false => format!("{DLL_PREFIX}{name}{DLL_SUFFIX}"),
        };
        let profile = if self.optimized { "release" } else { "debug" };
        shell::cache().join("plugins/target").join(triple).join(profile).join(file)
    }

    fn folder(&self) -> PathBuf {
        shell::cache().join("plugins").join(&self.name)
    }

    fn package(&self, name: &str) -> String {
        format!("{name}-{}", self.name)
    }

    fn write_workspace(&self) -> Result<()> {
        let logos = match &self.generator {
            Generator::Logos => r#""=0.16.2""#.to_owned(),
            Generator::Lexgen { root, forbid_unsafe } => format!(
                r#"{{ package = "lexgen-logos", path = {:?}, features = {:?} }}"#,
                root.join("lexgen-logos"),
                forbid_unsafe.then_some("forbid_unsafe").as_slice(),
            ),
        };
        let debug = if self.lines { "line-tables-only" } else { "none" };
        // Optimizing logos's derive changes nothing in its output, and saves minutes.
        let derive = u8::from(self.generator == Generator::Logos);
        let manifest = format!(
            "[workspace]\nresolver = \"3\"\nmembers = [\"crates/*\"]\n\n\
             [workspace.dependencies]\nlogos = {logos}\n\n\
             [profile.release]\ndebug = {debug:?}\nbuild-override.opt-level = {derive}\n\n\
             [profile.dev]\ndebug = false\nbuild-override.opt-level = {derive}\n"
        );
        shell::update(&self.folder().join("Cargo.toml"), &manifest)?;
        let lock = self.folder().join("Cargo.lock");
        if !lock.exists() {
            fs::copy(workspace().join("Cargo.lock"), lock)?;
        }
        Ok(())
    }

    fn write_package(&self, source: &Source) -> Result<()> {
        let folder = self.folder().join("crates").join(&source.name);
        let manifest = format!(
            "[package]\nname = {:?}\nedition = \"2024\"\n\n[lib]\ncrate-type = [\"cdylib\"]\n\n\
             [dependencies]\nlogos.workspace = true\n{}\n",
            self.package(&source.name),
            source.dependencies,
        );
        let job = workspace().join("benches/plugin/job.rs");
        let code = format!("#![allow(warnings)]\n#[path = {job:?}]\nmod job;\n{}", source.code);
        shell::update(&folder.join("Cargo.toml"), &manifest)?;
        shell::update(&folder.join("src/lib.rs"), &code)
    }
}

/// A loaded plugin, with its inputs. `plugin/job.rs` is the other end.
pub struct Job {
    state: *mut c_void,
    run: unsafe extern "C" fn(*mut c_void),
    describe: unsafe extern "C" fn(*mut c_void) -> *const c_char,
}

/// What `job_new` takes.
pub fn request(inputs: &[String]) -> Vec<u8> {
    inputs.iter().map(String::as_bytes).collect::<Vec<_>>().join(&0xFF)
}

impl Job {
    /// Loads a library that [`Builder::build`] made, for good.
    pub fn load(path: &Path, request: &[u8]) -> Result<Self> {
        type Alloc = unsafe extern "C" fn(usize) -> *mut u8;
        type New = unsafe extern "C" fn(*const u8, usize) -> *mut c_void;
        // SAFETY: the library has the functions of `plugin/job.rs`, with these signatures, and is
        // never unloaded. The request is copied into memory of its own length.
        unsafe {
            let library =
                Library::new(path).with_context(|| format!("cannot load {}", path.display()))?;
            let library = Box::leak(Box::new(library));
            let memory = library.get::<Alloc>(b"job_alloc")?(request.len());
            memory.copy_from(request.as_ptr(), request.len());
            Ok(Self {
                state: library.get::<New>(b"job_new")?(memory, request.len()),
                run: *library.get(b"job_run")?,
                describe: *library.get(b"job_describe")?,
            })
        }
    }

    /// Does the work once.
    pub fn run(&mut self) {
        // SAFETY: the state comes from the same library, and only this job has it.
        unsafe { (self.run)(self.state) }
    }

    /// What the work finds, an item on each line.
    pub fn describe(&mut self) -> String {
        // SAFETY: as in `run`; the result is a C string that stays.
        unsafe { CStr::from_ptr((self.describe)(self.state)) }.to_string_lossy().into_owned()
    }
}
