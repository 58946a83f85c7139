//! Chooses the columns that say when, and how their numbers are meant.

use shiftline_model::words::quoted;

use super::{Column, Frame};
use crate::Setting;
use crate::import::cell::{Class, Day, Moment};
use crate::import::reading::{Reading, Result, listed};
use crate::import::vocabulary::Role;

/// How a row tells its time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Times {
    /// `08:30`, `8am`, `0830` or a timestamp.
    Clock,
    /// `8.5` for half past eight.
    Hours,
    /// `8.3` or `8.30` for half past eight.
    HoursPointMinutes,
    /// `830` for half past eight, and so `30` for half past midnight.
    Packed,
    /// Since midnight.
    Minutes,
    /// A spreadsheet's count of days, with the time as its fraction.
    Serial,
    /// Seconds or milliseconds since 1970, or `202603020830`.
    LongNumber,
    /// Period 1, 2, 3.
    Numbered,
    /// No column: the rows follow one another.
    InOrder,
    /// No column: each row is a day.
    WholeDays,
}

impl Times {
    pub fn is_time_of_day(self) -> bool {
        !matches!(self, Self::Numbered | Self::InOrder | Self::WholeDays)
    }
}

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
}

impl When {
    pub fn choose(frame: &Frame, reading: &mut Reading) -> Result<Self> {
        let given = reading.given;
        let given_date = frame.given(given.date_columns.as_ref(), Setting::DateColumns, reading)?;
        let time = frame
            .given(given.time_columns.as_ref(), Setting::TimeColumns, reading)?
            .unwrap_or_else(|| time_columns(frame));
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
        let names = |columns: &[&Column]| {
            columns.iter().map(|column| column.name.clone()).collect::<Vec<_>>()
        };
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
        let indexes = |columns: &[&Column]| columns.iter().map(|column| column.index).collect();
        Ok(Self {
            times: times.unwrap_or(if date.is_empty() { Times::InOrder } else { Times::WholeDays }),
            end: time
                .first()
                .filter(|_| time.len() == 1)
                .and_then(|start| end_column(frame, start)),
            marks_ends: time.first().is_some_and(|column| column.heading.says_end()),
            has_dates,
            time: indexes(&time),
            date: indexes(&date),
        })
    }

    pub fn uses(&self, column: usize) -> bool {
        self.time.contains(&column) || self.date.contains(&column) || self.end == Some(column)
    }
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

fn moments<'a>(frame: &'a Frame, column: &Column) -> impl Iterator<Item = Moment<'a>> {
    frame.cells(column.index).filter_map(Moment::parse)
}

fn holds_dates(frame: &Frame, column: &Column) -> bool {
    match times(frame, column) {
        Times::Clock => {
            moments(frame, column).filter(|moment| moment.date.is_some()).count() * 2
                > moments(frame, column).count()
        }
        Times::Serial => frame.numbers(column.index).iter().any(|&days| days > 2.0),
        times => times == Times::LongNumber,
    }
}

/// Dates that a database or spreadsheet wrote with 00:00:00 after them.
fn is_all_midnight(frame: &Frame, column: &Column) -> bool {
    column.class == Class::Time
        && moments(frame, column).all(|moment| moment.date.is_some() && moment.seconds == 0)
}

