//! The command line of the runnable examples: `NAME [--count] [FILE]`.

use std::ffi::OsString;
use std::fmt::{self, Debug, Display};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use lexgen_runtime::{ErrorCause, Lex, Lexer, Locator};

use crate::text;

/// A runnable example.
#[derive(Clone, Copy, Debug)]
pub struct Program {
    /// What follows `--example`.
    pub name: &'static str,
    /// What it does, for `--help`.
    pub about: &'static str,
    /// What it reads if it is given no file.
    pub sample: &'static str,
    /// Whether it takes `--count`.
    pub counts: bool,
}

/// What the command line asks for.
#[derive(Debug)]
pub struct Job {
    /// The name of the input, for messages.
    pub name: String,
    /// The input, decoded.
    pub text: String,
    /// Whether `--count` was given.
    pub count: bool,
}

/// Whether the input was free of errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Exit status 0.
    Clean,
    /// Exit status 1.
    Faulty,
}

/// Why a program could not do its job: exit status 2.
enum Failure {
    Usage(String),
    Read { name: String, cause: io::Error },
    Write(io::Error),
}

enum Request {
    Help,
    Run { file: Option<OsString>, count: bool },
}

impl Program {
    /// Reads the arguments and the input, and lets `work` write to standard output.
    pub fn run(&self, work: impl FnOnce(&Job, &mut dyn Write) -> io::Result<Verdict>) -> ExitCode {
        match self.try_run(work) {
            Ok(Verdict::Clean) => ExitCode::SUCCESS,
            Ok(Verdict::Faulty) => ExitCode::from(1),
            // The reader has seen enough, as in `json | head`.
            Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                ExitCode::SUCCESS
            }
            Err(failure) => {
                // There is nowhere left to report that this failed too.
                let _ = writeln!(io::stderr(), "{}: {failure}", self.name);
                ExitCode::from(2)
            }
        }
    }

    fn try_run(
        &self,
        work: impl FnOnce(&Job, &mut dyn Write) -> io::Result<Verdict>,
    ) -> Result<Verdict, Failure> {
        let mut out = BufWriter::new(io::stdout().lock());
        let verdict = match self.parse_arguments(env::args_os().skip(1))? {
            Request::Help => self.help(&mut out).map(|()| Verdict::Clean),
            Request::Run { file, count } => work(&self.load(file, count)?, &mut out),
        };
        verdict.and_then(|verdict| out.flush().map(|()| verdict)).map_err(Failure::Write)
    }

    fn parse_arguments(&self, args: impl Iterator<Item = OsString>) -> Result<Request, Failure> {
        let misuse = |problem: String| Failure::Usage(format!("{problem}\n{}", self.usage()));
        let (mut file, mut count, mut options) = (None, false, true);
        for arg in args {
            match arg.to_str().filter(|arg| options && arg.starts_with('-') && *arg != "-") {
                Some("--") => options = false,
                Some("-h" | "--help") => return Ok(Request::Help),
                Some("--count") if self.counts => count = true,
                Some(option) => return Err(misuse(format!("unknown option `{option}`"))),
                None if file.is_none() => file = Some(arg),
                None => return Err(misuse(format!("`{}` is a second file", arg.display()))),
            }
        }
        Ok(Request::Run { file, count })
    }

    fn load(&self, file: Option<OsString>, count: bool) -> Result<Job, Failure> {
        let (name, text) = match file {
            None => ("<sample>".to_owned(), Ok(self.sample.to_owned())),
            Some(file) if file == "-" => ("<stdin>".to_owned(), read_text(io::stdin())),
            Some(file) => {
                (Path::new(&file).display().to_string(), fs::File::open(file).and_then(read_text))
            }
        };
        match text {
            Ok(text) => Ok(Job { name, text, count }),
            Err(cause) => Err(Failure::Read { name, cause }),
        }
    }

    fn usage(&self) -> String {
        format!("usage: {}{} [FILE]", self.name, if self.counts { " [--count]" } else { "" })
    }

    fn help(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}\n\n{}\n", self.about, self.usage())?;
        if self.counts {
            writeln!(out, "  --count  Print only `N tokens, M errors`")?;
        }
        writeln!(out, "  FILE     UTF-8, or UTF-16 with a byte-order mark; `-` is standard input")?;
        writeln!(out, "           [default: a small sample]\n")?;
        writeln!(out, "Exit status: 1 if the input has errors, 2 if it cannot be read.")
    }
}

fn read_text(mut reader: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    text::decode(bytes).map_err(io::Error::other)
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(problem) => f.write_str(problem),
            Self::Read { name, cause } => write!(f, "cannot read {name}: {cause}"),
            Self::Write(cause) => write!(f, "cannot write the output: {cause}"),
        }
    }
}

impl Job {
    /// Lists the tokens by line and column. CRLF is read as LF, as rustc and CPython read it.
    pub fn list_by_line<T>(&self, out: &mut dyn Write) -> io::Result<Verdict>
    where
        T: for<'s> Lex<'s, Source = str, Extras: Default, Error: Display> + Debug,
    {
        let text = self.text.replace("\r\n", "\n");
        let mut locator = Locator::new(&text);
        let tokens = T::lexer(&text).spanned();
        self.list(tokens.map(|(token, span)| (token, locator.locate(span.start), &text[span])), out)
    }

    /// Lists the tokens of `lexer`, which reads this job's text, and each error by its cause.
    pub fn list_with_causes<'s, T>(
        &'s self,
        mut lexer: Lexer<'s, T>,
        out: &mut dyn Write,
    ) -> io::Result<Verdict>
    where
        T: Lex<'s, Source = str> + Debug,
    {
        let mut locator = Locator::new(&self.text);
        let items = std::iter::from_fn(|| {
            let item =
                lexer.next()?.map_err(|_| lexer.error_cause().unwrap_or(ErrorCause::Unmatched));
            // A token shows its own text.
            let text = if item.is_ok() { "" } else { lexer.slice() };
            Some((item, locator.locate(lexer.span().start), text))
        });
        self.list(items, out)
    }

    /// Prints a line for each token, with its place and text, or only the totals for `--count`.
    pub fn list<'s, T: Debug, E: Display, P: Display>(
        &self,
        items: impl Iterator<Item = (Result<T, E>, P, &'s str)>,
        out: &mut dyn Write,
    ) -> io::Result<Verdict> {
        let (mut tokens, mut errors) = (0_u64, 0_u64);
        for (item, place, text) in items {
            *(if item.is_ok() { &mut tokens } else { &mut errors }) += 1;
            if !self.count {
                let kind = item.map_or_else(|e| format!("error: {e}"), |t| format!("{t:?}"));
                let line = format!("{:<15} {kind:<15} {}", place.to_string(), Visible(text));
                writeln!(out, "{}", if text.is_empty() { line.trim_end() } else { &line })?;
            }
        }
        if self.count {
            writeln!(out, "{tokens} tokens, {errors} errors")?;
        }
        Ok(if errors == 0 { Verdict::Clean } else { Verdict::Faulty })
    }
}

/// Text with its control characters escaped, so that it keeps to one line and to being text.
struct Visible<'s>(&'s str);

impl Display for Visible<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c.is_control() {
            true => write!(f, "{}", c.escape_default()),
            false => write!(f, "{c}"),
        })
    }
}
