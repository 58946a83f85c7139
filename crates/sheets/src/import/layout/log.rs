//! Tells a log from a report, and finds how its rows count.

use std::collections::{BTreeMap, BTreeSet};

use shiftline_model::words::quoted;

use super::frame::{Column, Frame, prefer};
use super::periods::{Periods, Sharing};
use super::when::When;
use crate::import::cell::{self, Class};
use crate::import::reading::{Reading, Result};
use crate::import::table::Row;
use crate::import::vocabulary::{DEMAND, Role};
use crate::{Answer, Setting};

/// The rows of one receipt are stamped within this many seconds of the first.
const ONE_VISIT: u32 = 90;

/// A log's times fall anywhere, or it has no column that could be a count.
pub fn is_log(
    frame: &Frame,
    when: &When,
    periods: &Periods,
    free: &[&Column],
    reading: &Reading,
) -> bool {
    if !when.times.is_time_of_day() {
        return false;
    }
    let times = periods.times();
    let is_round = |seconds: u32| (seconds + 1) % 300 <= 2;
    let has_strays = !times
        .iter()
        .all(|&seconds| (seconds + 1) % 60 <= 2 && is_round(seconds.abs_diff(times[0])));
    let has_seconds = times.iter().any(|seconds| (seconds + 1) % 60 > 2);
    let odd = times.iter().filter(|&&seconds| !is_round(seconds)).count();
    let is_scattered = has_strays && odd * 2 + usize::from(has_seconds) > times.len();
    if is_scattered && !steps_evenly(&times) {
        return true;
    }
    if let Some(columns) = &reading.given.value_columns {
        return columns.is_empty();
    }
    let is_figure =
        |column: &Column| column.class == Class::Number && !is_serial_number(frame, column);
    let describes_one_customer =
        |column: &Column| periods.sharing == Sharing::Loosely && periods.pattern(column).is_some();
    let is_count = |column: &&Column| match column.role {
        Role::Unknown => is_figure(column) && !describes_one_customer(column),
        Role::Staff => column.class == Class::Number,
        Role::Customers if column.heading.is_plain_count() => could_count(frame, column),
        role => {
            DEMAND.contains(&role) && could_count(frame, column) && !describes_one_customer(column)
        }
    };
    let same_time = |rows: &[Row]| {
        when.date.iter().chain(&when.time).all(|&at| rows[0].cell(at) == rows[1].cell(at))
    };
    !free.iter().any(is_count)
        && (has_strays
            || periods.sharing == Sharing::Loosely
            || frame.body.windows(2).any(same_time)
            || !free.iter().any(|column| is_figure(column)))
}

/// Under a heading such as "Calls", blanks and mistakes are demand too, but names are not.
pub fn could_count(frame: &Frame, column: &Column) -> bool {
    let is_figure = |cell: &str| cell::has_digit(cell) && !cell.starts_with(char::is_alphabetic);
    match column.class {
        Class::Nothing | Class::Number => true,
        Class::Time | Class::Day => false,
        Class::Text => frame.cells(column.index).any(is_figure),
    }
}

/// A report for every minute, or every few.
fn steps_evenly(times: &[u32]) -> bool {
    let mut steps = times.windows(2).take(20).map(|pair| pair[1].abs_diff(pair[0]));
    let first = steps
        .next()
        .filter(|&step| step > 0 && times[0].is_multiple_of(60) && step.is_multiple_of(60));
    times.len() > 3 && steps.all(|step| Some(step) == first)
}

/// Ticket or receipt numbers: large, and rising or never the same.
fn is_serial_number(frame: &Frame, column: &Column) -> bool {
    let numbers = frame.numbers(column.index);
    let counts_rows = numbers.len() > 2 && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    (counts_rows && numbers[0] > 999.0)
        || numbers.iter().all(|&number| number >= 1e6)
        || (counts_rows && column.role == Role::Other)
}

/// The answer that makes each row one customer.
pub fn count_rows() -> Answer {
    Answer::new("none", "Each row is one customer")
}

