//! Times and amounts of work as they appear in advice.

use shiftline_model::Scenario;
use shiftline_model::words::{count, listed, number};

/// `18:00 to 22:00`, for `steps` steps that may wrap round.
pub(crate) fn from_to(scenario: &Scenario, first: usize, steps: usize) -> String {
    let end = first + steps;
    let end = if scenario.is_cyclic() { end % scenario.steps().count } else { end };
    format!("{} to {}", scenario.when_step(first), scenario.when_step(end))
}

/// The steps of these periods.
pub(crate) fn steps_of(scenario: &Scenario, periods: &[usize]) -> Vec<usize> {
    periods.iter().flat_map(|&period| scenario.steps().of_period(period)).collect()
}

/// `from 07:00 to 09:00 and from 12:00 to 13:00`, for steps in order; long lists are cut short.
pub(crate) fn times(scenario: &Scenario, steps: &[usize]) -> String {
    let runs: Vec<&[usize]> = steps.chunk_by(|a, b| a + 1 == *b).collect();
    let words = |run: &&[usize]| format!("from {}", from_to(scenario, run[0], run.len()));
    let mut parts: Vec<String> = runs.iter().take(3).map(words).collect();
    if runs.len() > 3 {
        parts.push(format!("at {}", count(runs.len() as u64 - 3, "other time", "other times")));
    }
    listed(&parts)
}

/// A plan's shortage: `36 person-hours` or, with demand by shift, `3 shifts`.
pub(crate) fn shortage(scenario: &Scenario, shortage: u64) -> String {
    if scenario.cells().is_empty() {
        work(scenario.period_minutes(), shortage)
    } else {
        count(shortage, "shift", "shifts")
    }
}

/// So many people for `minutes` each, as a bare number in the unit of [`work`].
pub(crate) fn work_number(minutes: u32, people: u64) -> String {
    number(in_unit(minutes, people).0)
}

/// `36 person-hours`, or person-minutes where hours would need rounding.
pub(crate) fn work(minutes: u32, people: u64) -> String {
    let (amount, unit) = in_unit(minutes, people);
    format!("{} person-{unit}{}", number(amount), if amount == 1.0 { "" } else { "s" })
}

fn in_unit(minutes: u32, people: u64) -> (f64, &'static str) {
    let total = people as f64 * f64::from(minutes);
    if minutes.is_multiple_of(3) { (total / 60.0, "hour") } else { (total, "minute") }
}
