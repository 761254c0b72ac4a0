//! Streams a gigabyte of JSON: its peak memory, and its speed beside lexing from memory.

use anyhow::{Context, Result, ensure};
use lexgen_benches::markdown::{Table, size};
use lexgen_benches::measure::{megabytes_per_second, time};
use lexgen_benches::shell::user_path;
use lexgen_examples::json::Token;
use lexgen_runtime::{Lex, Span, Stream};
use lexopt::prelude::*;
use std::fmt::Write;
use std::hint::black_box;
use std::io::{self, Read};
use std::path::PathBuf;
use std::time::Duration;

const HELP: &str = "\
Usage: cargo bench --bench stream -- [--megabytes N] [FILE]...

  FILE           Repeat this JSON text instead of a generated one
  --megabytes N  Stream at least this much of each text [default: 1000]";

fn main() -> Result<()> {
    let (bytes, files) = parse_arguments()?;
    let mut table = Table::new(["Text", "Streamed", "Stream, MB/s", "In memory, MB/s", "Ratio"]);
    if files.is_empty() {
        table.row(measure("generated", &generated_json(), bytes)?);
    }
    for file in files {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let text = std::fs::read_to_string(&file)
            .with_context(|| format!("cannot read {}", file.display()))?;
        // The line break keeps the last token of one copy apart from the first of the next.
        table.row(measure(&name, &(text + "\n"), bytes)?);
    }
    let peak = peak_memory().map_or("not known on this system".to_owned(), size);
    println!("\n{table}\nPeak memory of the process, one copy of the text included: {peak}");
    Ok(())
}

fn parse_arguments() -> Result<(usize, Vec<PathBuf>)> {
    let (mut megabytes, mut files) = (1000_usize, Vec::new());
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("bench") => {}
            Long("megabytes") => megabytes = parser.value()?.parse()?,
            Long("help") | Short('h') => {
                println!("{HELP}");
                std::process::exit(0);
            }
            Value(file) => files.push(user_path(file)),
            _ => return Err(argument.unexpected()).context("see --help"),
        }
    }
    Ok((megabytes.saturating_mul(1_000_000), files))
}

/// One stream reads every copy of `text`. After each copy, a lexer takes a turn on the same text,
/// so that a change in the machine's load hits both alike.
fn measure(name: &str, text: &str, bytes: usize) -> Result<[String; 5]> {
    let tokens = Token::lexer(text).count();
    ensure!(tokens > 0, "{name} has no tokens");
    let copies = bytes.div_ceil(text.len()).max(1);
    let mut stream = Stream::<Token, _>::new(Cycle { text: text.as_bytes(), rest: &[] });
    let (mut streaming, mut in_memory) = (Duration::ZERO, Duration::ZERO);
    for copy in 0..copies {
        let (mut streamed, mut due) = (Ok(0), 0);
        streaming += time(|| streamed = sum_streamed(&mut stream, tokens, copy * text.len()));
        in_memory += time(|| due = sum_in_memory(black_box(text)));
        ensure!(streamed? == due, "the stream has other tokens in copy {copy} of {name}");
    }
    let total = copies * text.len();
    let [streaming, in_memory] = [streaming, in_memory].map(|t| megabytes_per_second(total, t));
    let ratio = format!("{:.2}", streaming / in_memory);
    Ok([name.to_owned(), size(total), format!("{streaming:.0}"), format!("{in_memory:.0}"), ratio])
}

#[inline(never)]
fn sum_streamed(stream: &mut Stream<Token, Cycle>, tokens: usize, origin: usize) -> Result<usize> {
    let mut sum = 0;
    for _ in 0..tokens {
        let token = stream.next().context("the stream ended")??;
        sum = add(sum, token, stream.span(), origin);
    }
    Ok(sum)
}

#[inline(never)]
fn sum_in_memory(text: &str) -> usize {
    Token::lexer(text).spanned().fold(0, |sum, (token, span)| add(sum, token, span, 0))
}

/// A checksum of kinds and spans, which also keeps them from being optimized away.
#[inline(always)]
fn add(sum: usize, token: Result<Token, ()>, span: Span, origin: usize) -> usize {
    let kind = token.map_or(0xFF, |token| token as usize);
    sum.rotate_left(5) ^ kind ^ (span.start - origin) << 8 ^ (span.end - origin) << 20
}

/// Yields a text over and over. Like a file in the page cache, it costs one copy.
struct Cycle<'a> {
    text: &'a [u8],
    rest: &'a [u8],
}

impl Read for Cycle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() {
            self.rest = self.text;
        }
        self.rest.read(buffer)
    }
}

/// About two megabytes of records, one a line, varied enough that no branch predictor learns them.
fn generated_json() -> String {
    const WORDS: [&str; 12] = [
        "a",
        "the",
        "order",
        "shipped",
        "warehouse",
        "customer",
        "returned",
        "in",
        "on time",
        r#"\"urgent\""#,
        r"line\nbreak",
        "café",
    ];
    let mut rng = fastrand::Rng::with_seed(0);
    let mut text = String::new();
    while text.len() < 2_000_000 {
        let note: Vec<_> = (0..rng.usize(1..12)).filter_map(|_| rng.choice(WORDS)).collect();
        let items: Vec<_> = (0..rng.usize(..6)).map(|_| rng.u16(..) >> rng.u8(..16)).collect();
        let (id, price, paid) = (rng.u32(..), rng.f64() * 500.0, rng.bool());
        _ = writeln!(
            text,
            r#"{{"id": {id}, "price": {price:.2}, "paid": {paid}, "items": {items:?}, "note": {{"text": "{}", "author": null}}}}"#,
            note.join(" "),
        );
    }
    text
}

/// The most memory that this process has held, as Linux reports it.
fn peak_memory() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<usize>().ok()? * 1024)
}
