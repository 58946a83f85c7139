//! Tells a log from a report, and finds how its rows count.

use std::collections::BTreeSet;

use shiftline_model::words::quoted;

use super::measures::DEMAND;
use super::{Column, Frame, When};
use crate::Setting;
use crate::import::cell::{self, Class};
use crate::import::reading::{Reading, Result};
use crate::import::scan;
use crate::import::table::Row;
use crate::import::vocabulary::Role;

/// A log's times fall anywhere, or it has no column that could be a count.
pub fn is_log(frame: &Frame, when: &When, free: &[&Column], reading: &Reading) -> bool {
    if !when.times.is_time_of_day() {
        return false;
    }
    let times: Vec<u32> = frame
        .body
        .iter()
        .filter_map(|row| scan::moment(row, when, 0))
        .map(|moment| moment.seconds)
        .collect();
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
    // Under a heading such as "Calls", blanks and mistakes are demand too.
    let is_count = |column: &&Column| match column.role {
        Role::Unknown => is_figure(column),
        Role::Staff => column.class == Class::Number,
        role => {
            DEMAND.contains(&role)
                && (column.class == Class::Nothing
                    || frame.cells(column.index).any(cell::has_digit))
        }
    };
    let same_time = |rows: &[Row]| {
        when.date.iter().chain(&when.time).all(|&at| rows[0].cell(at) == rows[1].cell(at))
    };
    !free.iter().any(is_count)
        && (has_strays
            || frame.body.windows(2).any(same_time)
            || !free.iter().any(|column| is_figure(column)))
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

/// In a log, a column such as "Guests" that counts several customers in one row.
pub fn weight<'a>(frame: &Frame, free: &[&'a Column]) -> Option<&'a Column> {
    let counts = |column: &&&Column| {
        column.class == Class::Number
            && !is_serial_number(frame, column)
            && [Role::Offered, Role::Customers].contains(&column.role)
    };
    free.iter().find(counts).copied()
}

/// A till may have a row for each item, and a switch one for each leg of a call.
pub fn count_by(frame: &Frame, reading: &mut Reading) -> Result<Vec<usize>> {
    reading.offered.push(Setting::CountBy);
    let repeats = |column: &&Column| {
        let mut seen = BTreeSet::new();
        column.heading.names_a_visit() && !frame.cells(column.index).all(|cell| seen.insert(cell))
    };
    if let Some(column) = frame.columns.iter().find(repeats) {
        let message = format!(
            "Some rows have the same {}, and each was counted. If they are one customer, count by that column.",
            quoted(&column.name)
        );
        reading.doubt(Setting::CountBy, message);
        for doubt in reading.doubts.iter_mut().filter(|doubt| doubt.setting == Setting::CountBy) {
            doubt.answers.retain(|answer| answer.value == column.name);
        }
    }
    let given = frame.given(reading.given.count_by.as_ref(), Setting::CountBy, reading)?;
    Ok(given.iter().flatten().map(|column| column.index).collect())
}
