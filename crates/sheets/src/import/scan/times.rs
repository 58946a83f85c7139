//! A row's day, and what to say of a row with no time.

use std::borrow::Cow;

use shiftline_model::words::quoted;

use crate::import::cell::{self, Day, Moment, Number, Times};
use crate::import::table::Row;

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
            Some(days) => cell::serial_day(days)?.date?,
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
