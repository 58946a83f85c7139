//! Works out from a table's first rows where its headings are and what each column is for.

mod across;
mod frame;
mod handles;
mod header;
mod log;
mod measures;
mod traps;
mod weekdays;
mod when;

use shiftline_model::words::quoted;

pub use across::turned;
pub use frame::{Column, Frame};
pub use header::day_title;
pub use measures::Series;
pub use when::{Times, When};

use super::cell::Class;
use super::reading::{Reading, Result, listed};
use crate::{Kind, Layout, Setting};

/// Which columns are read, and as what.
pub struct Shape {
    pub when: When,
    /// Whether each row is a moment, as in a log, rather than a period.
    pub is_log: bool,
    pub kind: Kind,
    pub series: Vec<Series>,
    /// In a log, the columns that rows for the same customer share.
    pub count_by: Vec<usize>,
}

impl Shape {
    pub fn choose(frame: &Frame, reading: &mut Reading) -> Result<Self> {
        let mut when = When::choose(frame, reading)?;
        reading.found_times = !when.time.is_empty();
        let free: Vec<&Column> =
            frame.columns.iter().filter(|column| !when.uses(column.index)).collect();
        let is_log = match reading.given.layout {
            Some(layout) => layout == Layout::Log,
            None => !frame.is_turned && log::is_log(frame, &when, &free, reading),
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
        let (kind, series) = measures::choose(frame, &when, &free, is_log, reading)?;
        let count_by = if is_log { log::count_by(frame, reading)? } else { Vec::new() };
        let shape = Self { when, is_log, kind, series, count_by };
        traps::check(frame, &shape, reading)?;
        shape.note_unused(&free, reading);
        reading.offered.extend([Setting::Kind, Setting::PeriodMinutes]);
        reading.offered.extend((!frame.is_turned).then_some(Setting::LeaveOut));
        Ok(shape)
    }

    fn note_unused(&self, free: &[&Column], reading: &mut Reading) {
        let is_used =
            |index| self.series.iter().any(|series| series.columns().any(|used| used == index));
        let unused: Vec<String> = free
            .iter()
            .filter(|column| {
                !matches!(column.class, Class::Nothing | Class::Text) && !is_used(column.index)
            })
            .map(|column| quoted(&column.name))
            .collect();
        if !unused.is_empty() {
            reading.note(format!("Not used: {}.", listed(unused)));
        }
    }
}
