use std::ops::Range;

use shiftline_model::{MINUTES_PER_DAY, Scenario};

/// The periods that one picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    first: usize,
    length: usize,
}

impl Window {
    /// The horizon, 24 hours at a time; or all at once if it has too few periods to need that.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        let (periods, per_day) =
            (scenario.periods(), (MINUTES_PER_DAY / scenario.period_minutes()) as usize);
        let length = if per_day < 12 && periods <= 56 { periods } else { per_day };
        (0..periods)
            .step_by(length)
            .map(|first| Self { first, length: length.min(periods - first) })
            .collect()
    }

    /// Its periods.
    pub fn periods(self) -> Range<usize> {
        self.first..self.first + self.length
    }

    /// Where a shift starts, in periods from the left edge, each time that it shows.
    /// A shift that passes the end of a repeating horizon shows again at its beginning.
    pub fn appearances(
        self,
        scenario: &Scenario,
        start: usize,
        length: usize,
    ) -> impl Iterator<Item = i64> + use<> {
        let start = start as i64 - self.first as i64;
        [start - scenario.periods() as i64, start]
            .into_iter()
            .filter(move |&start| start < self.length as i64 && start + length as i64 > 0)
    }
}
