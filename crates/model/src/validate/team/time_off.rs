//! How leave and sickness lower the least that a person must work.

use crate::file::Unavailable;
use crate::{Booking, Person, Scenario, Team};

const WORKING_WEEK: u32 = 5;

/// Each day of leave on a weekday that they can work counts as their usual working day.
pub(super) fn count_leave(scenario: &Scenario, rules: &[Unavailable], person: &mut Person) {
    let whole_days = || rules.iter().filter(|rule| rule.from.is_none());
    let can_work = |day: usize| {
        let weekday = scenario.weekday(day as u32);
        whole_days().all(|rule| !rule.weekdays.contains(&weekday))
    };
    let mut is_leave = vec![false; scenario.rota_days()];
    for &day in whole_days().filter(|rule| rule.leave).flat_map(|rule| &rule.days) {
        is_leave[day as usize] = true;
    }
    let usual_days = ((0..7).filter(|&day| can_work(day)).count() as u32)
        .min(person.max_week_days.unwrap_or(WORKING_WEEK).min(WORKING_WEEK))
        .max(1);
    let lowered = |least: u32, taken: u32, of: u32| {
        (u64::from(least) * u64::from(of.saturating_sub(taken)) / u64::from(of)) as u32
    };
    let mut taken_in_all = 0;
    for (least, week) in person.min_week_minutes.iter_mut().zip(scenario.weeks()) {
        let taken = week.filter(|&day| is_leave[day] && can_work(day)).count() as u32;
        *least = lowered(*least, taken, usual_days);
        taken_in_all += taken.min(usual_days);
    }
    person.min_minutes =
        lowered(person.min_minutes, 7 * taken_in_all, usual_days * is_leave.len() as u32);
}

/// The shift lost counts as worked towards the person's minimums.
pub(super) fn excuse(scenario: &Scenario, person: &mut Person, day: usize, lost: Option<&Booking>) {
    let Some(week) = scenario.weeks().iter().position(|week| week.contains(&day)) else { return };
    person.is_away[day] = true;
    person.fixed.retain(|choice| choice.day != day);
    let lost = lost.and_then(|row| scenario.crew_of(row));
    let minutes = lost.map_or(0, |crew| scenario.crew_times(crew).paid);
    person.min_minutes = person.min_minutes.saturating_sub(minutes);
    person.min_week_minutes[week] = person.min_week_minutes[week].saturating_sub(minutes);
}

/// The sick days of the kept rota are absences too.
pub(super) fn count_sickness(scenario: &Scenario, team: &mut Team) {
    let Some(rota) = scenario.file().kept_rota() else { return };
    for person in &mut team.people {
        let Some(line) = rota.line(&person.name).filter(|it| !it.sick.is_empty()) else { continue };
        (person.min_days_in_a_row, person.min_days_off_in_a_row) = (1, 1);
        for day in (0..scenario.rota_days()).filter(|&day| line.is_sick(day)) {
            // A day on which they were away already has been counted.
            let lost = rota.shift(&line.days, day).filter(|_| !person.is_away[day]);
            let lost = lost.map(|shift| shift.booking(scenario.file(), &line.person, day));
            person.published.get_mut(day).map(Option::take);
            excuse(scenario, person, day, lost.as_ref());
        }
    }
}
