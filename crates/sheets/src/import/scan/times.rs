//! When a row is, from the columns chosen.

use std::borrow::Cow;

use shiftline_model::words::quoted;

use crate::Date;
use crate::import::cell::{self, Day, Moment, Number};
use crate::import::layout::{Times, When};
use crate::import::table::Row;
use crate::import::vocabulary::Heading;

/// The [`Date::number`] of day 0 in a spreadsheet, and of 1970-01-01.
const SERIAL_EPOCH: i32 = 2_415_019;
const UNIX_EPOCH: i32 = 2_440_588;

/// The row's time, or for numbered periods its number. `None` if it has none.
pub fn moment<'a>(row: &'a Row, when: &When, rows_before: i32) -> Option<Moment<'a>> {
    let at = |seconds| Moment { seconds, ..Moment::default() };
    let start = match (&when.time[..], when.times) {
        (&[hour, minute], _) => {
            let minutes = row.cell(minute).parse::<u32>().ok().filter(|&minutes| minutes < 60)?;
            at(read(row.cell(hour), Times::Clock)?.seconds + minutes * 60)
        }
        (&[column], times) => read(row.cell(column), times)
            .or_else(|| midnight(row.cell(column)).filter(|_| when.has_dates))?,
        (_, Times::InOrder)
            if row
                .filled()
                .take(2)
                .any(|(_, cell)| !cell::is_number(cell) && Heading::new(cell).says_summary()) =>
        {
            return None;
        }
        (_, Times::InOrder) => at(rows_before as u32),
        _ => at(0),
    };
    let end = when.end.filter(|_| when.times.is_time_of_day()).and_then(|column| {
        let cell = row.cell(column);
        read(cell, when.times).or_else(|| midnight(cell))
    });
    Some(match end {
        Some(end) => start.until(&end),
        None => start,
    })
}

/// Spreadsheets show the first moment of a day as the date alone.
fn midnight(cell: &str) -> Option<Moment<'_>> {
    Day::parse(cell).map(|_| Moment { date: Some(cell.into()), ..Moment::default() })
}

fn read(cell: &str, times: Times) -> Option<Moment<'_>> {
    if times == Times::Clock || !cell::is_number(cell) {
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

/// The row's day as text for [`Day::parse`]; `None` if it is blank.
pub fn day<'a>(row: &'a Row, columns: &[usize]) -> Option<Cow<'a, str>> {
    let last = row.cell(*columns.last()?);
    if last.is_empty() {
        return None;
    }
    Some(match *columns {
        [year, month, _] => format!("{}-{}-{last}", row.cell(year), row.cell(month)).into(),
        [outer, _] => within(row.cell(outer), last).into(),
        _ if last.contains(':') => {
            Moment::parse(last).and_then(|moment| moment.date).unwrap_or(last.into())
        }
        _ if last.len() <= 4 && cell::is_number(last) => format!("Day {last}").into(),
        _ => match Number::rough(last).filter(|days| (20_000.0..80_000.0).contains(days)) {
            Some(days) => after(SERIAL_EPOCH, days as i64 * 86_400)?.date?,
            None => last.into(),
        },
    })
}

/// A day within a numbered week or a named month.
fn within(outer: &str, day: &str) -> String {
    let weekday = Day::parse(day).and_then(|day| day.weekday);
    match (outer.parse::<u16>(), weekday, day.parse::<u8>()) {
        (Ok(week), Some(weekday), _) => format!("{day} day {}", u32::from(week) * 7 + weekday + 1),
        (Ok(week), None, Ok(day @ ..=7)) => format!("Day {}", u32::from(week) * 7 + u32::from(day)),
        _ => format!("{day}/{outer}"),
    }
}

pub fn complaint(cell: &str, times: Times) -> String {
    let wanted = if times == Times::Numbered {
        "a period's number, such as 1"
    } else {
        "a time of day, such as 08:30"
    };
    match cell {
        "" => format!("This row has demand but no time. Give {wanted}, or remove the row."),
        _ => format!("{} is not {wanted}. Mend it, or remove the row.", quoted(cell)),
    }
}
