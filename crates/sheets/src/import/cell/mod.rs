//! What one cell says, in the spellings that people and reports use.

mod day;
mod duration;
mod notation;
mod number;
mod scraps;
mod time;

pub use day::{Day, Form};
pub use duration::{Duration, spelled_seconds};
pub use notation::{Times, read_time, serial_day};
pub use number::{Number, unambiguous};
pub use time::Moment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Nothing,
    Number,
    Time,
    Day,
    Text,
}

impl Class {
    pub fn of(cell: &str) -> Self {
        if is_nothing(cell) {
            Self::Nothing
        } else if is_number(cell) {
            Self::Number
        } else if Day::parse(cell).is_some() {
            Self::Day
        } else if Moment::parse(cell)
            .is_some_and(|moment| moment.date.is_none_or(|date| Day::parse(&date).is_some()))
        {
            Self::Time
        } else {
            Self::Text
        }
    }
}

/// A blank, a dash, or a word that reports use for them.
pub fn is_nothing(cell: &str) -> bool {
    const WORDS: [&str; 8] = ["n/a", "na", "null", "none", "nil", "closed", "geschlossen", "fermé"];
    if cell.as_bytes().first().is_some_and(u8::is_ascii_digit) {
        return false;
    }
    cell.chars().all(|c| matches!(c, '-' | '–' | '—' | '−'))
        || WORDS.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

pub fn is_number(cell: &str) -> bool {
    Number::parse(cell).is_some()
}

pub fn has_digit(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
}
