use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::Weekday;
use crate::words::quoted;

/// A calendar day in the years 1900 to 9999. Shown as `2026-03-02`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Date(time::Date);

impl Date {
    /// That day, if the calendar has it.
    pub fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let month = u8::try_from(month).ok()?.try_into().ok()?;
        let date =
            time::Date::from_calendar_date(year.try_into().ok()?, month, day.try_into().ok()?);
        Self::from_number(date.ok()?.to_julian_day())
    }

    /// Internal: the day with that [`Self::number`].
    #[doc(hidden)]
    pub fn from_number(number: i32) -> Option<Self> {
        time::Date::from_julian_day(number).ok().filter(|date| date.year() >= 1900).map(Self)
    }

    /// Internal: the Julian day number, which is one more each day and a multiple of 7 on Mondays.
    #[doc(hidden)]
    pub fn number(self) -> i32 {
        self.0.to_julian_day()
    }

    /// Internal: the day `days` later, if the calendar has it.
    #[doc(hidden)]
    pub fn after(self, days: i32) -> Option<Self> {
        Self::from_number(self.number().checked_add(days)?)
    }

    /// Internal: the day of the month.
    #[doc(hidden)]
    pub fn day(self) -> u32 {
        self.0.day().into()
    }

    /// Internal: the first day of the month after, if the calendar has it.
    #[doc(hidden)]
    pub fn first_of_next_month(self) -> Option<Self> {
        let (year, month, day) = self.0.to_calendar_date();
        self.after(i32::from(month.length(year) - day) + 1)
    }

    /// Internal: its year.
    #[doc(hidden)]
    pub fn year(self) -> u32 {
        self.0.year().unsigned_abs()
    }

    /// Internal: `2 Mar`.
    #[doc(hidden)]
    pub fn day_and_month(self) -> String {
        format!("{} {:.3}", self.0.day(), self.0.month().to_string())
    }

    /// Internal: `2 Mar 2026`.
    #[doc(hidden)]
    pub fn in_full(self) -> String {
        format!("{} {}", self.day_and_month(), self.0.year())
    }

    /// Internal: `2 Mar – 8 Mar 2026`.
    #[doc(hidden)]
    pub fn through(self, last: Self) -> String {
        if self == last {
            return self.in_full();
        }
        let first =
            if self.0.year() == last.0.year() { self.day_and_month() } else { self.in_full() };
        format!("{first} – {}", last.in_full())
    }

    /// The day of the week.
    pub fn weekday(self) -> Weekday {
        Weekday::default().after(self.number() as u32)
    }
}

impl FromStr for Date {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts: Vec<_> = text.trim().split('-').map(str::parse).collect();
        let date = match parts[..] {
            [Ok(year), Ok(month), Ok(day)] => Self::new(year, month, day),
            _ => None,
        };
        date.ok_or_else(|| {
            format!("{} cannot be used here. Give a date, such as 2026-03-02.", quoted(text))
        })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = self.0.to_calendar_date();
        write!(f, "{year}-{:02}-{day:02}", month as u8)
    }
}

impl From<Date> for String {
    fn from(date: Date) -> Self {
        date.to_string()
    }
}

impl TryFrom<String> for Date {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}
