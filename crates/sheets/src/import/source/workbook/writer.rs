//! A sheet's cells, written out as tab-separated text.

use std::fmt::Write;

use calamine::{Data, ExcelDateTime};

use super::guard;
use crate::Date;
use crate::MAX_FILE_BYTES;
use crate::import::cell::{Moment, spelled_seconds, unambiguous};
use crate::import::reading::{Result, Stop};
use crate::import::table::{MAX_COLUMNS, check_rows, push_cell};

const DAY: u64 = 86_400;
/// A moment in the first year of a spreadsheet's calendar is a time of day or a length.
const LONGEST_LENGTH_DAYS: u64 = 366;

#[derive(Default)]
pub struct Writer {
    pub text: String,
    row: u32,
    column: u32,
    started: bool,
}

impl Writer {
    pub fn write(&mut self, row: u32, column: u32, value: &Data) -> Result<()> {
        check_rows(row as usize)?;
        if column as usize >= MAX_COLUMNS
            || (self.started && (row, column) <= (self.row, self.column))
        {
            return Err(guard::damaged("its cells are out of order"));
        }
        if self.text.len() > MAX_FILE_BYTES {
            return Err(Stop::too_large("The sheet, unpacked,"));
        }
        let from = if row == self.row { self.column } else { 0 };
        self.text.extend((self.row..row).map(|_| '\n').chain((from..column).map(|_| '\t')));
        (self.row, self.column, self.started) = (row, column, true);
        let text = &mut self.text;
        match value {
            Data::Float(number) => text.push_str(&unambiguous(*number)),
            Data::DateTime(moment) => push_moment(text, moment),
            Data::DurationIso(iso) => match spelled_seconds(iso) {
                Some(seconds) => push_clock(text, seconds.round() as u64),
                None => push_cell(text, iso),
            },
            Data::DateTimeIso(iso) => match length_as_date(iso) {
                Some(seconds) => push_clock(text, seconds),
                None => push_cell(text, iso),
            },
            Data::String(cell) => push_cell(text, cell),
            other => push_cell(text, &other.to_string()),
        }
        Ok(())
    }
}

fn push_moment(text: &mut String, moment: &ExcelDateTime) {
    const LAST_SERIAL: f64 = 2_958_465.0;
    let days = moment.as_f64();
    if !(0.0..LAST_SERIAL).contains(&days) {
        return text.push_str(&unambiguous(days));
    }
    let seconds = (days * DAY as f64).round() as u64;
    if moment.is_duration() || seconds < LONGEST_LENGTH_DAYS * DAY {
        return push_clock(text, seconds);
    }
    let (year, month, day, hour, ..) = moment.to_ymd_hms_milli();
    let rounded_to_midnight = hour == 23 && seconds.is_multiple_of(DAY);
    let _ = write!(text, "{year}-{month:02}-{day:02}");
    if rounded_to_midnight || !seconds.is_multiple_of(DAY) {
        text.push(' ');
        push_clock(text, if rounded_to_midnight { DAY } else { seconds % DAY });
    }
}

/// The seconds in a length or a time of day that was saved as a date, counted from 1899-12-30.
fn length_as_date(iso: &str) -> Option<u64> {
    let (date, time) = iso.split_once('T').unwrap_or((iso, "00:00:00"));
    let days = match date {
        "1899-12-30" => 0,
        "1899-12-31" => 1,
        _ => date.parse::<Date>().ok()?.number() - Date::new(1900, 1, 1)?.number() + 2,
    };
    let seconds = u64::try_from(days).ok()? * DAY + u64::from(Moment::parse(time)?.seconds);
    (seconds < LONGEST_LENGTH_DAYS * DAY).then_some(seconds)
}

/// Past 24:00:00 the days stand apart, so that it reads both as a length and as a time of day.
fn push_clock(text: &mut String, mut seconds: u64) {
    if seconds > DAY {
        let _ =
            write!(text, "{} {} ", seconds / DAY, if seconds < 2 * DAY { "day" } else { "days" });
        seconds %= DAY;
    }
    let _ = write!(text, "{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}