/// In a log, a column such as "Guests" that counts several customers in one row.
pub fn weight<'a>(frame: &Frame, free: &[&'a Column], reading: &mut Reading) -> Option<&'a Column> {
    let could_be = |column: &&Column| {
        column.class == Class::Number
            && !is_serial_number(frame, column)
            && [Role::Offered, Role::Customers].contains(&column.role)
    };
    // Neither "Earlier visits" nor a yes or no under "Inbound" is a number of customers.
    let is_count = |column: &Column| {
        let is_flag = frame.numbers(column.index).iter().all(|&number| number <= 1.0);
        column.heading.is_plain_count() && !is_flag
    };
    let mut columns: Vec<&Column> = free.iter().copied().filter(could_be).collect();
    columns.retain(|column| frame.numbers(column.index).iter().any(|&number| number != 1.0));
    prefer(&mut columns, |column| !column.is_hidden);
    prefer(&mut columns, is_count);
    let column = *columns.first()?;
    let (name, is_weight) = (quoted(&column.name), is_count(column));
    let message = if is_weight {
        format!("Each row counts as the number of customers in {name}, not as one.")
    } else {
        format!("{name} does not look like the number of customers in its row, so it was not used.")
    };
    reading.doubt_among(Setting::ValueColumns, message, vec![count_rows(), column.answer()]);
    is_weight.then_some(column)
}

/// A till may have a row for each item, and a switch one for each leg of a call.
pub fn count_by(
    frame: &Frame,
    when: &When,
    periods: &Periods,
    free: &[&Column],
    reading: &mut Reading,
) -> Result<Vec<usize>> {
    reading.offered.push(Setting::CountBy);
    let repeats = |column: &&Column| {
        let mut seen = BTreeSet::new();
        column.heading.names_a_visit() && !frame.cells(column.index).all(|cell| seen.insert(cell))
    };
    let by_pattern = || {
        let scored =
            free.iter().filter_map(|&column| Some((repeats_in_visits(column, periods)?, column)));
        scored.rev().max_by_key(|&(repeats, _)| repeats).map(|(_, column)| column)
    };
    let by_time =
        || when.time.first().filter(|_| comes_in_bursts(periods)).map(|&at| &frame.columns[at]);
    if let Some(column) = frame.columns.iter().find(repeats).or_else(by_pattern).or_else(by_time) {
        let message = format!(
            "Some rows have the same {}, and each was counted. If they are one customer, \
             count by that column.",
            quoted(&column.name)
        );
        reading.doubt_among(Setting::CountBy, message, vec![column.answer()]);
    }
    let given = frame.given(reading.given.count_by.as_ref(), Setting::CountBy, reading)?;
    Ok(given.iter().flatten().map(|column| column.index).collect())
}

/// How many rows repeat an earlier cell of the column, if it repeats as a receipt's number does:
/// at once, and then no more that day.
fn repeats_in_visits(column: &Column, periods: &Periods) -> Option<usize> {
    let (mut firsts, mut soon, mut later) = (BTreeMap::new(), 0, 0);
    for timed in &periods.rows {
        let cell = timed.row.cell(column.index);
        match firsts.get(&(timed.day, cell)) {
            _ if !cell::has_digit(cell) => {}
            Some(&first) if timed.seconds.abs_diff(first) <= ONE_VISIT => soon += 1,
            Some(_) => later += 1,
            None => drop(firsts.insert((timed.day, cell), timed.seconds)),
        }
    }
    let is_usual = soon * 20 >= periods.rows.len() && firsts.len() * 30 >= periods.rows.len();
    (firsts.len() > 1 && soon > 4 * later && is_usual).then_some(soon)
}

/// Whether many rows share a second, though customers are mostly well apart.
fn comes_in_bursts(periods: &Periods) -> bool {
    let times = periods.times();
    let gaps = || times.windows(2).map(|pair| pair[0].abs_diff(pair[1]));
    let (same, close) = (
        gaps().filter(|&gap| gap == 0).count(),
        gaps().filter(|gap| (1..10).contains(gap)).count(),
    );
    times.iter().any(|seconds| seconds % 60 != 0) && same * 4 >= times.len() && same > 2 * close
}
