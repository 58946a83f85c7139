//! Everyone's shifts, or one person's, as a calendar that a later export updates.
//!
//! Each part of a split shift is an event of its own, so that the gap stays free.

mod content_lines;
mod events;

use std::collections::{BTreeMap, BTreeSet};

use shiftline_model::words::{first_few, quoted};
use shiftline_model::{Clock, Problem, Scenario};

use super::{Counted, Person};
use crate::{ExportOptions, PersonalRota};
use events::{Event, Settings};

pub(super) fn write(plan: &Counted, options: &ExportOptions) -> Result<Vec<u8>, Problem> {
    if let Some(person) = &options.person {
        check_person(plan.scenario, person)?;
        let kept = plan.scenario.file().kept_rota();
        let rota = PersonalRota::new(plan.scenario, plan.bookings, kept, person, options);
        return personal_calendar(&rota);
    }
    if plan.counts.staff == 0 {
        return Err(Problem::new("", "Nobody works in this plan, so a calendar would be empty."));
    }
    let people: Vec<Person> = plan.people().collect();
    let (mut events, mut shifts_on_day) = (Vec::new(), BTreeMap::new());
    for Person { name, shift } in &people {
        for part in shift.parts() {
            // The key is the shift's number within its day, and not its crew or its name: a new
            // plan then moves the events that are there.
            let number = shifts_on_day.entry(shift.day()).and_modify(|it| *it += 1).or_insert(1);
            let title = format!("{name}: {}", shift.name);
            events.push(Event { key: number.to_string(), title, shift, part, is_cancelled: false });
        }
    }
    let settings = Settings {
        first_date: plan.date,
        starts_at: plan.clock(0),
        time_zone: options.time_zone.as_deref(),
        id: &options.calendar_id_for(plan.scenario),
        exported_at: options.exported_at,
    };
    events::write(&settings, &events)
}

/// Internal. Refuses a name that is not in the team.
pub fn check_person(scenario: &Scenario, person: &str) -> Result<(), Problem> {
    let advice = match scenario.team().map(|team| &team.people) {
        Some(people) if people.iter().any(|it| it.name == person) => return Ok(()),
        Some(people) => {
            let names = first_few(people.iter().map(|it| quoted(&it.name)), "other", "others");
            format!("{} is not in the team, which has {names}. Give one of those.", quoted(person))
        }
        None => "Only a rota has a calendar for each person. Give the scenario a team.".into(),
    };
    Err(Problem::new("person", advice))
}

/// Internal. One person's calendar. An event is known by its person and day, so a changed shift
/// takes the place of the old one, and one that was taken away is cancelled.
pub fn personal_calendar(rota: &PersonalRota) -> Result<Vec<u8>, Problem> {
    if !rota.is_sound() {
        return Err(Problem::new("", "These shifts are damaged. Ask for them again."));
    }
    let person = rota.person_id();
    let place = Some(rota.title.trim()).filter(|title| !title.is_empty());
    let (mut events, mut parts_on_day) = (Vec::new(), BTreeMap::new());
    let mut cancelled = BTreeSet::new();
    let title = |name: &str| place.map_or(name.to_owned(), |place| format!("{name} ({place})"));
    for shift in &rota.shifts {
        for part in shift.parts() {
            let number = parts_on_day.entry(shift.day()).and_modify(|it| *it += 1).or_insert(1);
            let key = format!("{person}.{number}");
            events.push(Event { key, title: title(&shift.name), shift, part, is_cancelled: false });
        }
    }
    for shift in &rota.former_shifts {
        let replaced = parts_on_day.get(&shift.day()).copied().unwrap_or(0);
        for (number, part) in (1..).zip(shift.parts()).skip(replaced) {
            if cancelled.insert((shift.day(), number)) {
                let key = format!("{person}.{number}");
                let title = format!("Cancelled: {}", title(&shift.name));
                events.push(Event { key, title, shift, part, is_cancelled: true });
            }
        }
    }
    if events.is_empty() {
        let name = quoted(&rota.person);
        let message = format!("{name} has no shift in this rota, so a calendar would be empty.");
        return Err(Problem::new("", message));
    }
    let settings = Settings {
        first_date: rota.first_date,
        starts_at: Clock::from_minutes(rota.starts_at),
        time_zone: rota.time_zone.as_deref(),
        id: &rota.calendar_id,
        exported_at: rota.made_at,
    };
    events::write(&settings, &events)
}
