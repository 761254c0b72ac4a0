//! Rules with captures, beside logos with a callback that runs the `regex` crate.
//!
//! Both give the same typed fields. The callback's regex is anchored and compiled once. It is timed
//! with the usual `Regex::captures`, and with `captures_read`, which reuses the memory for groups.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};
use fastrand::Rng;
use lexgen_benches::markdown::Table;
use lexgen_benches::measure::{medians, megabytes_per_second};
use lexgen_runtime::Lex;
use logos::Logos;
use regex::{CaptureLocations, Regex};

const TEXT_BYTES: usize = 1_000_000;

/// The extras of a logos lexer.
#[derive(Clone)]
struct Groups {
    regex: Regex,
    /// `None` for the usual way.
    locations: Option<CaptureLocations>,
}

impl Groups {
    fn new(pattern: &str, reuses: bool) -> Result<Self> {
        let regex = Regex::new(&format!("^(?:{pattern})$"))?;
        Ok(Self { locations: reuses.then(|| regex.capture_locations()), regex })
    }

    /// Matches `token`, and gives the text of a group by its number.
    fn read<'s>(&mut self, token: &'s str) -> Option<impl Fn(usize) -> Option<&'s str>> {
        let captures = match &mut self.locations {
            Some(locations) => self.regex.captures_read(locations, token).map(|_| None)?,
            None => Some(self.regex.captures(token)?),
        };
        Some(move |group| match &captures {
            Some(captures) => Some(captures.get(group)?.as_str()),
            None => self.locations.as_ref()?.get(group).map(|(start, end)| &token[start..end]),
        })
    }
}

/// Defines a function that times one rule. Each field comes with the way from its group's text.
macro_rules! case {
    ($name:ident, $pattern:tt, $group:ident, $($field:ident: $ty:ty = $value:expr),*) => {
        fn $name(text: &str, budget: Duration) -> Result<[Duration; 3]> {
            #[derive(Lex)]
            #[lex(skip r"[ \n]")]
            enum Ours<'s> {
                #[regex($pattern)]
                Token { $($field: $ty),* },
                #[token("\0")]
                Other(#[allow(dead_code)] &'s str),
            }

            #[derive(Logos)]
            #[logos(skip r"[ \n]", extras = Groups)]
            enum Theirs<'s> {
                #[regex($pattern, fields, allow_greedy = true)]
                Token(($($ty,)*)),
                #[token("\0")]
                Other(#[allow(dead_code)] &'s str),
            }

            fn fields<'s>(lexer: &mut logos::Lexer<'s, Theirs<'s>>) -> Option<($($ty,)*)> {
                let token = lexer.slice();
                let $group = lexer.extras.read(token)?;
                Some(($($value,)*))
            }

            let ours = || Ours::lexer(text).map(|token| match token {
                Ok(Ours::Token { $($field),* }) => Some(($($field,)*)),
                _ => None,
            });
            let groups = [Groups::new($pattern, false)?, Groups::new($pattern, true)?];
            let theirs = |way: usize| Theirs::lexer_with_extras(text, groups[way].clone()).map(|token| match token {
                Ok(Theirs::Token(fields)) => Some(fields),
                _ => None,
            });
            race(ours, theirs, budget)
        }
    };
}

case!(date, r"(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})", group,
    year: u16 = group(1)?.parse().ok()?,
    month: u8 = group(2)?.parse().ok()?,
    day: u8 = group(3)?.parse().ok()?);

