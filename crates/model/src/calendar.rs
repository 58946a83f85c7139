//! The times of a scenario on the clock and in the calendar.
//!
//! Those that end in `_at` take minutes after the horizon starts, which are negative before it.

use crate::{Clock, Date, MINUTES_PER_DAY, Scenario, Weekday};

const DAY: i64 = MINUTES_PER_DAY as i64;

impl Scenario {
    /// That many periods, in minutes.
    pub fn minutes(&self, periods: usize) -> u32 {
        periods as u32 * self.period_minutes()
    }

    /// The time of day at which a period starts.
    pub fn clock(&self, period: usize) -> Clock {
        self.file.starts_at.after(self.minutes(period))
    }

    /// The calendar day in which a period starts; day 0 holds the first period.
    pub fn day(&self, period: usize) -> u32 {
        (self.file.starts_at.minutes() + self.minutes(period)) / MINUTES_PER_DAY
    }

    /// The weekday of a calendar day.
    pub fn weekday(&self, day: u32) -> Weekday {
        self.file.weekday().after(day)
    }
}

#[doc(hidden)]
impl Scenario {
    /// Internal. The time of day.
    pub fn clock_at(&self, minute: i32) -> Clock {
        self.file.starts_at.after(i64::from(minute).rem_euclid(DAY) as u32)
    }

    /// Internal. The calendar day; day 0 holds the first period.
    pub fn day_at(&self, minute: i32) -> i32 {
        (i64::from(self.file.starts_at.minutes()) + i64::from(minute)).div_euclid(DAY) as i32
    }

    /// Internal. The weekday.
    pub fn weekday_at(&self, minute: i32) -> Weekday {
        self.weekday(self.day_at(minute).rem_euclid(7).unsigned_abs())
    }

    /// Internal. The date, if the scenario has a `first_date`.
    pub fn date_at(&self, minute: i32) -> Option<Date> {
        self.file.first_date?.after(self.day_at(minute))
    }

    /// Internal. What to put before a clock time to tell days apart: `Tue 3 Mar` or, without
    /// dates, `Tue`, `Tue (day 9)`, or nothing within one day.
    pub fn day_name_at(&self, minute: i32) -> Option<String> {
        let name = self.weekday_at(minute).short_name();
        match (self.date_at(minute), self.minutes(self.periods()).div_ceil(MINUTES_PER_DAY)) {
            (Some(date), _) => Some(format!("{name} {}", date.day_and_month())),
            (None, 0..=1) => None,
            (None, 2..=7) => Some(name.to_owned()),
            (None, _) => Some(format!("{name} (day {})", self.day_at(minute) + 1)),
        }
    }

    /// Internal. A time for a message: `07:00`, or `Tue 07:00` in a horizon of several days.
    pub fn when_at(&self, minute: i32) -> String {
        let clock = self.clock_at(minute);
        match self.day_name_at(minute) {
            _ if self.day_at(minute) == -1 && self.file.first_date.is_none() => {
                format!("{clock} the day before")
            }
            Some(day) => format!("{day} {clock}"),
            None => clock.to_string(),
        }
    }

    /// Internal. [`Self::day_name_at`] the start of a period.
    pub fn day_name(&self, period: usize) -> Option<String> {
        self.day_name_at(self.minutes(period) as i32)
    }

    /// Internal. [`Self::when_at`] the start of a period.
    pub fn when(&self, period: usize) -> String {
        self.when_at(self.minutes(period) as i32)
    }

    /// Internal. [`Self::when_at`] the start of a step.
    pub fn when_step(&self, step: usize) -> String {
        self.when_at(self.steps.minute(step))
    }
}
