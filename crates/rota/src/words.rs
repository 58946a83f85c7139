//! Internal. Days, hours and shifts as a rota's sentences name them.

use shiftline_model::words::{count, duration, one_line, quoted};
use shiftline_model::{Booking, Choice, MINUTES_PER_DAY, Scenario};

/// `Tue`, `Tue of week 2`, or `Tue 3 Mar` if the scenario has dates.
///
/// Files count days from 0 and people from 1, so no day is named by its number.
pub fn day(scenario: &Scenario, day: usize) -> String {
    let weekday = scenario.weekday(day as u32).short_name();
    if let Some(date) = scenario.file().first_date.and_then(|first| first.after(day as i32)) {
        return format!("{weekday} {}", date.day_and_month());
    }
    if scenario.rota_days() <= 7 {
        return weekday.to_owned();
    }
    format!("{weekday} of week {}", (day + scenario.weekday(0).days_after_monday()) / 7 + 1)
}

/// `1 hour`, `38 hours`, `7 h 30 min`.
pub fn hours(minutes: u32) -> String {
    match minutes % 60 {
        0 => count((minutes / 60).into(), "hour", "hours"),
        _ => duration(minutes),
    }
}

/// `1 day`, `5 days`.
pub fn days(days: u32) -> String {
    count(days.into(), "day", "days")
}

/// `08:00–16:00`, for minutes after the horizon starts.
pub fn clocks(scenario: &Scenario, from: i32, to: i32) -> String {
    format!("{}–{}", scenario.clock_at(from), scenario.clock_at(to))
}

/// `Early 06:00–14:00`.
pub fn shift(scenario: &Scenario, booking: &Booking) -> String {
    let times = match scenario.crew_of(booking).map(|crew| scenario.crew_times(crew)) {
        Some(times) => clocks(scenario, times.start, times.end()),
        None => scenario.clock_at(booking.start).to_string(),
    };
    format!("{} {times}", one_line(&booking.shift))
}

/// `the fixed "Early" at 06:00 on Tue`.
pub(crate) fn fixed(scenario: &Scenario, choice: &Choice) -> String {
    let name = choice.shift.map(|shift| quoted(&scenario.file().shifts[shift].name));
    let length = choice.minutes.map(|minutes| format!(" of {}", hours(minutes)));
    let start = choice.start.map(|start| format!(" at {}", scenario.clock_at(start as i32)));
    let shift: String = [name, length, start].into_iter().flatten().collect();
    format!("the fixed {shift} on {}", day(scenario, choice.day))
}

/// `Tue 07:00`, for minutes after the horizon starts. Its day is the calendar's.
pub(crate) fn moment(scenario: &Scenario, minute: u32) -> String {
    let calendar_day = (scenario.file().starts_at.minutes() + minute) / MINUTES_PER_DAY;
    format!("{} {}", day(scenario, calendar_day as usize), scenario.clock_at(minute as i32))
}