case!(literal, r"(?<value>[0-9]+)(?<suffix>[iu](?:8|16|32|64))?", group,
    value: u64 = group(1)?.parse().ok()?,
    suffix: Option<&'s str> = group(2));

case!(file, r"(?<name>[a-z./]+)\.(?<extension>[a-z]+)(?::(?<line>[0-9]+))?", group,
    name: &'s str = group(1)?,
    extension: &'s str = group(2)?,
    line: Option<u32> = group(3).map(str::parse).transpose().ok()?);

case!(pair, r"(?<key>\p{L}+)=(?<value>\p{L}+)", group,
    key: &'s str = group(1)?,
    value: &'s str = group(2)?);

case!(log, r#"(?<client>[0-9.]+) - - \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>[^ \n]+) HTTP/1\.1" (?<status>[0-9]{3}) (?<bytes>[0-9]+) "(?<agent>[^"\n]*)""#, group,
    client: &'s str = group(1)?,
    time: &'s str = group(2)?,
    method: &'s str = group(3)?,
    path: &'s str = group(4)?,
    status: u16 = group(5)?.parse().ok()?,
    bytes: u64 = group(6)?.parse().ok()?,
    agent: &'s str = group(7)?);

/// Our time and both of theirs, once they are seen to agree.
fn race<T: PartialEq + Debug, A, B>(
    ours: impl Fn() -> A,
    theirs: impl Fn(usize) -> B,
    budget: Duration,
) -> Result<[Duration; 3]>
where
    A: Iterator<Item = Option<T>>,
    B: Iterator<Item = Option<T>>,
{
    ensure!(ours().all(|fields| fields.is_some()), "the text has an error");
    ensure!(ours().eq(theirs(0)) && ours().eq(theirs(1)), "the fields differ");
    let mut ours = || ours().for_each(|fields| _ = black_box(fields));
    let theirs = &theirs;
    let [mut usual, mut reusing] =
        [0, 1].map(|way| move || theirs(way).for_each(|fields| _ = black_box(fields)));
    let times = medians(budget, &mut [&mut ours, &mut usual, &mut reusing]);
    Ok([times[0], times[1], times[2]])
}

fn word(rng: &mut Rng, letters: &str) -> String {
    let letters = Vec::from_iter(letters.chars());
    (0..rng.usize(2..10)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

fn path(rng: &mut Rng) -> String {
    let parts = Vec::from_iter((0..rng.usize(1..4)).map(|_| word(rng, "abcdeimnorst")));
    format!("{}{}", parts.join("/"), [".rs", ".html", ".tar.gz"][rng.usize(..3)])
}

fn log_line(rng: &mut Rng) -> String {
    let client = std::net::Ipv4Addr::from(rng.u32(..));
    let time =
        format!("{:02}/Feb/2025:09:{:02}:{:02} +0100", rng.u8(1..29), rng.u8(..60), rng.u8(..60));
    let agent =
        ["curl/8.5.0", "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0"];
    let (path, bytes, agent) = (path(rng), rng.u16(..), agent[rng.usize(..2)]);
    format!("{client} - - [{time}] \"GET /{path} HTTP/1.1\" 200 {bytes} \"{agent}\"")
}

type Case = (&'static str, fn(&str, Duration) -> Result<[Duration; 3]>, fn(&mut Rng) -> String);

const CASES: [Case; 5] = [
    ("Date, at fixed offsets", date, |rng| {
        format!("{}-{:02}-{:02}", rng.u16(1900..2100), rng.u8(1..13), rng.u8(1..29))
    }),
    ("Digits and a suffix", literal, |rng| {
        format!("{}{}", rng.u32(..) >> rng.u8(..32), ["", "", "u8", "i64"][rng.usize(..4)])
    }),
    ("File, extension and line", file, |rng| {
        path(rng) + &if rng.bool() { format!(":{}", rng.u16(..)) } else { String::new() }
    }),
    ("Greek key and value", pair, |rng| {
        format!("{}={}", word(rng, "αβγδεικλμνο"), word(rng, "αβγδεικλμνο"))
    }),
    ("Log line of seven fields", log, log_line),
];

fn main() -> Result<()> {
    let mut table = Table::new(["Rule", "lexgen, MB/s", "× `captures`", "× `captures_read`"]);
    for (name, time, token) in CASES {
        let (mut rng, mut text) = (Rng::with_seed(0), String::new());
        while text.len() < TEXT_BYTES {
            text += &(token(&mut rng) + "\n");
        }
        let times = time(&text, Duration::from_secs(1))?;
        let [ours, usual, reusing] = times.map(|time| megabytes_per_second(text.len(), time));
        table.row([
            name.to_owned(),
            format!("{ours:.0}"),
            format!("{:.1}", ours / usual),
            format!("{:.1}", ours / reusing),
        ]);
    }
    println!("\n{table}");
    Ok(())
}
