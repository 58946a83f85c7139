//! Finding a place for one shift: on another day, or after its shift type has changed.

use shiftline_model::{Booking, BreakTimes, CrewTimes, MINUTES_PER_DAY, Scenario};

/// The crews of one of the file's `shifts` that belong to a rota day.
pub fn crews_on(scenario: &Scenario, shift: usize, day: usize) -> impl Iterator<Item = usize> {
    let start = move |crew: usize| scenario.steps().minute(scenario.crews()[crew].start);
    let day_of = move |crew| (start(crew).max(0).unsigned_abs() / MINUTES_PER_DAY) as usize;
    scenario.crews_of(shift).filter(move |&crew| day_of(crew) == day)
}

/// The crew of that type and day whose ends are nearest to `start` and `end`, in minutes after the
/// horizon starts.
pub fn nearest_crew(
    scenario: &Scenario,
    shift: usize,
    day: usize,
    (start, end): (i32, i32),
) -> Option<usize> {
    crews_on(scenario, shift, day).min_by_key(|&crew| {
        let times = scenario.crew_times(crew);
        u64::from(times.start.abs_diff(start)) + u64::from(times.end().abs_diff(end))
    })
}

/// One person in the crew, with their breaks where the fewest are missed, given who is `on_duty` without them.
pub fn with_quiet_breaks(scenario: &Scenario, crew: usize, on_duty: &[u64]) -> Booking {
    let (times, step) = (scenario.crew_times(crew), scenario.step_minutes() as usize);
    let lack = |minute: u32| {
        let minute = usize::try_from(times.start + minute as i32).ok()?;
        let period = minute / scenario.period_minutes() as usize;
        let period = if scenario.is_cyclic() { period % scenario.periods() } else { period };
        Some(u64::from(*scenario.required().get(period)?).saturating_sub(*on_duty.get(period)?))
    };
    let missed = |breaks: &Vec<u32>| -> u64 {
        let away = |(&from, rule): (&u32, &BreakTimes)| (from..from + rule.minutes).step_by(step);
        breaks.iter().zip(&times.breaks).flat_map(away).filter_map(lack).sum()
    };
    let choices = delays(scenario, &times).map(|delay| delayed_breaks(&times, delay));
    scenario.booking(crew, choices.min_by_key(missed).unwrap_or_default())
}

/// In minutes, up to the widest window of a break.
pub(super) fn delays(scenario: &Scenario, times: &CrewTimes) -> impl Iterator<Item = u32> + use<> {
    let widest = times.breaks.iter().map(|rule| rule.latest - rule.earliest).max().unwrap_or(0);
    (0..=widest).step_by(scenario.step_minutes() as usize)
}

/// The earliest starts keep the gaps between breaks, and so do all of them delayed alike.
pub(super) fn delayed_breaks(times: &CrewTimes, delay: u32) -> Vec<u32> {
    times.breaks.iter().map(|rule| (rule.earliest + delay).min(rule.latest)).collect()
}
