//! Tables that read well in a terminal and can be pasted into the docs.

use std::fmt;
use std::time::Duration;

/// A Markdown table. The first column is aligned left and the others right.
pub struct Table {
    /// The header comes first.
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these column titles.
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { rows: vec![header.into_iter().map(|title| title.to_string()).collect()] }
    }

    /// Adds a row. Cells missing at its end are blank.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        let mut row: Vec<_> =
            cells.into_iter().map(|cell| cell.to_string().replace('|', "\\|")).collect();
        row.resize(self.rows[0].len(), String::new());
        self.rows.push(row);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |i: usize| self.rows.iter().map(|row| row[i].chars().count()).fold(3, Ord::max);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        let rule =
            |(i, &width): (usize, &usize)| format!("{:->width$}", if i == 0 { "-" } else { ":" });
        let rule: Vec<String> = widths.iter().enumerate().map(rule).collect();
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            write!(f, "| {:<1$} |", row[0], widths[0])?;
            for (cell, &width) in row.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// A time in the unit that suits it.
pub fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        s if s >= 1.0 => format!("{s:.2} s"),
        s if s >= 1e-3 => format!("{:.2} ms", s * 1e3),
        s => format!("{:.1} µs", s * 1e6),
    }
}

/// A size in the decimal unit that suits it.
pub fn size(bytes: usize) -> String {
    match bytes as f64 {
        b if b >= 1e9 => format!("{:.2} GB", b / 1e9),
        b if b >= 1e6 => format!("{:.2} MB", b / 1e6),
        b => format!("{:.1} kB", b / 1e3),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_and_bars_stay_text() {
        let mut table = Table::new(["Input", "×"]);
        table.row(["a|b", "1.25"]);
        table.row(["é"]);
        let lines =
            ["| Input |    × |", "| ----- | ---: |", r"| a\|b  | 1.25 |", "| é     |      |"];
        assert_eq!(table.to_string().lines().collect::<Vec<_>>(), lines);
    }
}
