use std::collections::HashMap;

use shiftline_model::words::{number, quoted};

use crate::import::cell::Day;
use crate::import::reading::{Result, Stop};

pub const NO_DAY: i32 = -1;
/// Some 27 years.
const MAX_DAYS: usize = 10_000;

/// A day, and where it was first seen.
pub struct Written {
    pub day: Day,
    pub text: String,
    pub place: String,
    /// Its place in the week, counted from some weekday that is the same for all.
    pub in_week: Option<u32>,
}

/// Each different way that a day is written in the file, so that none is parsed twice.
#[derive(Default)]
pub struct Days {
    pub written: Vec<Written>,
    indexes: HashMap<String, i32>,
}

impl Days {
    /// `weekday` is the name or number that stands beside it, or empty.
    pub fn index(&mut self, text: &str, weekday: &str, place: impl Fn() -> String) -> Result<i32> {
        if let Some(&index) = self.indexes.get(text) {
            return Ok(index);
        }
        let Some(mut day) = Day::parse(text) else {
            let message = format!(
                "{} is not a date or a day. Write it as 2026-03-02 or Monday, for example.",
                quoted(text)
            );
            return Err(Stop::error(place(), message));
        };
        if self.written.len() == MAX_DAYS {
            let message = format!(
                "The file has more than {} different days. Export fewer.",
                number(MAX_DAYS as f64)
            );
            return Err(Stop::error(place(), message));
        }
        if day.is_date() {
            day.weekday = day.weekday.or_else(|| Day::parse(weekday)?.weekday);
        }
        let in_week = day.weekday.or_else(|| weekday.parse::<u8>().ok().map(u32::from));
        let index = self.written.len() as i32;
        self.written.push(Written { day, text: text.to_owned(), place: place(), in_week });
        self.indexes.insert(text.to_owned(), index);
        Ok(index)
    }
}
