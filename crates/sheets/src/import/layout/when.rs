//! Chooses the columns that say when, and reads a row's time from them.

use shiftline_model::words::quoted;

use super::frame::{Column, Frame, names, quoted_list};
use super::time_column::{self, holds_dates, holds_lengths, is_all_midnight, times};
use crate::import::cell::{self, Class, Day, Moment, Times, read_time};
use crate::import::reading::{Reading, Result, listed};
use crate::import::table::Row;
use crate::import::vocabulary::{DEMAND, Heading, Role};
use crate::{HandlePer, Setting};

pub struct When {
    /// No column, one, or hour and minute.
    pub time: Vec<usize>,
    pub times: Times,
    /// Whether the times have dates with them.
    pub has_dates: bool,
    /// Where each period ends.
    pub end: Option<usize>,
    /// Whether `time` is when each period ends.
    pub marks_ends: bool,
    /// No column, one, week and day, or year, month and day.
    pub date: Vec<usize>,
    /// The name or number of each date's weekday, which may settle the order of its parts.
    pub weekday: Option<usize>,
}

impl When {
    pub fn choose(frame: &Frame, reading: &mut Reading) -> Result<Self> {
        let given = reading.given;
        let given_date = frame.given(given.date_columns.as_ref(), Setting::DateColumns, reading)?;
        let time = frame
            .given(given.time_columns.as_ref(), Setting::TimeColumns, reading)?
            .unwrap_or_else(|| time_column::find(frame));
        if time.is_empty() && given.time_columns.is_none() {
            refuse_lengths_alone(frame, reading)?;
        }
        let times = time.first().map(|column| times(frame, column));
        let has_dates = time.first().is_some_and(|column| holds_dates(frame, column));
        let date = given_date
            .unwrap_or_else(|| if has_dates { Vec::new() } else { date_columns(frame, &time) });
        for (setting, columns, most, advice) in [
            (
                Setting::TimeColumns,
                &time,
                2,
                "Choose one column for the time, or two: hour and minute.",
            ),
            (
                Setting::DateColumns,
                &date,
                3,
                "Choose one column for the date; or week and day; or year, month and day.",
            ),
        ] {
            if columns.len() > most {
                return Err(reading.ask(setting, advice));
            }
        }
        reading.choices.time_columns = Some(names(&time));
        reading.choices.date_columns = Some(names(&date));
        if !time.is_empty() || !date.is_empty() {
            let both = date.iter().chain(&time).map(|column| quoted(&column.name));
            reading.note(format!(
                "Times are from {}{}.",
                listed(both),
                times.map_or("", explanation)
            ));
        }
        if let Some(column) = time.first().filter(|column| time_column::is_a_guess(frame, column)) {
            let name = quoted(&column.name);
            reading.doubt(
                Setting::TimeColumns,
                format!("No heading says which column has the time of day, so {name} was taken."),
            );
        }
        let indexes = |columns: &[&Column]| columns.iter().map(|column| column.index).collect();
        Ok(Self {
            times: times.unwrap_or(if date.is_empty() { Times::InOrder } else { Times::WholeDays }),
            end: time
                .first()
                .filter(|_| time.len() == 1)
                .and_then(|start| end_column(frame, start)),
            marks_ends: time.first().is_some_and(|column| column.heading.says_end()),
            weekday: weekday_column(frame, &date).filter(|_| has_dates || !date.is_empty()),
            has_dates,
            time: indexes(&time),
            date: indexes(&date),
        })
    }

    pub fn uses(&self, column: usize) -> bool {
        self.time
            .iter()
            .chain(&self.date)
            .chain(&self.end)
            .chain(&self.weekday)
            .any(|&at| at == column)
    }

    /// The row's time, or for numbered periods its number. `None` if it has none.
    pub fn moment<'a>(&self, row: &'a Row, rows_before: u32) -> Option<Moment<'a>> {
        let at = |seconds| Moment { seconds, ..Moment::default() };
        let is_summary = |(_, cell)| !cell::is_number(cell) && Heading::new(cell).says_summary();
        let start = match (&self.time[..], self.times) {
            (&[hour, minute], _) => {
                let minutes =
                    row.cell(minute).parse::<u32>().ok().filter(|&minutes| minutes < 60)?;
                at(read_time(row.cell(hour), Times::Clock)?.seconds + minutes * 60)
            }
            (&[column], times) => read_time(row.cell(column), times)
                .or_else(|| date_alone(row.cell(column)).filter(|_| self.has_dates))?,
            (_, Times::InOrder) if row.filled().take(2).any(is_summary) => return None,
            (_, Times::InOrder) => at(rows_before),
            _ => at(0),
        };
        let end = self.end.filter(|_| self.times.is_time_of_day()).and_then(|column| {
            let cell = row.cell(column);
            read_time(cell, self.times).or_else(|| date_alone(cell))
        });
        Some(match end {
            Some(end) => start.until(&end),
            None => start,
        })
    }
}

fn date_alone(cell: &str) -> Option<Moment<'_>> {
    let moment = Moment { date: Some(cell.into()), is_date_alone: true, ..Moment::default() };
    Day::parse(cell).map(|_| moment)
}

