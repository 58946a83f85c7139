//! Times that are written as numbers, whose meaning the whole column decides.

use super::number::Number;
use super::time::Moment;
use crate::Date;

/// The [`Date::number`] of day 0 in a spreadsheet, and of 1970-01-01.
const SERIAL_EPOCH: i32 = 2_415_019;
const UNIX_EPOCH: i32 = 2_440_588;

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

/// The time in a cell, or for numbered periods its number.
pub fn read_time(cell: &str, times: Times) -> Option<Moment<'_>> {
    if times == Times::Clock || Number::parse(cell).is_none() {
        return Moment::parse(cell).filter(|_| times != Times::Numbered);
    }
    let number: f64 = cell.replace(',', ".").parse().ok().filter(|&number| number >= 0.0)?;
    let minutes_under_60 =
        |hours: f64, minutes: f64| (minutes < 60.0).then_some(hours * 60.0 + minutes);
    let minutes = match times {
        Times::Hours => (number * 60.0).round(),
        Times::HoursPointMinutes => {
            minutes_under_60(number.trunc(), (number.fract() * 100.0).round())?
        }
        Times::Packed => minutes_under_60((number / 100.0).trunc(), number % 100.0)?,
        Times::Minutes => number,
        Times::Serial if number < 2.0 && cell.len() <= 6 => (number * 1440.0).round() % 1440.0,
        Times::Serial if number < 2.0 => (number * 86_400.0).round() % 86_400.0 / 60.0,
        Times::Serial if number > 3e6 => return None,
        Times::Serial if number.fract() == 0.0 => {
            return Some(Moment { is_date_alone: true, ..serial_day(number)? });
        }
        // Four decimals of a day are good to the minute only.
        Times::Serial if cell.len() <= 10 => {
            return after(SERIAL_EPOCH, (number * 1440.0).round() as i64 * 60);
        }
        Times::Serial => {
            return after(SERIAL_EPOCH, (number * 86_400.0).round() as i64);
        }
        Times::LongNumber => return long_number(cell, number),
        _ => {
            return Some(Moment { seconds: number as u32, ..Moment::default() })
                .filter(|_| number.fract() == 0.0 && number <= 1e6);
        }
    };
    (minutes < 1500.0)
        .then(|| Moment { seconds: (minutes * 60.0).round() as u32, ..Moment::default() })
}

fn long_number(cell: &str, number: f64) -> Option<Moment<'_>> {
    let is_packed = cell.starts_with("20") && [10, 12, 14].contains(&cell.len()) && cell.is_ascii();
    if is_packed {
        return Some(Moment { date: Some(cell[..8].into()), ..Moment::parse(&cell[8..])? });
    }
    let seconds = if number > 1e11 { number / 1000.0 } else { number };
    Some(Moment { utc: true, ..after(UNIX_EPOCH, seconds as i64)? })
}

fn after(epoch: i32, seconds: i64) -> Option<Moment<'static>> {
    let date = Date::from_number(epoch.checked_add((seconds / 86_400).try_into().ok()?)?)?;
    Some(Moment {
        date: Some(date.to_string().into()),
        seconds: (seconds % 86_400) as u32,
        ..Moment::default()
    })
}

/// The start of the day with that number in a spreadsheet.
pub fn serial_day(days: f64) -> Option<Moment<'static>> {
    after(SERIAL_EPOCH, days as i64 * 86_400)
}
