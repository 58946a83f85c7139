//! Names by days, a week at a time.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use shiftline_model::words::one_line;
use shiftline_model::{Booking, CrewTimes, Scenario};
use shiftline_rota::words::clocks;

use crate::table::{Align, table};

const DAY_OFF: &str = "-";
const AWAY: &str = "away";

/// A table for each week, with a row for each of these people of the team.
pub(super) fn weeks(scenario: &Scenario, bookings: &[Booking], shown: &[usize]) -> Vec<String> {
    let Some(team) = scenario.team().filter(|_| !shown.is_empty()) else { return Vec::new() };
    let worked: Vec<(&str, CrewTimes)> = bookings
        .iter()
        .filter_map(|row| {
            Some((row.person.as_deref()?, scenario.crew_times(scenario.crew_of(row)?)))
        })
        .collect();
    let label = labeller(scenario, worked.iter().map(|(_, times)| times));
    let cells: BTreeMap<_, _> =
        worked.iter().map(|(name, times)| ((*name, times.day()), times)).collect();
    let mut lines = Vec::new();
    for (week, days) in scenario.weeks().into_iter().enumerate() {
        let row = |&index: &usize| {
            let person = &team.people[index];
            let cell = |day| match cells.get(&(person.name.as_str(), day)) {
                Some(times) => label(times),
                None => (if person.is_away[day] { AWAY } else { DAY_OFF }).to_owned(),
            };
            [one_line(&person.name)].into_iter().chain(days.clone().map(cell)).collect()
        };
        let rows = [heading(scenario, week, days.clone())].into_iter().chain(shown.iter().map(row));
        lines.push(String::new());
        lines.extend(table(&rows.collect::<Vec<_>>(), Align::Left));
    }
    lines
}

/// The corner says how files and flags number these days.
fn heading(scenario: &Scenario, week: usize, days: Range<usize>) -> Vec<String> {
    let numbers = match days.len() {
        1 => format!("day {}", days.start),
        _ => format!("days {}–{}", days.start, days.end - 1),
    };
    let title = |day: usize| match scenario.file().first_date {
        Some(_) => shiftline_rota::words::day(scenario, day),
        None => scenario.weekday(day as u32).short_name().to_owned(),
    };
    [format!("Week {} ({numbers})", week + 1)].into_iter().chain(days.map(title)).collect()
}

/// A shift goes by its type's name if that always means the same hours, and else by its hours.
fn labeller<'a>(
    scenario: &'a Scenario,
    worked: impl Iterator<Item = &'a CrewTimes>,
) -> impl Fn(&CrewTimes) -> String {
    let shifts = &scenario.file().shifts;
    let hours = |times: &CrewTimes| clocks(scenario, times.start, times.end());
    let is_plain: Vec<bool> =
        shifts.iter().map(|it| it.starts.clocks().len() == 1 && !it.has_range()).collect();
    let mut types_at: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
    for times in worked.filter(|times| !is_plain[times.shift]) {
        types_at.entry(hours(times)).or_default().insert(times.shift);
    }
    move |times| {
        let name = one_line(&shifts[times.shift].name);
        match hours(times) {
            _ if is_plain[times.shift] => name,
            hours if types_at[&hours].len() > 1 => format!("{name} {hours}"),
            hours => hours,
        }
    }
}
