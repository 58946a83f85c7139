//! The grid of time on which shifts are planned, which may be finer and longer than the demand's.

use std::ops::Range;

use crate::file::{BreakTime, ScenarioFile};
use crate::{Clock, Scenario};

/// Internal. Equal steps that run from the first start of any crew to the last end.
///
/// If every time lies on the periods and no shift overhangs, the steps are the periods.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Steps {
    /// The length of one.
    pub minutes: u32,
    pub per_period: usize,
    /// Those that the demand covers. Nothing is needed or limited in the others.
    pub horizon: Range<usize>,
    pub count: usize,
}

impl Steps {
    /// The steps that hold the horizon and these minutes, which count from its start.
    pub(crate) fn new(file: &ScenarioFile, minutes: u32, worked: Range<i32>) -> Self {
        let per_period = (file.period_minutes / minutes) as usize;
        let steps = |time: i32| (time.max(0).unsigned_abs() / minutes) as usize;
        let first = steps(-worked.start);
        let horizon = first..first + file.periods() * per_period;
        Self { minutes, per_period, count: horizon.end.max(first + steps(worked.end)), horizon }
    }

    /// That many steps, in minutes.
    pub fn duration(&self, steps: usize) -> u32 {
        steps as u32 * self.minutes
    }

    /// When a step starts, in minutes after the horizon does.
    pub fn minute(&self, step: usize) -> i32 {
        self.duration(step) as i32 - self.duration(self.horizon.start) as i32
    }

    /// The step that starts at that minute, if one would.
    pub fn starting_at(&self, minute: i32) -> Option<usize> {
        let minutes = u32::try_from(minute.checked_sub(self.minute(0))?).ok()?;
        minutes.is_multiple_of(self.minutes).then_some((minutes / self.minutes) as usize)
    }

    /// The steps of a period.
    pub fn of_period(&self, period: usize) -> Range<usize> {
        let first = self.horizon.start + period * self.per_period;
        first..first + self.per_period
    }

    /// The period that holds a step of the horizon.
    pub fn period(&self, step: usize) -> usize {
        (step - self.horizon.start) / self.per_period
    }
}

#[doc(hidden)]
impl Scenario {
    /// Internal. The steps in which [`Self::shift_types`] and [`Self::crews`] count.
    pub fn steps(&self) -> &Steps {
        &self.steps
    }

    /// Internal. Whether a step lies in the horizon and the opening hours, so that its cover counts.
    pub fn is_open(&self, step: usize) -> bool {
        self.steps.horizon.contains(&step)
            && self.is_open_for(self.steps.minute(step), self.steps.minutes)
    }

    /// Internal. Whether the opening hours hold `minutes` from `start`, which counts from the start of the horizon.
    pub fn is_open_for(&self, start: i32, minutes: u32) -> bool {
        self.opening_hours.holds(start, minutes)
    }

    /// Internal. Whether all of a period lies outside the opening hours.
    pub fn is_closed(&self, period: usize) -> bool {
        self.opening_hours.count(self.minutes(period) as i32, self.period_minutes()) == 0
    }

    /// Internal. What these requirements, one for each period, ask of each step.
    pub fn by_step(&self, required: &[u32]) -> Vec<u32> {
        let needed = |step| if self.is_open(step) { required[self.steps.period(step)] } else { 0 };
        (0..self.steps.count).map(needed).collect()
    }
}

/// The longest step on which the periods and every time of the file lie.
pub(crate) fn step_minutes(file: &ScenarioFile) -> u32 {
    let offset = |clock: Clock| file.starts_at.until(clock);
    let mut times: Vec<u32> = Vec::new();
    times.extend(file.opening_hours.iter().flat_map(|hours| [hours.from, hours.to].map(offset)));
    for shift in file.shifts.iter().take(crate::MAX_SHIFT_TYPES) {
        times.extend(shift.starts.clocks().into_iter().map(offset));
        times.extend(shift.lengths().take(2));
        times.extend([shift.handover_minutes, shift.min_gap_minutes]);
        times.extend(shift.max_gap_minutes);
        for rule in &shift.breaks {
            times.extend([rule.minutes, rule.latest_before_end.unwrap_or(0)]);
            times.extend([rule.opens(), rule.closes()].map(|time| match time {
                BreakTime::After(minutes) => minutes,
                BreakTime::At(clock) => offset(clock),
            }));
        }
    }
    times.into_iter().fold(file.period_minutes, common_divisor)
}

/// Internal. The greatest one; that of 0 and a number is the number.
pub fn common_divisor(one: u32, other: u32) -> u32 {
    if other == 0 { one } else { common_divisor(other, one % other) }
}
