//! What an edit costs a `Relexer` of the Rust example, beside lexing the whole text again.

use anyhow::{Context, Result, ensure};
use lexgen_benches::markdown::Table;
use lexgen_benches::measure::{median, time};
use lexgen_benches::shell::user_path;
use lexgen_examples::rust::Token;
use lexgen_runtime::{Lex, Relexer, Span};
use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

const HELP: &str = "\
Usage: cargo bench --bench relex -- [TRACE]

  TRACE  Also replay this file of josephg/editing-traces, as .json or .json.gz";

/// The runtime's own source stands for a Rust file.
const SOURCE: &str = include_str!("../../lexgen-core/src/feed/mod.rs");
const LARGE: usize = 10_000_000;
const KEYSTROKES: usize = 2000;

/// A range of bytes, and the text that replaces it.
type Edit = (Span, String);

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).filter(|it| it != "--bench").collect();
    ensure!(arguments.len() < 2 && !arguments.iter().any(|it| it == "--help"), "{HELP}");
    let columns = ["Edits", "Count", "Median", "99th percentile", "Worst", "Bytes a token"];
    let mut table = Table::new(columns);
    table.row(keystrokes()?);
    if let Some(path) = arguments.into_iter().next().map(user_path) {
        table.row(replay(&path).with_context(|| format!("cannot replay {}", path.display()))?);
    }
    println!(
        "\n{table}\nEach cost is also given as a share of lexing the final text with `Lexer`."
    );
    Ok(())
}

/// Types a letter, and deletes it, at random places of a large text.
fn keystrokes() -> Result<[String; 6]> {
    let text = SOURCE.repeat(LARGE.div_ceil(SOURCE.len()));
    let mut rng = fastrand::Rng::with_seed(1);
    let places = std::iter::repeat_with(|| rng.usize(..text.len()));
    // After a letter, so that no keystroke opens or closes a string that is meant to be short.
    let places = places.filter(|&at| at > 0 && text.as_bytes()[at - 1].is_ascii_alphabetic());
    let pair = |at| [(at..at, "x".to_owned()), (at..at + 1, String::new())];
    let edits: Vec<_> = places.take(KEYSTROKES / 2).flat_map(pair).collect();
    measure("Keystrokes all over 10 MB", &text, &edits, KEYSTROKES / 4)
}

fn replay(path: &Path) -> Result<[String; 6]> {
    let json = if path.extension().is_some_and(|extension| extension == "gz") {
        let unpacked = Command::new("gzip").arg("-dc").arg(path).output().context("no gzip")?;
        ensure!(unpacked.status.success(), "{}", String::from_utf8_lossy(&unpacked.stderr));
        unpacked.stdout
    } else {
        std::fs::read(path)?
    };
    let trace: serde_json::Value = serde_json::from_slice(&json)?;
    let first = trace["startContent"].as_str().context("no `startContent`")?;
    let (mut text, mut edits) = (first.to_owned(), Vec::new());
    for transaction in trace["txns"].as_array().context("no `txns`")? {
        let patches: Vec<(usize, usize, String)> =
            serde_json::from_value(transaction["patches"].clone())?;
        for (at, deleted, inserted) in patches {
            let start = offset_of_character(&text, at)?;
            let range = start..start + offset_of_character(&text[start..], deleted)?;
            text.replace_range(range.clone(), &inserted);
            edits.push((range, inserted));
        }
    }
    ensure!(trace["endContent"] == text, "the edits do not lead to `endContent`");
    measure(&path.file_name().unwrap_or_default().to_string_lossy(), first, &edits, 1)
}

fn offset_of_character(text: &str, index: usize) -> Result<usize> {
    if text.as_bytes().get(..index).is_some_and(<[u8]>::is_ascii) {
        return Ok(index);
    }
    let mut offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
    offsets.nth(index).context("an edit lies past the end of the text")
}

/// Each edit counts with the least of its three times, which leaves out what the machine did
/// besides. The first round is compared with a fresh lexing after every `check_every` edits.
fn measure(name: &str, first: &str, edits: &[Edit], check_every: usize) -> Result<[String; 6]> {
    let (mut costs, mut text, mut memory) = (vec![Duration::MAX; edits.len()], String::new(), 0.0);
    for round in 0..3 {
        first.clone_into(&mut text);
        let mut relexer = Relexer::<Token>::new(&text);
        for (index, (range, new)) in edits.iter().enumerate() {
            text.replace_range(range.clone(), new);
            let cost = time(|| _ = black_box(relexer.edit(&text, range.clone(), new.len())));
            costs[index] = costs[index].min(cost);
            if round == 0 && index % check_every == 0 {
                let held = relexer.iter().map(|(item, span)| (*item, span));
                ensure!(held.eq(Token::lexer(&text).spanned()), "wrong after edit {index}");
            }
        }
        let (tokens, with) = (relexer.len().max(1), ALLOCATED.load(Relaxed));
        drop(relexer);
        memory = (with - ALLOCATED.load(Relaxed)) as f64 / tokens as f64;
    }
    let lex_all = |_| time(|| Token::lexer(&text).spanned().for_each(|item| _ = black_box(item)));
    let all = median((0..9).map(lex_all).collect());
    costs.sort_unstable();
    let [median, high, worst] = [50, 99, 100].map(|percent| {
        let cost =
            costs.get(costs.len().saturating_sub(1) * percent / 100).copied().unwrap_or_default();
        format!("{:.1} µs; {:.5}", cost.as_secs_f64() * 1e6, cost.div_duration_f64(all))
    });
    Ok([name.to_owned(), edits.len().to_string(), median, high, worst, format!("{memory:.1}")])
}

static ALLOCATED: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each call is passed on to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        ALLOCATED.fetch_add(size.wrapping_sub(layout.size()), Relaxed);
        // SAFETY: `pointer` came from `System`, and the caller vouches for the rest.
        unsafe { System.realloc(pointer, layout, size) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        ALLOCATED.fetch_sub(layout.size(), Relaxed);
        // SAFETY: `pointer` came from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}