/// A list of calls with their lengths and no time of day would read as one period for each call.
fn refuse_lengths_alone(frame: &Frame, reading: &Reading) -> Result<()> {
    let is_length = |column: &&Column| {
        column.heading.handle_per() != Some(HandlePer::Customer)
            && (column.role.is_length() || holds_lengths(frame, column))
    };
    let is_demand = |column: &Column| {
        column.class == Class::Number && (column.day.is_some() || DEMAND.contains(&column.role))
    };
    let lengths: Vec<&Column> = frame.columns.iter().filter(is_length).collect();
    let is_chosen = reading.given.value_columns.as_ref().is_some_and(|names| !names.is_empty());
    if lengths.is_empty() || is_chosen || frame.columns.iter().any(is_demand) {
        return Ok(());
    }
    let message = format!(
        "No column looks like the time of day: what is in {} looks like how long something \
         took. Which column says when? If none does, export the file again with the time of \
         each call or visit.",
        quoted_list(&lengths)
    );
    Err(reading.ask(Setting::TimeColumns, message))
}

fn weekday_column(frame: &Frame, date: &[&Column]) -> Option<usize> {
    let is_weekday =
        |cell| Day::parse(cell).is_some_and(|day| !day.is_date() && day.weekday.is_some());
    let free =
        || frame.columns.iter().filter(|column| date.iter().all(|date| date.index != column.index));
    let named = free()
        .find(|column| column.class == Class::Day && frame.cells(column.index).any(is_weekday));
    let numbered = free().find(|column| {
        column.role == Role::Date
            && column.class == Class::Number
            && frame.numbers(column.index).iter().all(|day| (0.0..=7.0).contains(day))
    });
    named.or(numbered).map(|column| column.index)
}

fn explanation(times: Times) -> &'static str {
    match times {
        Times::Hours => ", as hours of the day",
        Times::HoursPointMinutes => ", where 8.30 is 08:30",
        Times::Packed => ", where 830 is 08:30",
        Times::Minutes => ", as minutes after midnight",
        Times::Serial => ", as spreadsheet days, where 0.5 is noon",
        Times::Numbered => ", as period numbers",
        _ => "",
    }
}

fn end_column(frame: &Frame, start: &Column) -> Option<usize> {
    let follows = |column: &&Column| {
        let is_end = column.heading.says_end()
            || (!column.is_named && start.is_named)
            || (!start.is_named && is_next_start(frame, start, column));
        is_end
            && !start.heading.says_end()
            && (column.class == start.class || column.class == Class::Time)
            && (column.class == Class::Time || column.heading.says_end())
    };
    frame.columns.iter().skip(start.index + 1).take(2).find(follows).map(|column| column.index)
}

fn is_next_start(frame: &Frame, start: &Column, end: &Column) -> bool {
    frame.body.windows(2).any(|rows| rows[0].cell(end.index) == rows[1].cell(start.index))
}

fn date_columns<'a>(frame: &'a Frame, time: &[&Column]) -> Vec<&'a Column> {
    let free =
        || frame.columns.iter().filter(|column| time.iter().all(|time| time.index != column.index));
    let named = |role| free().find(|column| column.role == role && column.class != Class::Nothing);
    let is_packed_date = |column: &Column| {
        column.role == Role::Date
            && column.class == Class::Number
            && frame.numbers(column.index).iter().all(|&number| number > 10_000.0)
    };
    // With no heading, numbers are dates only in front of the time, and if they change only
    // where the time starts again.
    let is_bare_date = |column: &Column| {
        let is_eight_digits =
            |cell: &str| cell.len() == 8 && cell.starts_with("20") && Day::parse(cell).is_some();
        let keeps_its_day = |rows: &[Row]| {
            let seconds =
                |row| Moment::parse(Row::cell(row, column.index + 1)).map(|moment| moment.seconds);
            rows[0].cell(column.index) == rows[1].cell(column.index)
                || seconds(&rows[1]) < seconds(&rows[0])
        };
        !column.is_named
            && time.first().is_some_and(|time| time.index == column.index + 1)
            && (time_column::holds_spreadsheet_days(frame, column)
                || frame.cells(column.index).all(is_eight_digits))
            && column.class == Class::Number
            && frame.body.windows(2).all(keeps_its_day)
    };
    let is_dated =
        |column: &Column| frame.cells(column.index).filter_map(Day::parse).any(Day::is_date);
    let days = free().filter(|column| {
        column.class == Class::Day
            || is_all_midnight(frame, column)
            || is_packed_date(column)
            || is_bare_date(column)
    });
    if let Some(column) = days.min_by_key(|column| {
        (
            column.class == Class::Day && !is_dated(column),
            column.heading.says_end(),
            column.is_hidden,
            column.role != Role::Date,
        )
    }) {
        let day_of_month =
            free().any(|column| column.role == Role::Date && column.class == Class::Number);
        return match (named(Role::Week), is_dated(column) || column.class != Class::Day) {
            (Some(week), false) if week.class == Class::Number => vec![week, column],
            (_, false) if day_of_month && named(Role::Month).is_some() => {
                split_date(frame).unwrap_or(vec![column])
            }
            _ => vec![column],
        };
    }
    let Some(day) = named(Role::Date) else { return Vec::new() };
    let week = named(Role::Week).filter(|week| {
        week.class == Class::Number && frame.numbers(day.index).iter().all(|&day| day <= 7.0)
    });
    split_date(frame)
        .unwrap_or_else(|| named(Role::Month).or(week).into_iter().chain([day]).collect())
}

fn split_date(frame: &Frame) -> Option<Vec<&Column>> {
    let named = |role| {
        frame.columns.iter().find(|column| {
            column.role == role && (role == Role::Month || column.class == Class::Number)
        })
    };
    [Role::Year, Role::Month, Role::Date].into_iter().map(named).collect()
}
