//! Finds what separates the cells: the candidate under which most cells make sense.

use std::borrow::Cow;

use crate::import::cell::{self, Class, Number};
use crate::import::table::{Row, Table, push_cell};

const LINES_TRIED: usize = 200;

pub fn split(text: Cow<str>) -> Table {
    let start: String = text
        .split_inclusive('\n')
        .filter(|line| !line.trim().is_empty())
        .take(LINES_TRIED)
        .collect();
    if let Some(separator) = declared_separator(&start) {
        return Table::new(text, separator);
    }
    let rows = |text: &str, separator| Table::new(text, separator).first_rows().unwrap_or_default();
    let mut best: Option<(u8, f64)> = None;
    for separator in *b"\t;|," {
        let rows = rows(&start, separator);
        let splits = splits(&rows, separator, &start);
        let score = sense(&rows);
        if splits && best.is_none_or(|(_, most)| score > most + 0.1) {
            best = Some((separator, score));
        }
    }
    // A tab that splits nothing leaves one column.
    let (separator, score) = best.unwrap_or_else(|| (b'\t', sense(&rows(&start, b'\t'))));
    if score < 0.6 && sense(&rows(&spaces_to_tabs(&start), b'\t')) > score + 0.3 {
        return Table::new(spaces_to_tabs(&text), b'\t');
    }
    Table::new(text, separator)
}

/// The one that a first line such as `sep=;` names.
pub fn declared_separator(text: &str) -> Option<u8> {
    match text.strip_prefix("sep=")?.as_bytes() {
        [separator, b'\r' | b'\n', ..] if separator.is_ascii_punctuation() => Some(*separator),
        _ => None,
    }
}

/// Whether the separator splits the rows, rather than a title or the decimals of a single column.
fn splits(rows: &[Row], separator: u8, text: &str) -> bool {
    if rows.is_empty() {
        // A quote left open: the error comes when the table is read.
        return text.lines().next().is_some_and(|line| line.contains(char::from(separator)));
    }
    let numeric: Vec<&Row> =
        rows.iter().filter(|row| row.filled().any(|(_, cell)| cell::has_digit(cell))).collect();
    let split = numeric.iter().filter(|row| row.width() > 1).count();
    !(separator == b',' && is_one_column_of_decimals(rows))
        && split > 0
        && split * 3 >= numeric.len()
}

/// Whether `40,5` on each line is one number, and not an hour or period and its demand.
fn is_one_column_of_decimals(rows: &[Row]) -> bool {
    let is_numbers =
        |row: &Row| row.width() <= 2 && row.filled().all(|(_, cell)| cell::is_number(cell));
    if rows.len() < 2 || !rows.iter().all(|row| row.width() == 1 || is_numbers(row)) {
        return false;
    }
    let firsts: Vec<f64> = rows.iter().filter_map(|row| Number::rough(row.cell(0))).collect();
    let steps = firsts
        .windows(2)
        .filter(|pair| [0.5, 1.0, 15.0, 30.0, 55.0, 70.0, 100.0].contains(&(pair[1] - pair[0])));
    let has_whole_number = rows.iter().any(|row| row.width() == 1 && is_numbers(row));
    has_whole_number || steps.count() * 2 < firsts.len()
}

/// The share of the cells with digits that are numbers, times or days.
fn sense(rows: &[Row]) -> f64 {
    let cells = rows
        .iter()
        .flat_map(|row| row.filled().take(100))
        .filter(|(_, cell)| cell::has_digit(cell));
    let (mut understood, mut all) = (0.0, 0.0_f64);
    for (_, cell) in cells {
        understood += f64::from(Class::of(cell) != Class::Text);
        all += 1.0;
    }
    understood / all.max(1.0)
}

/// Text in columns. Where some are two spaces apart, one space lies within a heading.
fn spaces_to_tabs(text: &str) -> String {
    let mut table = String::with_capacity(text.len());
    for line in text.lines().map(str::trim) {
        let is_heading = !cell::has_digit(line) && line.contains("  ");
        let mut cell = String::new();
        for word in
            line.split(if is_heading { "  " } else { " " }).flat_map(|word| word.split('\t'))
        {
            let word = word.trim();
            if word.is_empty() {
                continue;
            }
            if cell.is_empty() || continues(&cell, word) {
                cell.push_str(if cell.is_empty() { "" } else { " " });
            } else {
                push_cell(&mut table, cell.trim_end_matches([':', ',']));
                table.push('\t');
                cell.clear();
            }
            cell.push_str(word);
        }
        push_cell(&mut table, &cell);
        table.push('\n');
    }
    table
}

/// Keeps `8:00 AM`, `08:00 - 09:00` and `2026-03-02 08:00` in one cell.
fn continues(cell: &str, word: &str) -> bool {
    let is_dash = |text: &str| text.ends_with(['-', '–']) || text.ends_with("to");
    let meridiem = ["am", "pm", "a.m.", "p.m.", "uhr"]
        .iter()
        .any(|mark| word.trim_end_matches(':').eq_ignore_ascii_case(mark));
    let after_time = || {
        Class::of(cell.trim_end_matches(['-', '–', ' ']).trim_end_matches("to").trim())
            == Class::Time
    };
    let is_time = || Class::of(word) == Class::Time;
    if is_dash(cell) {
        return after_time() && (is_time() || word.contains(':'));
    }
    meridiem
        || (is_dash(word) && after_time())
        || (cell.len() >= 8 && cell::has_digit(cell) && Class::of(cell) == Class::Day && is_time())
}
