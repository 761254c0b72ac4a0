//! The results, as Markdown tables and as a chart.

use crate::cases::{Case, Group};
use crate::compare::Timing;
use lexgen_benches::chart::Chart;
use lexgen_benches::markdown::{Table, duration, size};
use lexgen_benches::measure::{geometric_mean, megabytes_per_second};

const MEAN: &str = "Source code, geometric mean";

pub struct Row {
    pub case: Case,
    /// At n and at 10 n for a worst case; otherwise one.
    pub timings: Vec<Timing>,
}

pub fn print(rows: &[Row]) {
    let section = |title: &str, groups: &[Group], table: fn(&[&Row]) -> Table| {
        let rows: Vec<_> = rows.iter().filter(|row| groups.contains(&row.case.group)).collect();
        if !rows.is_empty() {
            println!("\n### {title}\n\n{}", table(&rows).to_string().trim_end());
        }
    };
    section("Large inputs", &[Group::Source, Group::Data], large_inputs);
    section(
        "Callbacks, parsers and tiny inputs",
        &[Group::Values, Group::Parser, Group::Tiny],
        uses,
    );
    section("Worst cases", &[Group::WorstCase], worst_cases);
}

fn large_inputs(rows: &[&Row]) -> Table {
    let speeds = ["Input", "Size", "lexgen, MB/s", "logos, MB/s"];
    let mut table =
        Table::new(speeds.iter().chain(&["lexgen ÷ logos", "re2c ÷ logos", "flex ÷ logos"]));
    for Row { case, timings } in rows {
        let timing = &timings[0];
        let cells = [case.name.clone(), size(timing.bytes)].into_iter().chain(rates(timing));
        table.row(cells.chain(timing.ratios().map(ratio)));
    }
    if let means @ [Some(_), ..] = source_means(rows) {
        let cells = [format!("**{MEAN}**"), String::new(), String::new(), String::new()];
        table.row(cells.into_iter().chain(means.map(ratio)));
    }
    table
}

fn uses(rows: &[&Row]) -> Table {
    let mut table = Table::new(["Use", "Size", "lexgen, MB/s", "logos, MB/s", "lexgen ÷ logos"]);
    for Row { case, timings } in rows {
        let timing = &timings[0];
        let size = match timing.inputs {
            1 => size(timing.bytes),
            inputs => format!("{inputs} × {} B", timing.bytes / inputs),
        };
        let cells = [case.full_name(), size].into_iter().chain(rates(timing));
        table.row(cells.chain([ratio(Some(timing.speedup()))]));
    }
    table
}

fn worst_cases(rows: &[&Row]) -> Table {
    let times = ["lexgen, n", "lexgen, 10 n", "Growth", "logos, n", "logos, 10 n", "Growth"];
    let mut table = Table::new(["Input", "n"].iter().chain(&times));
    for Row { case, timings } in rows {
        let (small, large) = (&timings[0], &timings[1]);
        let times = [(small.lexgen, large.lexgen), (small.logos, large.logos)].map(|(n, ten_n)| {
            [duration(n), duration(ten_n), format!("{:.1}", ten_n.div_duration_f64(n))]
        });
        table.row([case.name.clone(), size(small.bytes)].iter().chain(times.as_flattened()));
    }
    table
}

fn rates(timing: &Timing) -> [String; 2] {
    [timing.lexgen, timing.logos].map(|t| format!("{:.0}", megabytes_per_second(timing.bytes, t)))
}

fn ratio(ratio: Option<f64>) -> String {
    ratio.map_or("–".to_owned(), |ratio| format!("{ratio:.2}"))
}

/// A contender that missed an input has no mean, as it could not be compared with the others.
fn source_means(rows: &[&Row]) -> [Option<f64>; 3] {
    std::array::from_fn(|i| {
        let sources = rows.iter().filter(|row| row.case.group == Group::Source);
        geometric_mean(&sources.map(|row| row.timings[0].ratios()[i]).collect::<Option<Vec<_>>>()?)
    })
}

pub fn chart(rows: &[Row]) -> Chart<'static> {
    let rows: Vec<_> = rows.iter().filter(|row| row.case.group != Group::WorstCase).collect();
    let mut groups = Vec::new();
    if let means @ [Some(_), ..] = source_means(&rows) {
        groups.push((MEAN.to_owned(), means));
    }
    for Row { case, timings } in rows {
        let label = if case.group.is_large() { case.name.clone() } else { case.full_name() };
        groups.push((label, timings[0].ratios()));
    }
    Chart { series: ["lexgen", "re2c", "flex"], groups }
}
