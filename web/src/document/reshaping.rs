//! The user's changes to hours, days and period length. A run of them all start from the demand before
//! the first, so that going there and back loses nothing.

use std::rc::Rc;

use shiftline_model::file::ScenarioFile;
use shiftline_model::{Clock, MINUTES_PER_DAY};

use super::Document;
use super::horizon::{self, Horizon};

impl Document {
    /// Returns a sentence on how the demand was carried over.
    pub fn set_period(&mut self, period: u32) -> String {
        let sentence = horizon::period_sentence(&self.file, period);
        self.forget_periods();
        self.reshape(Horizon::of(&self.file).with_period(period));
        sentence
    }

    pub fn set_hours(&mut self, from: Clock, to: Clock) -> Result<(), String> {
        self.reshape(Horizon::of(&self.file).with_hours(from, to)?);
        Ok(())
    }

    /// Returns a sentence if there are days whose demand the user never gave.
    pub fn set_days(&mut self, days: u32) -> Option<String> {
        let now = Horizon::of(&self.file);
        if days == now.days() {
            return None;
        }
        if now.minutes < MINUTES_PER_DAY {
            // Hours that were closed on the way here stay closed.
            self.reshaped = None;
            self.file.demand.closed_when_empty = true;
        }
        let original = Horizon::of(&self.before_reshaping());
        let mut next = now.with_days(days);
        if days == 1 && original.days() == 1 {
            next = next.with_hours(original.starts_at, original.ends_at()).unwrap_or(next);
        }
        self.forget_periods();
        self.reshape(next);
        (days > original.days()).then(|| {
            "The new days repeat the demand that you had. Hours when you are closed need nobody.".into()
        })
    }

    fn reshape(&mut self, horizon: Horizon) {
        let original = self.before_reshaping();
        horizon::set_from(&mut self.file, horizon, &original);
        self.reshaped = Some(Rc::new([original, horizon::demand_alone(&self.file)]));
    }

    fn before_reshaping(&self) -> ScenarioFile {
        let now = horizon::demand_alone(&self.file);
        match self.reshaped.as_deref() {
            Some([original, latest]) if *latest == now => original.clone(),
            _ => now,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::adjust;
    use crate::document::examples::EXAMPLES;

    fn at(hour: u32) -> Clock {
        Clock::from_minutes(hour * 60)
    }

    #[test]
    fn changing_the_horizon_and_changing_it_back_loses_nothing() {
        let mut document = EXAMPLES[0].document();
        let demand = document.file.demand.clone();
        document.set_hours(at(8), at(0)).unwrap();
        document.set_period(240);
        document.set_period(60);
        document.set_hours(at(0), at(0)).unwrap();
        assert_eq!(document.file.demand, demand);
        horizon::set_value(&mut document.file.demand, 0, 1.0);
        document.set_days(2);
        assert_eq!(horizon::values(&document.file.demand)[24], 1.0);
    }

    #[test]
    fn opening_hours_and_fixed_crews_come_back_from_a_week() {
        let mut document = EXAMPLES[0].document();
        adjust::fix_crew(&mut document.file, 0, 8 * 60, Some(3));
        let place = |document: &Document| {
            (Horizon::of(&document.file), document.file.shifts[0].fixed_crews[0].start / 60)
        };
        document.set_hours(at(6), at(18)).unwrap();
        let day = Horizon { starts_at: at(6), period: 60, minutes: 12 * 60 };
        assert_eq!(place(&document), (day, 2));
        document.set_days(7);
        assert_eq!(
            place(&document),
            (Horizon { starts_at: at(0), minutes: 7 * 24 * 60, ..day }, 8)
        );
        assert!(document.file.demand.closed_when_empty);
        document.set_days(1);
        assert_eq!(place(&document), (day, 2));
    }
}
