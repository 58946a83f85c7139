//! Gives a merged cell's value to the rows and columns that it spans.

use std::collections::{BTreeMap, BTreeSet};

use super::view::Merge;
use crate::MAX_FILE_BYTES;
use crate::import::cell::{self, Class};
use crate::import::reading::{Result, Stop};

/// A value that holds in a column down to some row.
#[derive(Clone, Copy)]
struct Held<'a> {
    value: &'a str,
    class: Class,
    top: u32,
    bottom: u32,
}

/// The tab-separated text with the values copied, and the row and column of the first merged number.
///
/// Reports also merge cells for looks alone, which must not double the demand. So nothing is copied
/// into a row or column with no cell of its own, and no number into further rows of the same time.
/// Only numbers are copied sideways, since text there is a title or a heading.
pub fn fill(text: &str, merges: &[Merge]) -> Result<(String, Option<(u32, usize)>)> {
    let corners: BTreeMap<(u32, usize), &Merge> = merges
        .iter()
        .map(|merge| ((*merge.rows.start(), *merge.columns.start() as usize), merge))
        .collect();
    let own_columns: BTreeSet<usize> =
        text.split('\n').flat_map(filled).map(|(column, _)| column).collect();
    let (mut result, mut held, mut first_number) =
        (String::new(), BTreeMap::<usize, Held>::new(), None);
    for (row, line) in (0..).zip(text.split('\n')) {
        let mut cells: BTreeMap<usize, &str> = filled(line).collect();
        for (&column, &value) in &cells {
            let Some(merge) = corners.get(&(row, column)) else { continue };
            let class = Class::of(value);
            let right = if class == Class::Number {
                column.max(*merge.columns.end() as usize)
            } else {
                column
            };
            let value = Held { value, class, top: row, bottom: *merge.rows.end() };
            // A value of its own under the merge ends it, so that overlapping merges cost no time.
            let spanned = own_columns
                .range(column..=right)
                .take_while(|&&at| at == column || !cells.contains_key(&at));
            held.extend(spanned.map(|&column| (column, value)));
        }
        if !cells.is_empty() {
            held.retain(|_, held| held.bottom >= row);
            for (column, value) in copies(&held, &cells, row) {
                cells.insert(column, value);
                first_number = first_number.or(cell::is_number(value).then_some((row, column)));
            }
        }
        push_line(&mut result, &cells);
        if result.len() > MAX_FILE_BYTES {
            return Err(Stop::too_large("The sheet, unpacked,"));
        }
    }
    Ok((result, first_number))
}

/// The held values that go into a row beside its own cells.
fn copies<'a>(
    held: &BTreeMap<usize, Held<'a>>,
    own: &BTreeMap<usize, &str>,
    row: u32,
) -> Vec<(usize, &'a str)> {
    let mut copies = Vec::new();
    // The last merged cell so far that may be the row's time: a clock time, or an hour in front.
    let mut time: Option<(usize, Held)> = None;
    for (&column, &cell) in held.iter().filter(|(column, _)| !own.contains_key(column)) {
        let is_counted = time.is_some_and(|(at, time)| {
            let is_own_time =
                |(_, own): (_, &&str)| [Class::Time, time.class].contains(&Class::of(own));
            (time.top..row).contains(&cell.top) && !own.range(at..column).any(is_own_time)
        });
        let is_first = copies.is_empty() && own.range(..column).next().is_none();
        if cell.top < row
            && (cell.class == Class::Time || (cell.class == Class::Number && is_first))
        {
            time = Some((column, cell));
        }
        copies.extend((cell.class != Class::Number || !is_counted).then_some((column, cell.value)));
    }
    copies
}

fn filled(line: &str) -> impl Iterator<Item = (usize, &str)> {
    line.split('\t').enumerate().filter(|(_, cell)| !cell.is_empty())
}

fn push_line(text: &mut String, cells: &BTreeMap<usize, &str>) {
    let mut reached = 0;
    for (&column, cell) in cells {
        text.extend((reached..column).map(|_| '\t'));
        text.push_str(cell);
        reached = column;
    }
    text.push('\n');
}
