//! What one cell says, in the spellings that people and reports use.

mod day;
mod duration;
mod number;
mod time;

pub use day::{Day, Form};
pub use duration::{Duration, spelled_seconds};
pub use number::{Number, unambiguous};
pub use time::Moment;

/// Longer text is no number, time or day.
const LONGEST: usize = 80;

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

/// The leading digits, and what follows them.
fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The leading letters, and what follows them.
fn split_letters(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()))
}
