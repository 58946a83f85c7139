//! Finds what separates the cells of a team. Demand is told by its numbers, and a team may have none.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::{cells, frame, headings};
use crate::import::cell::has_digit;
use crate::import::source::declared_separator;
use crate::import::table::{Row, Table, push_cell};
use crate::team::Role;

const LINES_TRIED: usize = 200;
/// No text has it, so each line is one cell.
const NO_SEPARATOR: u8 = 0x1f;

pub fn table(text: Cow<str>) -> Table {
    let lines = text.split_inclusive('\n').filter(|line| !line.trim().is_empty());
    let start: String = lines.take(LINES_TRIED).collect();
    if let Some(separator) = declared_separator(&start) {
        // Its line stays, blank, so that the rows keep their numbers.
        let rest = text.trim_start().split_once('\n').map_or("", |(_, rest)| rest);
        return Table::new(format!("\n{rest}"), separator);
    }
    if let Some(table) = names_with_hours(&text) {
        return Table::new(table, b'\t');
    }
    let rows = |separator| Table::new(start.as_str(), separator).first_rows().unwrap_or_default();
    // Of those that do equally well, the last is the least likely to be part of a cell.
    let separators = b",|;\t".iter().filter_map(|&it| Some((it, fit(&rows(it), it)?)));
    let separator = separators.max_by_key(|&(_, fit)| fit).map_or(NO_SEPARATOR, |(it, _)| it);
    Table::new(text, separator)
}

/// How many headings the separator brings out, and how many rows it splits alike. `None` if it splits too few.
fn fit(rows: &[Row], separator: u8) -> Option<(usize, usize)> {
    let split: Vec<&Row> = rows.iter().filter(|row| row.width() > 1).collect();
    let headings = split.iter().map(|row| frame::headings_in(row)).max()?;
    let is_under_one_heading =
        rows[0].width() == 1 && headings::role(rows[0].cell(0)) == Some(Role::Name);
    let has_figures = split.iter().flat_map(|row| row.filled()).any(|(_, cell)| has_digit(cell));
    // "Cole, Ben" is one name in a column that has one heading, or whose other names have no comma.
    let is_in_names = separator != b'\t'
        && !has_figures
        && (is_under_one_heading || split.len() * 2 < rows.len());
    if is_in_names && headings == 0 {
        return None;
    }
    let mut widths = BTreeMap::new();
    split.iter().for_each(|row| *widths.entry(row.width()).or_insert(0) += 1);
    Some((headings, if separator == b'\t' { split.len() } else { widths.into_values().max()? }))
}

/// Lines such as `Ana Li 37,5` or `Ben: 20-30 h`, with a tab before the hours. `Nurse 1` and `Nurse 2` are names.
fn names_with_hours(text: &str) -> Option<String> {
    if text.contains(['\t', ';', '|']) {
        return None;
    }
    let (mut table, mut names, mut with_hours) = (String::new(), BTreeSet::new(), 0);
    for line in text.lines() {
        let (name, hours) =
            line.split_at(line.find(|c: char| c.is_ascii_digit()).unwrap_or(line.len()));
        let bare = name.trim_end_matches([' ', ':', '-', '–', '(', '\u{a0}']);
        let hours = hours.trim().trim_end_matches(')');
        let is_split = hours.is_empty() || (bare != name && cells::hours(hours).is_some());
        if !is_split || bare.contains(',') || (!bare.is_empty() && !names.insert(bare)) {
            return None;
        }
        with_hours += usize::from(!hours.is_empty());
        push_cell(&mut table, bare);
        table.extend(["\t", hours, "\n"]);
    }
    (with_hours > 0 && with_hours * 2 >= names.len()).then_some(table)
}
