//! Times and amounts of work as they appear in advice.

use shiftline_model::Scenario;
use shiftline_model::words::{count, listed, number};

/// `18:00 to 22:00`, for `periods` periods that may wrap round.
pub(crate) fn from_to(scenario: &Scenario, first: usize, periods: usize) -> String {
    let end = first + periods;
    let end = if scenario.is_cyclic() { end % scenario.periods() } else { end };
    format!("{} to {}", scenario.when(first), scenario.when(end))
}

/// `from 07:00 to 09:00 and from 12:00 to 13:00`, for periods in order; long lists are cut short.
pub(crate) fn times(scenario: &Scenario, periods: &[usize]) -> String {
    let runs: Vec<&[usize]> = periods.chunk_by(|a, b| a + 1 == *b).collect();
    let words = |run: &&[usize]| format!("from {}", from_to(scenario, run[0], run.len()));
    let mut parts: Vec<String> = runs.iter().take(3).map(words).collect();
    if runs.len() > 3 {
        parts.push(format!("at {}", count(runs.len() as u64 - 3, "other time", "other times")));
    }
    listed(&parts)
}

/// Person-periods as a bare number in the unit of [`work`].
pub(crate) fn work_number(scenario: &Scenario, person_periods: u64) -> String {
    number(in_unit(scenario, person_periods).0)
}

/// `36 person-hours`, or person-minutes where hours would need rounding.
pub(crate) fn work(scenario: &Scenario, person_periods: u64) -> String {
    let (amount, unit) = in_unit(scenario, person_periods);
    format!("{} person-{unit}{}", number(amount), if amount == 1.0 { "" } else { "s" })
}

fn in_unit(scenario: &Scenario, person_periods: u64) -> (f64, &'static str) {
    let minutes = person_periods as f64 * f64::from(scenario.period_minutes());
    if scenario.period_minutes().is_multiple_of(3) {
        (minutes / 60.0, "hour")
    } else {
        (minutes, "minute")
    }
}
