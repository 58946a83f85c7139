//! Rows of text cells, read again on demand so that no cell needs a `String` of its own.

use std::borrow::Cow;
use std::collections::BTreeSet;

use csv::StringRecord;
use shiftline_model::words::number;

use super::reading::{Result, Stop};
use crate::MAX_ROWS;

/// As many as a spreadsheet has.
pub const MAX_COLUMNS: usize = 16_384;

/// The layout is worked out from the first rows, up to these counts.
const SAMPLE_ROWS: usize = 1500;
const SAMPLE_CELLS: usize = 200_000;

/// A row that is not blank.
#[derive(Clone, Default)]
pub struct Row {
    /// As an editor or spreadsheet shows it, from 1.
    pub number: u32,
    /// How much of the table lies before it, from 0 to 1.
    pub share: f64,
    cells: StringRecord,
}

impl Row {
    /// The cell without padding or the marks that force text in a spreadsheet; empty past the end.
    pub fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).unwrap_or("");
        let is_bare = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_alphanumeric);
        if is_bare(cell.as_bytes().first()) && is_bare(cell.as_bytes().last()) {
            return cell;
        }
        let cell = if cell.starts_with("=\"") { &cell[1..] } else { cell };
        cell.trim_matches(|c: char| {
            c.is_whitespace()
                || matches!(c, '"' | '\'' | '\0' | '\u{1a}' | '\u{feff}' | '\u{200b}'..='\u{200f}')
        })
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// The cells that hold something, with their columns.
    pub fn filled(&self) -> impl DoubleEndedIterator<Item = (usize, &str)> {
        (0..self.width()).map(|at| (at, self.cell(at))).filter(|(_, cell)| !cell.is_empty())
    }

    pub fn same_as(&self, other: &Self) -> bool {
        self.filled().eq(other.filled())
    }
}

/// Where the cells of a table that was turned on its side came from.
pub struct Turned {
    /// The original row of each column.
    pub rows: Vec<u32>,
    /// The original column of the second row; the first holds the headings.
    pub first_column: usize,
    /// The titles and labels above the numbers.
    pub title: String,
}

pub struct Table<'a> {
    text: Cow<'a, str>,
    separator: u8,
    pub turned: Option<Turned>,
    /// The columns that its sheet does not show.
    pub hidden_columns: BTreeSet<usize>,
}

impl<'a> Table<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>, separator: u8) -> Self {
        Self { text: text.into(), separator, turned: None, hidden_columns: BTreeSet::new() }
    }

    pub fn is_split_by_commas(&self) -> bool {
        self.separator == b','
    }

    /// Visits each row that is not blank, until `visit` returns false.
    pub fn each_row(&self, mut visit: impl FnMut(&Row) -> Result<bool>) -> Result<()> {
        let bytes = self.text.as_bytes();
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(self.separator).has_headers(false).flexible(true);
        let mut reader = builder.terminator(csv::Terminator::Any(b'\n')).from_reader(bytes);
        let mut row = Row::default();
        loop {
            let before = reader.position().clone();
            let more = reader.read_record(&mut row.cells);
            if !more
                .map_err(|error| Stop::error(format!("row {}", before.line()), error.to_string()))?
            {
                return Ok(());
            }
            let raw = &bytes[before.byte() as usize..reader.position().byte() as usize];
            let blank_lines = raw.iter().take_while(|&&byte| byte == b'\n').count();
            row.number = (before.line() + blank_lines as u64) as u32;
            row.share = before.byte() as f64 / bytes.len() as f64;
            let spans_lines = reader.position().line() > u64::from(row.number) + 1;
            if spans_lines && raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 {
                let message = "A quote (\") opens here and never closes, which hides the rows after \
                     it. Close it or remove it.";
                return Err(Stop::error(format!("row {}", row.number), message));
            }
            if row.width() > MAX_COLUMNS {
                let message = format!(
                    "This row is past the limit of {} cells. Put each period or each \
                     customer in a row of its own.",
                    number(MAX_COLUMNS as f64)
                );
                return Err(Stop::error(format!("row {}", row.number), message));
            }
            if row.filled().next().is_some() && !visit(&row)? {
                return Ok(());
            }
        }
    }

    pub fn first_rows(&self) -> Result<Vec<Row>> {
        let (mut rows, mut cells) = (Vec::new(), 0);
        self.each_row(|row| {
            cells += row.width();
            rows.push(row.clone());
            Ok(rows.len() < SAMPLE_ROWS && (cells < SAMPLE_CELLS || rows.len() < 3))
        })?;
        Ok(rows)
    }

    /// Where a cell is in the user's file: `row 3, column B`.
    pub fn place(&self, row: u32, column: usize) -> String {
        let (row, column) = match &self.turned {
            Some(turned) => (
                turned.rows.get(column).copied().unwrap_or(1),
                turned.first_column + (row as usize).saturating_sub(2),
            ),
            None => (row, column),
        };
        format!("row {row}, column {}", letters(column))
    }

    /// What the user's file calls one of this table's rows.
    pub fn row_name(&self, row: u32) -> String {
        match &self.turned {
            Some(turned) => format!(
                "column {}",
                letters(turned.first_column + (row as usize).saturating_sub(2))
            ),
            None => format!("row {row}"),
        }
    }
}

/// All the words in some rows.
pub fn words(rows: &[Row]) -> String {
    rows.iter().flat_map(Row::filled).map(|(_, cell)| cell).collect::<Vec<_>>().join(" ")
}

/// Writes a cell of tab-separated text, leaving out what would end the cell or the row.
pub fn push_cell(text: &mut String, cell: &str) {
    text.extend(cell.chars().map(|c| if matches!(c, '\t' | '\n' | '\r' | '"') { ' ' } else { c }));
}

/// A spreadsheet's name for a column: A, B, …, AA.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

/// Refuses a count of rows past the limit, with room for headings and totals.
pub fn check_rows(rows: usize) -> Result<()> {
    if rows <= MAX_ROWS + 100 {
        return Ok(());
    }
    let message = format!(
        "The file is past the limit of {} rows. Export fewer days.",
        number(MAX_ROWS as f64)
    );
    Err(Stop::error("", message))
}
