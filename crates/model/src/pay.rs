//! What one person on one crew costs.

use crate::file::{Pay, ScenarioFile, Shift};
use crate::weekly::Weekly;
use crate::{Clock, MINUTES_PER_DAY, ShiftType, Steps, Weekday};

impl Pay {
    /// Internal. When the night premium starts and ends: 22:00 to 06:00 unless given.
    #[doc(hidden)]
    pub fn night(&self) -> (Clock, Clock) {
        (
            self.night_from.unwrap_or(Clock::from_minutes(22 * 60)),
            self.night_to.unwrap_or(Clock::from_minutes(6 * 60)),
        )
    }
}

impl Shift {
    /// Internal. Its shortest length less its unpaid breaks.
    #[doc(hidden)]
    pub fn paid_minutes(&self) -> u32 {
        self.paid_in(self.minutes)
    }

    /// Internal. A length less the unpaid breaks that it takes.
    #[doc(hidden)]
    pub fn paid_in(&self, minutes: u32) -> u32 {
        let unpaid = self.breaks.iter().filter(|rule| rule.is_taken_in(minutes) && !rule.is_paid());
        unpaid.fold(minutes, |paid, rule| paid.saturating_sub(rule.minutes))
    }
}

pub(crate) struct PayTable<'a> {
    file: &'a ScenarioFile,
    steps: &'a Steps,
    night: Weekly,
    weekend: Weekly,
}

impl<'a> PayTable<'a> {
    pub(crate) fn new(file: &'a ScenarioFile, steps: &'a Steps) -> Self {
        let (from, to) = file.pay.night();
        let at_night = |minute| from.until(Clock::from_minutes(minute)) < from.until(to);
        let at_weekend = |minute| Weekday::default().after(minute / MINUTES_PER_DAY).is_weekend();
        Self {
            file,
            steps,
            night: Weekly::new(file, at_night),
            weekend: Weekly::new(file, at_weekend),
        }
    }

    /// Unpaid breaks come off at the shift's average rate, so the cost does not depend on when they are taken.
    pub(crate) fn cost(&self, kind: &ShiftType, start: usize, own_rate: Option<f64>) -> f64 {
        let (shift, pay) = (&self.file.shifts[kind.shift], &self.file.pay);
        if let Some(cost) = shift.cost {
            return cost;
        }
        let paid_hours = f64::from(kind.paid_minutes) / 60.0;
        let (start, minutes) = (self.steps.minute(start), self.steps.duration(kind.length));
        let share = |times: &Weekly| f64::from(times.count(start, minutes)) / f64::from(minutes);
        let premium =
            share(&self.night) * pay.night_premium + share(&self.weekend) * pay.weekend_premium;
        match own_rate.or(shift.hourly_rate).or(pay.hourly_rate) {
            None if premium == 0.0 && self.file.team.is_none() => paid_hours,
            rate => {
                (rate.unwrap_or(1.0) * paid_hours * (1.0 + premium) * 100.0 + 1e-6).round() / 100.0
            }
        }
    }
}
