//! Turns a table whose periods run across on its side, so that all later steps see them run down.

use shiftline_model::words::quoted;

use super::frame::{given_header, note_titles};
use super::header::JOINT;
use crate::import::cell::{self, Class, Number};
use crate::import::reading::{Reading, Result, Stop, listed};
use crate::import::table::{Row, Table, Turned, push_cell, words};
use crate::import::vocabulary::{Heading, Role};
use crate::{Layout, Setting};

const MAX_ROWS: usize = 5000;
const MAX_CELLS: usize = 2_000_000;

/// Where the periods lie.
struct Span {
    header: Option<usize>,
    /// The index of the first row of numbers.
    start: usize,
    columns: std::ops::Range<usize>,
}

/// The table on its side, if its periods run across.
pub fn turned(table: &Table, reading: &mut Reading) -> Result<Option<Table<'static>>> {
    let forced = match reading.given.layout {
        Some(Layout::Across) => true,
        Some(_) => return Ok(None),
        None => false,
    };
    let rows = table.first_rows()?;
    let span = match given_header(&rows, reading)? {
        Some(Some(header)) => timed_span(&rows, header, forced),
        Some(None) => bare_span(&rows, forced),
        None => (0..rows.len().min(30))
            .find_map(|at| timed_span(&rows, at, false))
            .or_else(|| bare_span(&rows, forced)),
    };
    let Some(span) = span else {
        let message = "No row has times across it with numbers below. Which row holds the times?";
        return if forced { Err(reading.ask(Setting::HeaderRow, message)) } else { Ok(None) };
    };
    let header = span.header.map(|at| &rows[at]);
    reading.choices.header_row = Some(header.map_or(0, |row| row.number));
    note_titles(span.header.unwrap_or(span.start), reading);
    let beyond =
        header.iter().flat_map(|row| row.filled()).filter(|(at, _)| *at >= span.columns.end);
    let beyond = listed(beyond.map(|(_, cell)| quoted(cell)));
    if !beyond.is_empty() {
        reading.note(format!("Left out what follows the last time: {beyond}."));
    }
    let body = body_rows(table, header, rows[span.start].number)?;
    Ok(Some(turn(header, &body, &span, words(&rows[..span.start]))))
}

/// The row's times, if it holds nothing else but labels and the rows below hold numbers.
fn timed_span(rows: &[Row], at: usize, forced: bool) -> Option<Span> {
    let (row, below) = (&rows[at], rows.get(at + 1..rows.len().min(at + 6))?);
    let of = |class| {
        row.filled()
            .filter(|(_, cell)| Class::of(cell) == class)
            .map(|(at, _)| at)
            .collect::<Vec<_>>()
    };
    let (times, numbers) = (of(Class::Time), of(Class::Number));
    let has_clocks = times.len() >= 2 && times.len() > numbers.len();
    let columns = if has_clocks { times } else { numbers };
    let columns = widened(*columns.first()?..columns.last()? + 1, row, below);
    let has_numbers = |row: &Row| {
        let cells = || columns.clone().map(|at| row.cell(at));
        cells().any(cell::is_number) && cells().all(|cell| Class::of(cell) != Class::Time)
    };
    let is_first = || {
        !rows[..at].iter().any(|above| columns.clone().all(|at| cell::has_digit(above.cell(at))))
    };
    let fits = forced || ((has_clocks || counts_periods(row, &columns, below)) && is_first());
    let is_like_next = below.first().is_some_and(|next| {
        Class::of(next.cell(columns.start)) == Class::Time
            && Heading::new(next.cell(columns.start.saturating_sub(1))).role() != Role::Handle
    });
    let is_full = row
        .filled()
        .filter(|&(at, cell)| columns.contains(&at) && Class::of(cell) == Class::Time)
        .count()
        * 3
        > columns.len() * 2;
    (fits && (forced || !has_clocks || (is_full && !is_like_next)) && below.iter().any(has_numbers))
        .then_some(Span { header: Some(at), start: at + 1, columns })
}

/// Takes in a first or last time that is blank or mistyped, so that it is reported and not lost.
fn widened(
    mut columns: std::ops::Range<usize>,
    row: &Row,
    below: &[Row],
) -> std::ops::Range<usize> {
    let has_numbers = |at| below.first().is_some_and(|next| cell::is_number(next.cell(at)));
    let is_unknown = |at| {
        let heading = Heading::new(row.cell(at));
        heading.role() == Role::Unknown && !heading.says_summary()
    };
    if columns.start > 1
        && has_numbers(columns.start - 1)
        && is_unknown(columns.start - 1)
        && !is_unknown(columns.start - 2)
        && (cell::has_digit(row.cell(columns.start - 1))
            || columns.start == 2 && Heading::new(row.cell(0)).role() == Role::Hour)
    {
        columns.start -= 1;
    }
    if has_numbers(columns.end) && row.cell(columns.end).starts_with(|c: char| c.is_ascii_digit()) {
        columns.end += 1;
    }
    columns
}