fn time_columns(frame: &Frame) -> Vec<&Column> {
    let is_span = |column: &Column| {
        [Role::Handle, Role::Talk, Role::Hold, Role::Wrap, Role::Duration, Role::Other]
            .contains(&column.role)
            && !holds_dates(frame, column)
    };
    let has_clocks = |column: &&Column| {
        // A workbook's timestamps at midnight, or "8" among "8:30", are of another class.
        column.class == Class::Time
            || (column.class != Class::Text
                && frame
                    .cells(column.index)
                    .take(100)
                    .filter(|cell| Class::of(cell) == Class::Time)
                    .count()
                    > 1)
    };
    let is_constant = |column: &Column| {
        frame.cells(column.index).all(|cell| Some(cell) == frame.cells(column.index).next())
    };
    let clocks = frame
        .columns
        .iter()
        .filter(has_clocks)
        .filter(|column| !is_span(column) && !is_all_midnight(frame, column));
    let clock = clocks.min_by_key(|column| {
        let is_named = column.heading.says_start()
            || [Role::Time, Role::Hour, Role::Period].contains(&column.role);
        (is_constant(column), column.heading.says_end(), !is_named && !holds_dates(frame, column))
    });
    let numeric = |role| {
        frame.columns.iter().find(|column| column.role == role && column.class == Class::Number)
    };
    if let (None, Some(hour), Some(minute)) = (clock, numeric(Role::Hour), numeric(Role::Minute)) {
        return vec![hour, minute];
    }
    let numbered =
        || [Role::Hour, Role::Time, Role::Period, Role::Minute].into_iter().find_map(numeric);
    let is_stamp = |column: &&Column| {
        let is_named = column.role == Role::Date || column.heading.says_start();
        let numbers = frame.numbers(column.index);
        is_named
            && column.class == Class::Number
            && numbers.iter().any(|&number| number > 1e9 || (number > 2e4 && number.fract() > 0.0))
    };
    let stamped = || frame.columns.iter().find(is_stamp);
    let misspelt = || {
        frame.columns.iter().find(|column| column.role == Role::Time && column.class == Class::Text)
    };
    clock
        .or_else(numbered)
        .or_else(stamped)
        .or_else(|| counter(frame))
        .or_else(misspelt)
        .into_iter()
        .collect()
}

/// A first column that counts 0, 1, 2 or 800, 830, 900 beside other numbers.
fn counter(frame: &Frame) -> Option<&Column> {
    let mut numeric = frame.columns.iter().filter(|column| column.class == Class::Number);
    let first =
        numeric.next().filter(|column| column.role == Role::Unknown && column.day.is_none())?;
    let numbers = frame.numbers(first.index);
    let rises_by = |steps: &[f64]| {
        numbers
            .windows(2)
            .all(|pair| steps.iter().any(|step| (pair[1] - pair[0] - step).abs() < 1e-6))
    };
    let is_even = [&[1.0, -23.0][..], &[0.5], &[0.3, 0.7], &[30.0, 70.0], &[15.0, 55.0], &[100.0]]
        .into_iter()
        .any(rises_by);
    (numbers.len() >= 3
        && is_even
        && numeric.next().is_some()
        && (!frame.is_turned || first.is_named))
        .then_some(first)
}

fn times(frame: &Frame, column: &Column) -> Times {
    let numbers = frame.numbers(column.index);
    if column.class != Class::Number
        || frame.cells(column.index).any(|cell| Class::of(cell) == Class::Time)
    {
        return Times::Clock;
    }
    let most = numbers.iter().copied().fold(0.0, f64::max);
    let least = numbers.iter().copied().fold(most, f64::min);
    let all = |test: &dyn Fn(f64) -> bool| numbers.iter().all(|&number| test(number));
    let hundredths = |number: f64| (number.fract() * 100.0).round();
    let is_whole = all(&|number| number.fract() == 0.0);
    let counts_from_one = least == 1.0 && column.role == Role::Unknown;
    match () {
        () if least >= 1e8 => Times::LongNumber,
        () if least > 20_000.0 && most < 80_000.0 && !is_whole => Times::Serial,
        () if !is_whole && most <= 1.0 && column.role != Role::Hour => Times::Serial,
        () if !is_whole && all(&|number| hundredths(number) % 25.0 == 0.0) => Times::Hours,
        () if !is_whole && all(&|number| hundredths(number) < 60.0) => Times::HoursPointMinutes,
        () if !is_whole => Times::Hours,
        () if most > 2400.0 => Times::Clock,
        () if column.role == Role::Minute => Times::Minutes,
        () if most >= 100.0 && all(&|number| number % 100.0 < 60.0) => Times::Packed,
        () if most > 24.0 && all(&|number| number % 5.0 == 0.0) => Times::Minutes,
        () if column.role == Role::Period || counts_from_one => Times::Numbered,
        // One hour of 25 is a mistake to report; a long run of them is a count of periods.
        () if most > 24.0 && numbers.iter().filter(|&&number| number > 24.0).count() > 2 => {
            Times::Numbered
        }
        () => Times::Hours,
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
    let is_dated =
        |column: &Column| frame.cells(column.index).filter_map(Day::parse).any(Day::is_date);
    let days = free().filter(|column| {
        column.class == Class::Day || is_all_midnight(frame, column) || is_packed_date(column)
    });
    if let Some(column) = days.min_by_key(|column| {
        (
            column.class == Class::Day && !is_dated(column),
            column.heading.says_end(),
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
