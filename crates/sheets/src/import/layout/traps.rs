//! Tables that would read without complaint, but as something that they are not.

use shiftline_model::words::{duration, quoted};

use super::frame::Frame;
use super::shape::Shape;
use super::when::When;
use crate::import::cell::{Class, has_digit};
use crate::import::reading::{Reading, Result, Stop};
use crate::import::table::{Row, letters};
use crate::{Kind, Setting};

/// `times` are those of the first rows.
pub fn check(frame: &Frame, shape: &Shape, times: &[u32], reading: &mut Reading) {
    if shape.is_log {
        report_as_log(frame, shape, times, reading);
    } else if shape.when.times.is_time_of_day() {
        rates_and_running_totals(frame, shape, times, reading);
    }
}

fn report_as_log(frame: &Frame, shape: &Shape, times: &[u32], reading: &mut Reading) {
    let has_figures = frame.columns.iter().any(|column| {
        matches!(column.class, Class::Number | Class::Text)
            && !shape.when.uses(column.index)
            && frame.cells(column.index).any(has_digit)
    });
    let counts_rows = shape.series.iter().all(|series| series.values.is_empty());
    if has_figures
        && counts_rows
        && reading.given.layout.is_none()
        && times.iter().all(|time| time % 900 == 0)
    {
        reading.doubt(
            Setting::ValueColumns,
            "Every time is a round one, as in a report, but no column looks like a count of \
             customers. If the rows are periods, choose the column with the demand.",
        );
    }
}

fn rates_and_running_totals(frame: &Frame, shape: &Shape, times: &[u32], reading: &mut Reading) {
    let Some(column) = shape.series.first().and_then(|series| series.values.first()) else {
        return;
    };
    let (column, step) =
        (&frame.columns[*column], times.windows(2).map(|pair| pair[0].abs_diff(pair[1])));
    let name = quoted(&column.name);
    if column.heading.says_running_total() {
        let message = format!(
            "{name} looks like a running total, but was taken as each period's own count. \
             Give a column of differences instead."
        );
        reading.doubt(Setting::ValueColumns, message);
    }
    let step = step.filter(|&step| step >= 60).min().filter(|&step| step != 3600);
    if let Some(step) =
        step.filter(|_| column.heading.says_per_hour() && shape.kind == Kind::Arrivals)
    {
        let (length, factor) = (duration(step / 60), (f64::from(step) / 3.6).round() / 1000.0);
        let message = format!(
            "{name} was taken as the count in each {length}. If it is a rate for a whole \
             hour, set the growth factor to {factor}."
        );
        reading.doubt(Setting::Growth, message);
    }
}

pub fn side_by_side(frame: &Frame, when: &When, reading: &Reading) -> Result<()> {
    let (Some(header), &[time]) = (&frame.header, &when.time[..]) else { return Ok(()) };
    let has_other_times = |&at: &usize| {
        let differs = |row: &Row| !row.cell(at).is_empty() && row.cell(at) != row.cell(time);
        !header.cell(at).is_empty()
            && header.cell(at) == header.cell(time)
            && frame.body.iter().any(differs)
    };
    match (0..frame.columns.len()).find(has_other_times) {
        Some(at) if reading.given.value_columns.is_none() && !frame.is_turned => Err(Stop::error(
            format!("row {}, column {}", header.number, letters(at)),
            "A second table with other times starts here. Put it below the first.",
        )),
        _ => Ok(()),
    }
}
