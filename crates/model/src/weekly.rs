//! Times that come round every week: nights, weekends and opening hours.

use crate::file::ScenarioFile;
use crate::{MINUTES_PER_DAY, Weekday};

const DAY: usize = MINUTES_PER_DAY as usize;
const WEEK: usize = 7 * DAY;

/// Some of the minutes of every week.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Weekly {
    /// How many of them come before each minute, from Monday 00:00.
    before: Vec<u32>,
    /// The minute of the week at which the horizon starts.
    origin: i64,
}

impl Weekly {
    /// The minutes that pass the test, which gets each as minutes after Monday 00:00.
    pub fn new(file: &ScenarioFile, test: impl Fn(u32) -> bool) -> Self {
        let mut before = vec![0; WEEK + 1];
        for minute in 0..WEEK {
            before[minute + 1] = before[minute] + u32::from(test(minute as u32));
        }
        let origin = file.weekday().days_after_monday() * DAY + file.starts_at.minutes() as usize;
        Self { before, origin: origin as i64 }
    }

    /// The opening hours; every minute if there are none.
    pub fn opening_hours(file: &ScenarioFile) -> Self {
        let every_day: Vec<Weekday> = (0..7).map(|day| Weekday::default().after(day)).collect();
        // Over two weeks, since Sunday's hours may run into Monday.
        let mut open = vec![0_i32; 2 * WEEK];
        for hours in &file.opening_hours {
            let minutes = match hours.from.until(hours.to) {
                0 => DAY,
                minutes => minutes as usize,
            };
            for weekday in hours.weekdays.as_ref().unwrap_or(&every_day) {
                let opens = weekday.days_after_monday() * DAY + hours.from.minutes() as usize;
                open[opens] += 1;
                open[opens + minutes] -= 1;
            }
        }
        (1..open.len()).for_each(|minute| open[minute] += open[minute - 1]);
        let is_open = |minute: usize| open[minute] + open[minute + WEEK] > 0;
        Self::new(file, |minute| file.opening_hours.is_empty() || is_open(minute as usize))
    }

    /// How many of the `minutes` from `start`, which counts from the start of the horizon.
    pub fn count(&self, start: i32, minutes: u32) -> u32 {
        let before = |minute: i64| {
            let (weeks, rest) = (minute.div_euclid(WEEK as i64), minute.rem_euclid(WEEK as i64));
            weeks * i64::from(self.before[WEEK]) + i64::from(self.before[rest as usize])
        };
        let first = self.origin + i64::from(start);
        (before(first + i64::from(minutes)) - before(first)) as u32
    }

    /// Whether it has every one of those minutes.
    pub fn holds(&self, start: i32, minutes: u32) -> bool {
        self.count(start, minutes) == minutes
    }
}
