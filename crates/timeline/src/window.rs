use std::ops::Range;

use shiftline_model::{CrewTimes, MINUTES_PER_DAY, Scenario};

use crate::Summary;

/// The days in one picture, where a day has only a period or two.
const LONG_WINDOW_DAYS: usize = 28;

/// The periods that one picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    first: usize,
    length: usize,
}

impl Window {
    /// The horizon, 24 hours at a time; or all at once if it has too few periods to need that.
    /// Hours at either end in which every day is closed are left off.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        let (periods, per_day) =
            (scenario.periods(), (MINUTES_PER_DAY / scenario.period_minutes()) as usize);
        let length = match per_day {
            ..12 if periods <= 56 => periods,
            ..=2 => per_day * LONG_WINDOW_DAYS,
            _ => per_day,
        };
        let open = (0..periods).filter(|&period| !scenario.is_closed(period)).map(|it| it % length);
        let (from, to) =
            (open.clone().min().unwrap_or(0), open.max().map_or(length, |last| last + 1));
        (from..periods)
            .step_by(length)
            .map(|first| Self { first, length: (to - from).min(periods - first) })
            .collect()
    }

    /// Without the hours at either end in which, on every day, nobody is needed or at work.
    pub fn cropped(self, scenario: &Scenario, summary: &Summary) -> Self {
        let period = scenario.period_minutes() as usize;
        let (per_day, per_hour) = (MINUTES_PER_DAY as usize / period, (60 / period).max(1));
        if summary.crews.is_empty() || per_day < 12 {
            return self;
        }
        let is_busy = |&at: &usize| scenario.required()[at] > 0 || summary.recount.on_duty[at] > 0;
        let needed =
            (0..scenario.periods()).filter(is_busy).map(|at| at % per_day..at % per_day + 1);
        let worked = summary.crews.iter().map(|crew| {
            let start = crew.times.start.rem_euclid(MINUTES_PER_DAY as i32) as usize;
            let end = (start + crew.times.minutes as usize).div_ceil(period);
            // One that runs past the end of a day, or of a shorter horizon, shows at both edges.
            if end > per_day.min(scenario.periods()) { 0..per_day } else { start / period..end }
        });
        let busy = needed.chain(worked).reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        let (busy, day_start) = (busy.unwrap_or_default(), self.first / per_day * per_day);
        let first = self.first.max(day_start + busy.start / per_hour * per_hour);
        let end = self.periods().end.min(day_start + busy.end.next_multiple_of(per_hour));
        if first < end { Self { first, length: end - first } } else { self }
    }

    /// Its periods.
    pub fn periods(self) -> Range<usize> {
        self.first..self.first + self.length
    }

    /// Its minutes, counted from the start of the horizon.
    pub fn minutes(self, scenario: &Scenario) -> Range<i32> {
        scenario.minutes(self.first) as i32..scenario.minutes(self.first + self.length) as i32
    }

    /// The days that it lies in, which are stretches of 24 hours from the start of the horizon.
    pub(crate) fn days(self, scenario: &Scenario) -> Range<usize> {
        let per_day = (MINUTES_PER_DAY / scenario.period_minutes()) as usize;
        self.first / per_day..(self.first + self.length).div_ceil(per_day)
    }

    /// Its first day, if there are other windows to tell it from or the plan has dates.
    pub fn title(self, scenario: &Scenario) -> Option<String> {
        let is_needed = self.length < scenario.periods() || scenario.file().first_date.is_some();
        scenario.day_name_at(self.minutes(scenario).start).filter(|_| is_needed)
    }

    /// Whether a shift that starts at this minute is listed under it. One that begins before the
    /// horizon belongs to the first window.
    pub fn lists(self, scenario: &Scenario, start: i32) -> bool {
        self.minutes(scenario).contains(&start.max(0))
    }

    /// Where a crew starts, in minutes from the left edge, each time that it shows.
    /// A shift that passes the end of a repeating horizon shows again at its beginning.
    pub fn starts_of(self, scenario: &Scenario, crew: &CrewTimes) -> Vec<i32> {
        let shown = self.minutes(scenario);
        rounds(scenario, crew.start)
            .filter(|&start| start < shown.end && start + crew.minutes as i32 > shown.start)
            .map(|start| start - shown.start)
            .collect()
    }

    /// As [`Self::starts_of`], for a shift that is told in periods.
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

/// A start, after the same start one round earlier if the horizon repeats.
pub(crate) fn rounds(scenario: &Scenario, start: i32) -> impl Iterator<Item = i32> + use<> {
    let earlier = start - scenario.minutes(scenario.periods()) as i32;
    scenario.is_cyclic().then_some(earlier).into_iter().chain([start])
}
