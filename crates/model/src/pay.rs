//! What one person on one crew costs.

use crate::file::{Pay, ScenarioFile, Shift};
use crate::{Clock, MINUTES_PER_DAY};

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
    /// Internal. Its length less its unpaid breaks.
    #[doc(hidden)]
    pub fn paid_minutes(&self) -> u32 {
        let unpaid = self.breaks.iter().filter(|rule| rule.unpaid);
        unpaid.fold(self.minutes, |paid, rule| paid.saturating_sub(rule.minutes))
    }
}

pub(crate) struct PayTable<'a> {
    file: &'a ScenarioFile,
    /// The premiums of all minutes before each period, over two horizons so that a shift can wrap.
    premium_before: Vec<f64>,
}

impl<'a> PayTable<'a> {
    pub(crate) fn new(file: &'a ScenarioFile) -> Self {
        let horizon = file.periods() as u32 * file.period_minutes;
        let (night_from, night_to) = file.pay.night();
        let premium = |minute: u32| {
            let minute = file.starts_at.minutes() + minute;
            let at_night =
                night_from.until(Clock::from_minutes(minute)) < night_from.until(night_to);
            let weekday = file.first_weekday.unwrap_or_default().after(minute / MINUTES_PER_DAY);
            f64::from(at_night) * file.pay.night_premium
                + f64::from(weekday.is_weekend()) * file.pay.weekend_premium
        };
        let mut premium_before = vec![0.0];
        let mut total = 0.0;
        for start in (0..2 * horizon).step_by(file.period_minutes as usize) {
            total += (start..start + file.period_minutes).map(premium).sum::<f64>();
            premium_before.push(total);
        }
        Self { file, premium_before }
    }

    /// Unpaid breaks come off at the shift's average rate, so the cost does not depend on when they are taken.
    pub(crate) fn cost(&self, shift: &Shift, start: usize, own_rate: Option<f64>) -> f64 {
        if let Some(cost) = shift.cost {
            return cost;
        }
        let paid_hours = f64::from(shift.paid_minutes()) / 60.0;
        let end = start + (shift.minutes / self.file.period_minutes) as usize;
        let premium =
            (self.premium_before[end] - self.premium_before[start]) / f64::from(shift.minutes);
        match own_rate.or(shift.hourly_rate).or(self.file.pay.hourly_rate) {
            None if premium == 0.0 && self.file.team.is_none() => paid_hours,
            rate => {
                (rate.unwrap_or(1.0) * paid_hours * (1.0 + premium) * 100.0 + 1e-6).round() / 100.0
            }
        }
    }
}
