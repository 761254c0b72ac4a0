//! The header of a typed table. The rows below it tell how many of its cells are symbols, since the
//! corner may be missing, or look like one:
//!
//! ```text
//!       0   1         q     0   1         Present state, 0, 1, Final
//! -> A  A   B         -> A  A   B         ->A, A, B, no
//! ```

use super::Line;
use super::cells::{Separator, plain};
use super::row::{Head, Row};
use super::symbols::symbol;
use crate::machine::Symbol;
use crate::problem::{Problem, cite};

/// How many of the lines below a candidate are looked at.
const SAMPLE: usize = 6;

pub(super) struct Header {
    separator: Separator,
    /// For each cell after a row's state, its symbol; `None` for a column with no title.
    columns: Vec<Option<Symbol>>,
    /// Whether a last column says which states accept.
    has_verdict: bool,
}

/// Why a line is not the header.
pub(super) struct Mismatch {
    pub problem: Problem,
    /// Whether the next line has a mark, and whether the rows fit. The highest is the best to report.
    pub rank: (bool, bool),
}

impl Mismatch {
    pub(super) fn has_marked_row(&self) -> bool {
        self.rank.0
    }
}

impl Header {
    /// `None` if the lines do not use this separator.
    pub(super) fn read(
        (line, text): Line,
        below: &[Line],
        separator: Separator,
    ) -> Option<Result<Self, Mismatch>> {
        let mut titles = separator.header(text);
        let sample: Vec<_> = below.iter().take(SAMPLE).map(|it| separator.row(it.1)).collect();
        let (head, taken) = Head::read(sample.first()?)?;
        if sample[0].len() == taken {
            return None;
        }
        let all_titles = titles.len();
        while titles.pop_if(|title| title.is_empty()).is_some() {}
        let has_verdict = titles.pop_if(|title| is_verdict_title(title)).is_some();
        let corner = match separator {
            Separator::Char(_) => taken.saturating_sub(sample[0].len().saturating_sub(all_titles)),
            Separator::Blanks => corner_words(&titles, sample[0].len() - taken, has_verdict),
        };
        let titles = titles.get(corner..).filter(|titles| !titles.is_empty())?;
        let columns: Vec<_> = titles.iter().map(|title| symbol(title)).collect();
        let unknown =
            titles.iter().zip(&columns).find(|(title, it)| it.is_none() && !title.is_empty());
        let unknown = unknown.map(|(title, _)| not_a_symbol(line, title));
        let header = Self { separator, columns, has_verdict };
        let rows: Vec<_> = below.iter().take(SAMPLE).map(|&line| header.row(line)).collect();
        let is_marked = head.is_start || head.is_final;
        let fitting = rows.iter().filter(|row| row.is_ok()).count();
        let fits = rows[0].is_ok() && (is_marked || 2 * fitting > rows.len());
        let problem = unknown
            .or_else(|| header.repeated(line, titles))
            .or_else(|| rows.into_iter().find_map(Result::err).filter(|_| !fits));
        Some(
            problem
                .map_or(Ok(header), |problem| Err(Mismatch { problem, rank: (is_marked, fits) })),
        )
    }

    fn repeated(&self, line: usize, titles: &[String]) -> Option<Problem> {
        let mut seen = std::collections::HashSet::new();
        let mut columns = self.columns.iter().zip(titles);
        let (_, title) =
            columns.find(|(column, _)| column.as_ref().is_some_and(|it| !seen.insert(it)))?;
        Some(Problem::new(line, format!("the symbol {} has two columns", cite(title))))
    }

    pub(super) fn symbols(&self) -> Vec<Symbol> {
        self.columns.iter().flatten().cloned().collect()
    }

    pub(super) fn head(&self, text: &str) -> Option<Head> {
        Head::read(&self.separator.row(text)).map(|(head, _)| head)
    }

    pub(super) fn row(&self, (line, text): Line) -> Result<Row, Problem> {
        let refuse = |message: String| Err(Problem::new(line, message));
        let mut cells = self.separator.row(text);
        let Some((mut head, taken)) = Head::read(&cells) else {
            return refuse("this row names no state".to_owned());
        };
        let (mut cells, wanted) = (cells.split_off(taken), self.columns.len());
        while cells.len() > wanted && cells.pop_if(|cell| cell.is_empty()).is_some() {}
        // Editors strip the tabs at the end of a line.
        let is_tabbed = text.contains('\t') || !head.name.contains(' ');
        if self.separator == Separator::Char('\t') && is_tabbed && cells.len() < wanted {
            cells.resize(wanted, String::new());
        }
        if self.has_verdict && cells.len() > wanted {
            let verdict = cells.split_off(wanted).join(" ");
            match accepts(&verdict) {
                Some(accepts) => head.is_final |= accepts,
                // Beside a `*`, `lexgen show` has the name of a token here.
                None if head.is_final => {}
                None => return refuse(format!("{} is neither `yes` nor `no`", cite(&verdict))),
            }
        }
        let is_stray = |(column, cell): (&Option<_>, &String)| column.is_none() && !cell.is_empty();
        if cells.len() != wanted || self.columns.iter().zip(&cells).any(is_stray) {
            let (name, has, symbols) = (cite(&head.name), cells.len(), self.symbols().len());
            return refuse(format!(
                "the row of {name} has {has} cells for {symbols} symbols; write `-` for no \
                 transition, and several states as `{{p, q}}`"
            ));
        }
        let moves = self.columns.iter().zip(cells).filter_map(|(s, cell)| Some((s.clone()?, cell)));
        Ok(Row { line, head, moves: moves.collect() })
    }
}

/// How many words of a header come before its symbols, if the first row has `cells` after its state.
fn corner_words(titles: &[String], cells: usize, has_verdict: bool) -> usize {
    let words = titles.iter().rposition(|title| symbol(title).is_none()).map_or(0, |last| last + 1);
    let is_corner =
        |title: &String| ["δ", "Δ", "∂", "Q", "q", "S", "s", "/", "\\"].contains(&&**title);
    match titles.len() - words {
        // Some title is no symbol, which the caller will say.
        symbols if symbols < cells && !has_verdict && words > 1 => {
            titles.len().saturating_sub(cells)
        }
        symbols if (symbols > cells || has_verdict) && titles.get(words).is_some_and(is_corner) => {
            words + 1
        }
        _ => words,
    }
}

fn not_a_symbol(line: usize, title: &str) -> Problem {
    let advice = "a column is one character, a class such as `[0-9]`, or `ε`";
    Problem::new(line, format!("{} is not a symbol: {advice}", cite(title)))
}

fn is_verdict_title(title: &str) -> bool {
    let title = plain(title).trim_end_matches('?').to_lowercase();
    matches!(title.trim_end_matches(" state"), "accepts" | "accept" | "accepting" | "final")
}

fn accepts(verdict: &str) -> Option<bool> {
    match &*plain(verdict).to_lowercase() {
        "yes" | "y" | "true" | "1" | "*" | "✓" | "✔" | "accept" | "final" => Some(true),
        "no" | "n" | "false" | "0" | "" | "-" | "–" | "—" | "✗" | "reject" => Some(false),
        _ => None,
    }
}