/// Whether the numbers rise evenly under a label for hours, days or queues, as `Hour,0,1,2` does.
fn counts_periods(row: &Row, columns: &std::ops::Range<usize>, below: &[Row]) -> bool {
    let numbers: Vec<f64> = columns.clone().filter_map(|at| Number::rough(row.cell(at))).collect();
    let steps: Vec<f64> = numbers.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let falls = steps.iter().filter(|&&step| step <= 0.0).count();
    let is_even = steps.iter().all(|&step| step == 1.0 || step == -23.0);
    let label = row.cell(columns.start.saturating_sub(1));
    let names_time = [Role::Hour, Role::Period, Role::Time].contains(&Heading::new(label).role());
    let labels_below =
        below.iter().any(|row| matches!(Class::of(row.cell(0)), Class::Text | Class::Day));
    let is_data = Class::of(row.cell(0)) == Class::Day || Class::of(label) == Class::Time;
    let is_named = columns.start > 0
        && !is_data
        && ((names_time && falls <= 1 && labels_below) || (is_even && steps.len() >= 3));
    !steps.is_empty() && (is_named || (is_even && steps.len() >= 11 && !is_data))
}

/// Rows of numbers with no times over them: one list, or a row a day.
fn bare_span(rows: &[Row], forced: bool) -> Option<Span> {
    let numbers = |row: &Row| {
        row.filled().filter(|(_, cell)| cell::is_number(cell)).map(|(at, _)| at).collect::<Vec<_>>()
    };
    let start = rows.iter().position(|row| numbers(row).len() >= 2)?;
    let body = &rows[start..rows.len().min(start + 100)];
    let all = || body.iter().flat_map(numbers);
    let columns = all().min()?..all().max()? + 1;
    let has_times =
        body.iter().any(|row| row.filled().any(|(_, cell)| Class::of(cell) == Class::Time));
    let has_headings =
        rows[..start].iter().any(|row| row.filled().count() * 2 > columns.len().max(2));
    let is_whole_day = [24, 48, 96, 288].contains(&columns.len());
    let is_wide = body.len() == 1 || is_whole_day || columns.len() > body.len().max(7);
    (forced || (is_wide && !has_times && !has_headings)).then_some(Span {
        header: None,
        start,
        columns,
    })
}

fn body_rows(table: &Table, header: Option<&Row>, first: u32) -> Result<Vec<Row>> {
    let (mut body, mut cells, mut width) = (Vec::new(), 0, header.map_or(0, Row::width));
    table.each_row(|row| {
        if row.number >= first && !header.is_some_and(|header| header.same_as(row)) {
            width = width.max(row.width());
            cells = width * (body.len() + 1);
            body.push(row.clone());
        }
        Ok(body.len() <= MAX_ROWS && cells <= MAX_CELLS)
    })?;
    if body.len() > MAX_ROWS || cells > MAX_CELLS {
        return Err(Stop::error(
            "",
            "A table with periods across may have 5,000 rows and 2 million cells. Export fewer days.",
        ));
    }
    Ok(body)
}

fn turn(header: Option<&Row>, body: &[Row], span: &Span, title: String) -> Table<'static> {
    let mut text = String::new();
    let corner = header.map(|header| {
        let label = header.cell(span.columns.start.saturating_sub(1));
        if [Role::Hour, Role::Period].contains(&Heading::new(label).role()) {
            label
        } else {
            "Time"
        }
    });
    let labels = labels(header, body, span.columns.start);
    push_row(&mut text, corner.into_iter().chain(labels.iter().map(String::as_str)));
    for column in span.columns.clone() {
        // A dash keeps the place of a period in which every cell is blank.
        let cells = header.into_iter().chain(body).map(|row| row.cell(column));
        push_row(
            &mut text,
            cells.map(|cell| if cell.is_empty() && header.is_none() { "-" } else { cell }),
        );
    }
    let mut table = Table::new(text, b'\t');
    let rows = header.into_iter().chain(body).map(|row| row.number).collect();
    table.turned = Some(Turned { rows, first_column: span.columns.start, title });
    table
}

/// Each row's cells before its numbers, as one heading. A day holds for the unlabelled rows below it.
fn labels(header: Option<&Row>, body: &[Row], label_columns: usize) -> Vec<String> {
    let numbers_days: Vec<bool> = (0..label_columns)
        .map(|at| header.is_some_and(|row| Heading::new(row.cell(at)).role() == Role::Date))
        .collect();
    let mut days = vec![""; label_columns];
    let mut labels = Vec::new();
    for row in body {
        let mut parts = Vec::new();
        let is_summary = (0..label_columns).any(|at| Heading::new(row.cell(at)).is_summary());
        for (at, day) in days.iter_mut().enumerate() {
            let cell = if row.cell(at).is_empty() && !is_summary { *day } else { row.cell(at) };
            *day = if Class::of(cell) == Class::Day { cell } else { "" };
            let is_day_number = numbers_days[at] && cell.len() <= 3 && cell::is_number(cell);
            parts.extend(
                (!cell.is_empty())
                    .then(|| if is_day_number { format!("Day {cell}") } else { cell.to_owned() }),
            );
        }
        labels.push(if parts.is_empty() { "-".to_owned() } else { parts.join(JOINT) });
    }
    labels
}

fn push_row<'a>(text: &mut String, cells: impl Iterator<Item = &'a str>) {
    for cell in cells {
        push_cell(text, cell);
        text.push('\t');
    }
    text.push('\n');
}
