//! Works out from a table's first rows where its headings are and what each column is for.

mod across;
mod frame;
mod handles;
mod header;
mod log;
mod measures;
mod parts;
mod periods;
mod shape;
mod time_column;
mod traps;
mod values;
mod weekdays;
mod when;

pub use across::turned;
pub use frame::Frame;
pub use header::day_title;
pub use shape::{Series, Shape};

use super::cell::{Class, has_digit};
use super::reading::{Reading, Result};
use crate::{Layout, Setting};
use frame::{Column, quoted_list};
use periods::Periods;
use when::When;

pub fn shape(frame: &Frame, reading: &mut Reading) -> Result<Shape> {
    let mut when = When::choose(frame, reading)?;
    reading.found_times = !when.time.is_empty();
    let free: Vec<&Column> =
        frame.columns.iter().filter(|column| !when.uses(column.index)).collect();
    let periods = Periods::new(frame, &when);
    let is_log = match reading.given.layout {
        Some(layout) => layout == Layout::Log,
        None => !frame.is_turned && log::is_log(frame, &when, &periods, &free, reading),
    };
    when.end = when.end.filter(|_| !is_log);
    let layout = if is_log { Layout::Log } else { Layout::Down };
    reading.choices.layout = Some(if frame.is_turned { Layout::Across } else { layout });
    if is_log && !when.times.is_time_of_day() {
        return Err(reading.ask(
            Setting::TimeColumns,
            "A log needs the time at which each customer came. Which column has it?",
        ));
    }
    if !is_log && when.times.is_time_of_day() {
        traps::side_by_side(frame, &when, reading)?;
    }
    let (kind, series) = measures::choose(frame, &when, &periods, &free, is_log, reading)?;
    let count_by =
        if is_log { log::count_by(frame, &when, &periods, &free, reading)? } else { Vec::new() };
    let shape = Shape { when, is_log, kind, series, count_by };
    traps::check(frame, &shape, &periods.times(), reading);
    note_columns(frame, &shape, reading);
    reading.offered.extend([Setting::Kind, Setting::PeriodMinutes]);
    reading.offered.extend((!frame.is_turned).then_some(Setting::LeaveOut));
    Ok(shape)
}

/// Names the columns of figures that were not read, and the hidden ones either way.
fn note_columns(frame: &Frame, shape: &Shape, reading: &mut Reading) {
    let (mut unused, mut hidden_unused, mut hidden_used) = (Vec::new(), Vec::new(), Vec::new());
    for column in &frame.columns {
        let has_figures = match column.class {
            Class::Nothing => false,
            Class::Text => column.role.is_length() && frame.cells(column.index).any(has_digit),
            _ => true,
        };
        match (shape.uses(column.index), column.is_hidden) {
            (true, true) => hidden_used.push(column),
            (false, true) if has_figures => hidden_unused.push(column),
            (false, false) if has_figures => unused.push(column),
            _ => {}
        }
    }
    for (columns, what) in [
        (unused, "Not used"),
        (hidden_unused, "Hidden in the sheet, and not used"),
        (hidden_used, "Hidden in the sheet, but used"),
    ] {
        if !columns.is_empty() {
            reading.note(format!("{what}: {}.", quoted_list(&columns)));
        }
    }
}
