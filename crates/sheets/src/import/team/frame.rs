//! The headings of a team's table, and the rows that hold people.

use shiftline_model::MAX_TEAM;
use shiftline_model::words::{number, quoted};

use super::{cells, headings};
use crate::import::cell::{Class, has_digit, is_number};
use crate::import::reading::{Reading, Result, Stop};
use crate::import::table::{Row, Table, push_cell};
use crate::team::Role;

/// Headings are looked for in no more rows than this.
const ROWS_TRIED: usize = 20;
/// A person may have a row for each spell of leave.
const MAX_ROWS: usize = 20 * MAX_TEAM;
const MAX_COLUMNS: usize = 200;

pub struct Frame {
    header: Option<Row>,
    pub rows: Vec<Row>,
}

/// How many of a row's cells are known headings. One alone counts only if it is first, and heads the names.
pub fn headings_in(row: &Row) -> usize {
    let cells = || row.filled().map(|(_, cell)| cell);
    let is_figure = |cell: &str| cells::hours(cell).is_some() || cells::rate(cell).is_some();
    let known = cells().filter(|cell| headings::role(cell).is_some() && !is_figure(cell)).count();
    let has_name = cells().any(is_name_heading);
    let has_figures = cells().any(|cell| has_digit(cell) && Class::of(cell) != Class::Text);
    // In `Ana, Staff` the second cell is her job.
    let starts_with_heading = cells().next().is_some_and(|cell| headings::role(cell).is_some());
    if known >= 2 || (has_name && starts_with_heading && !has_figures) { known } else { 0 }
}

fn is_name_heading(cell: &str) -> bool {
    !has_digit(cell)
        && matches!(headings::role(cell), Some(Role::Name | Role::FirstName | Role::LastName))
}

impl Frame {
    pub fn find(table: &Table, reading: &mut Reading) -> Result<Self> {
        let mut rows = all_rows(table)?;
        // The rules and fences around a table that was copied from a message.
        rows.retain(|row| {
            row.filled()
                .any(|(_, cell)| cell.contains(char::is_alphanumeric) && !cell.starts_with("```"))
        });
        let header = match reading.given.header_row {
            Some(0) => None,
            Some(given) => {
                Some(rows.iter().position(|row| row.number == given).ok_or_else(|| {
                    Stop::error(
                        format!("row {given}"),
                        "This row is empty. Give the row of the headings, or 0 for none.",
                    )
                })?)
            }
            None => header_among(&rows),
        };
        reading.choices.header_row = Some(header.map_or(0, |index| rows[index].number));
        let titles = header.unwrap_or_else(|| titles_among(&rows));
        if let Some((_, title)) =
            rows.drain(..titles).next().as_ref().and_then(|row| row.filled().next())
        {
            reading.note(format!(
                "What is above the table was left out, starting with {}.",
                quoted(title)
            ));
        }
        let header = header.map(|_| rows.remove(0));
        rows.retain(|row| header.as_ref().is_none_or(|header| !row.same_as(header)));
        if let (None, [row]) = (&header, &rows[..])
            && row.filled().count() > 2
            && row.filled().all(|(_, cell)| cell.starts_with(char::is_alphabetic))
        {
            rows = one_under_another(row)?;
        }
        if rows.is_empty() {
            return Err(Stop::error(
                "",
                "There is nobody in this table. Give it a row for each person.",
            ));
        }
        Ok(Self { header, rows })
    }

    /// Empty if there is none.
    pub fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    pub fn names_people(&self) -> bool {
        self.header.iter().flat_map(Row::filled).any(|(_, cell)| is_name_heading(cell))
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(filled_width).max().unwrap_or(0)
    }
}

fn filled_width(row: &Row) -> usize {
    row.filled().next_back().map_or(0, |(last, _)| last + 1)
}

fn all_rows(table: &Table) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    table.each_row(|row| {
        let (most, what) = match (rows.len(), filled_width(row)) {
            (MAX_ROWS.., _) => (MAX_ROWS, "rows"),
            (_, width) if width > MAX_COLUMNS => (MAX_COLUMNS, "columns"),
            _ => {
                rows.push(row.clone());
                return Ok(true);
            }
        };
        let message = format!(
            "A team's table can have {} {what}. Check that it is the right file, with a row for each person.",
            number(most as f64)
        );
        Err(Stop::error(format!("row {}", row.number), message))
    })?;
    Ok(rows)
}

fn header_among(rows: &[Row]) -> Option<usize> {
    let tried = rows.iter().enumerate().take(ROWS_TRIED);
    // Nobody's row comes before the headings, so the search ends at the first with a figure of its own.
    let has_figure =
        |row: &Row| row.filled().count() > 2 && row.filled().any(|(_, cell)| is_number(cell));
    let tried = tried.take_while(|(_, row)| !has_figure(row) || headings_in(row) > 0);
    let scored = tried.map(|(index, row)| {
        let says_name = row.filled().any(|(_, cell)| headings::says_name(cell));
        ((headings_in(row), says_name), index)
    });
    let best = scored.min_by_key(|&(score, index)| (std::cmp::Reverse(score), index));
    match best.filter(|&((known, _), _)| known > 0) {
        // One word above several columns is their title.
        Some((_, index)) if rows[index].filled().count() > 1 => Some(index),
        known => unknown_header(rows).or(known.map(|(_, index)| index)),
    }
}

/// A row of words, one of which is above a column of figures.
fn unknown_header(rows: &[Row]) -> Option<usize> {
    let index = rows.iter().take(ROWS_TRIED).position(|row| row.filled().count() > 1)?;
    let (row, below) = (&rows[index], &rows[index + 1..]);
    let is_above_figures = |(column, _): (usize, &str)| {
        let mut cells =
            below.iter().map(|row| row.cell(column)).filter(|it| !it.is_empty()).peekable();
        cells.peek().is_some() && cells.all(has_digit)
    };
    let is_words =
        row.filled().all(|(_, cell)| !has_digit(cell) && Class::of(cell) != Class::Nothing);
    (is_words && row.filled().any(is_above_figures)).then_some(index)
}

fn titles_among(rows: &[Row]) -> usize {
    let is_title = |row: &&Row| match row.filled().collect::<Vec<_>>()[..] {
        [(_, cell)] => headings::is_title(cell),
        _ => false,
    };
    rows.iter().take(rows.len().saturating_sub(1)).take_while(is_title).count()
}

/// A list of names in one row, as a column.
fn one_under_another(row: &Row) -> Result<Vec<Row>> {
    let mut text = String::new();
    for (_, cell) in row.filled() {
        push_cell(&mut text, cell);
        text.push('\n');
    }
    all_rows(&Table::new(text, b'\t'))
}
