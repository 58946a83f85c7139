//! What counts as a night and as a person's contract, alike for the search and for the figures.

use shiftline_model::{CrewTimes, MINUTES_PER_DAY, Person, Scenario};

/// A shift with at least this many minutes in the scenario's night is a night shift.
const NIGHT_MINUTES: u32 = 180;

pub(crate) fn is_night(scenario: &Scenario, shift: &CrewTimes) -> bool {
    let (from, to) = scenario.file().pay.night();
    let night = from.until(to);
    // The minutes of night in a time that begins as a night does.
    let nights_in =
        |time: u32| time / MINUTES_PER_DAY * night + (time % MINUTES_PER_DAY).min(night);
    let before = from.until(scenario.clock_at(shift.start));
    nights_in(before + shift.minutes) - nights_in(before) >= NIGHT_MINUTES
}

/// Their `min_minutes`, or else the sum of their `min_week_minutes`; 0 if they have neither.
pub(crate) fn contract_minutes(person: &Person) -> u32 {
    match person.min_minutes {
        0 => person.min_week_minutes.iter().copied().fold(0, u32::saturating_add),
        minutes => minutes,
    }
}
