//! The results, as Markdown tables and as a chart.

use super::cases::Case;
use super::groups::Group;
use crate::chart::Chart;
use crate::markdown::{Table, duration, size};
use crate::measure::{geometric_mean, megabytes_per_second};
use std::time::Duration;

pub struct Row {
    pub case: Case,
    pub inputs: usize,
    pub bytes: usize,
    /// The first is the contender that the others are compared with.
    pub times: Vec<(&'static str, Duration)>,
    /// The share of lexgen's time that the lexer's own callbacks take.
    pub callbacks: Option<String>,
}

impl Row {
    /// A contender's speed as a multiple of the first one's.
    fn speedup(&self, name: &str) -> Option<f64> {
        let (_, time) = self.times.iter().find(|(contender, _)| *contender == name)?;
        Some(self.times[0].1.div_duration_f64(*time))
    }

    fn size(&self) -> String {
        match self.case.group {
            Group::Tiny => format!("{} × {} B", self.inputs, self.bytes / self.inputs),
            _ => size(self.bytes),
        }
    }
}

/// `variant` ends each title.
pub fn print(rows: &[Row], variant: &str) {
    for rows in by_group(rows) {
        let group = rows[0].case.group;
        let table = if group == Group::WorstCase { growth(rows) } else { speeds(rows) };
        println!("\n### {}{variant}\n\n{}", group.names().1, table.to_string().trim_end());
    }
}

fn by_group(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|a, b| a.case.group == b.case.group)
}

fn speeds(rows: &[Row]) -> Table {
    let fullest = rows.iter().max_by_key(|row| row.times.len()).unwrap_or(&rows[0]);
    let names: Vec<_> = fullest.times.iter().map(|&(name, _)| name).collect();
    let (first, others) = (names[0], &names[1..]);
    let mut header = vec!["Input".to_owned(), "Size".to_owned()];
    header.extend([others[0], first].map(|name| format!("{name}, MB/s")));
    header.extend(others.iter().map(|name| format!("{name} ÷ {first}")));
    header.extend(rows[0].callbacks.as_ref().map(|_| "In callbacks".to_owned()));

    let mut table = Table::new(header);
    for row in rows {
        let rate = |i: usize| format!("{:.0}", megabytes_per_second(row.bytes, row.times[i].1));
        let cells = [row.case.name.clone(), row.size(), rate(1), rate(0)].into_iter();
        let ratios = others.iter().map(|name| ratio(row.speedup(name)));
        table.row(cells.chain(ratios).chain(row.callbacks.clone()));
    }
    if rows.len() > 2 {
        let lowest = |ratios: &[f64]| ratios.iter().copied().reduce(f64::min);
        let summaries: [(_, Summary); 2] =
            [("**Geometric mean**", geometric_mean), ("**Lowest**", lowest)];
        for (title, summary) in summaries {
            let ratios = others.iter().map(|name| ratio(summarize(rows, name, summary)));
            table.row([title, "", "", ""].map(str::to_owned).into_iter().chain(ratios));
        }
    }
    table
}

type Summary = fn(&[f64]) -> Option<f64>;

/// A contender that missed an input has none, as it could not be compared with the others.
fn summarize(rows: &[Row], name: &str, summary: Summary) -> Option<f64> {
    summary(&rows.iter().map(|row| row.speedup(name)).collect::<Option<Vec<_>>>()?)
}

/// The rows come in pairs, at n and at 10 n.
fn growth(rows: &[Row]) -> Table {
    let times = ["lexgen, n", "lexgen, 10 n", "Growth", "logos, n", "logos, 10 n", "Growth"];
    let mut table = Table::new(["Input", "n"].iter().chain(&times));
    for pair in rows.chunks_exact(2) {
        let times = [1, 0].map(|i| {
            let (n, ten_n) = (pair[0].times[i].1, pair[1].times[i].1);
            [duration(n), duration(ten_n), format!("{:.1}", ten_n.div_duration_f64(n))]
        });
        table.row([pair[0].case.name.clone(), pair[0].size()].iter().chain(times.as_flattened()));
    }
    table
}

fn ratio(ratio: Option<f64>) -> String {
    ratio.map_or("–".to_owned(), |ratio| format!("{ratio:.2}"))
}

/// The geometric mean of each group that is compared with logos.
pub fn chart(rows: &[Row]) -> Chart<'static> {
    let is_drawn = |rows: &&[Row]| !matches!(rows[0].case.group, Group::Threads | Group::WorstCase);
    let bars = |rows: &[Row]| {
        let means =
            [rows[0].times[1].0, "re2c", "flex"].map(|name| summarize(rows, name, geometric_mean));
        (rows[0].case.group.names().1.replace('`', ""), means)
    };
    Chart {
        series: ["lexgen", "re2c", "flex"],
        groups: by_group(rows).filter(is_drawn).map(bars).collect(),
    }
}
