//! The fields that only a rota uses. The page plans shifts without them, and must lose none of them.

use std::collections::BTreeMap;

use shiftline_model::file::{ScenarioFile, Terms};
use shiftline_model::{Booking, MINUTES_PER_DAY};

use super::horizon;

/// The file as a plan of shifts, on a horizon whose ends are those of its rota.
pub fn left_out(mut file: ScenarioFile) -> ScenarioFile {
    if file.team.is_none() {
        return file;
    }
    if file.previous.is_some() && horizon::minutes(&file).is_multiple_of(MINUTES_PER_DAY) {
        file.cyclic = Some(false);
    }
    // A rota's last shifts may run past its end.
    file.overhang |= !horizon::repeats(&file);
    copy(&ScenarioFile::default(), &mut file);
    file
}

/// Gives the team of `own` back to a file that was made from [`left_out`] of it.
pub fn put_back(own: &ScenarioFile, mut file: ScenarioFile) -> ScenarioFile {
    if own.team.is_some() {
        copy(own, &mut file);
        (file.cyclic, file.overhang) = (own.cyclic, own.overhang);
    }
    file
}

fn copy(from: &ScenarioFile, to: &mut ScenarioFile) {
    (to.team, to.team_rules) = (from.team.clone(), from.team_rules.clone());
    (to.previous, to.published) = (from.previous.clone(), from.published.clone());
    to.demand.skills = from.demand.skills.clone();
    (to.demand.short_cost, to.demand.spare_cost) = (from.demand.short_cost, from.demand.spare_cost);
}

/// The shifts of the rota before and of the published one.
pub fn bookings(file: &mut ScenarioFile) -> impl Iterator<Item = &mut Booking> {
    let previous = file.previous.iter_mut().flat_map(|rota| &mut rota.assignments);
    previous.chain(file.published.iter_mut().flat_map(|rota| &mut rota.assignments))
}

/// Follows a shift type's new name, and tells whether any of these fields names it.
pub fn rename(file: &mut ScenarioFile, old: &str, new: &str) -> bool {
    let mut renaming = Renaming { old, new, is_named: false };
    renaming.key(&mut file.demand.by_shift);
    renaming.terms(&mut file.team_rules);
    file.team.iter_mut().flatten().for_each(|member| renaming.terms(&mut member.terms));
    let successors = file.shifts.iter_mut().flat_map(|shift| &mut shift.not_followed_by);
    successors.for_each(|name| renaming.name(name));
    bookings(file).for_each(|row| renaming.name(&mut row.shift));
    renaming.is_named
}

pub fn names_shift(file: &ScenarioFile, name: &str) -> bool {
    rename(&mut file.clone(), name, name)
}

struct Renaming<'a> {
    old: &'a str,
    new: &'a str,
    is_named: bool,
}

impl Renaming<'_> {
    fn name(&mut self, name: &mut String) {
        if name == self.old {
            (*name, self.is_named) = (self.new.to_owned(), true);
        }
    }

    fn key<T>(&mut self, map: &mut Option<BTreeMap<String, T>>) {
        if let Some(map) = map
            && let Some(value) = map.remove(self.old)
        {
            map.insert(self.new.to_owned(), value);
            self.is_named = true;
        }
    }

    fn terms(&mut self, terms: &mut Terms) {
        self.key(&mut terms.max_shifts);
        let fixed = terms.fixed.iter_mut().flatten().map(|fixed| &mut fixed.shift);
        let wished = terms.wishes.iter_mut().flatten().filter_map(|wish| wish.shift.as_mut());
        fixed.chain(wished).for_each(|name| self.name(name));
    }
}

#[cfg(test)]
mod tests {
    use shiftline_model::{Clock, Scenario};
    use shiftline_sheets_types::{Demand, Kind};

    use super::*;
    use crate::document::{Document, shifts};

    const SAMPLE: &str = include_str!("../../../tests/stored/scenario-1-published.json");

    fn sample() -> Document {
        Document::read(SAMPLE.as_bytes()).unwrap().0
    }

    #[test]
    fn the_plan_is_made_without_the_team_which_then_comes_back_whole() {
        let document = sample();
        let scenario = document.check().unwrap();
        assert!(scenario.file().team.is_none() && !scenario.is_cyclic());
        assert_eq!(scenario.warnings(), []);
        assert_eq!(put_back(&document.file, scenario.file().clone()), document.file);
    }

    #[test]
    fn demand_by_shift_opens_and_no_import_replaces_it() {
        let sample = include_bytes!("../../../tests/stored/scenario-1-team.json");
        let mut document = Document::read(sample).unwrap().0;
        let file = document.file.clone();
        document.import(&Demand::new(Kind::Required, 60, Clock::default(), vec![1.0]));
        document.check_edited().unwrap();
        assert_eq!(document.file, file);
    }

    #[test]
    fn a_shift_type_that_the_team_names_is_renamed_everywhere_and_not_removed() {
        let mut document = sample();
        assert!(shifts::rename(&mut document.file, 0, "Late".into()).is_err());
        assert!(document.remove_shift(0).is_some());
        assert_eq!(document, sample());
        shifts::rename(&mut document.file, 0, "Morning".into()).unwrap();
        let renamed = SAMPLE.replace("\"Early\"", "\"Morning\"");
        assert_eq!(document, Document::read(renamed.as_bytes()).unwrap().0);
    }

    #[test]
    fn the_team_outlasts_changes_to_the_demand_and_the_horizon() {
        let mut document = sample();
        document.switch_demand_kind();
        document.set_period(120);
        document.set_days(4);
        document.set_hours(Clock::from_minutes(360), Clock::default()).unwrap();
        let published = document.file.published.as_ref().unwrap().assignments[0].start;
        assert_eq!(published, 0, "the shift is still at 06:00");
        document.set_hours(Clock::default(), Clock::default()).unwrap();
        let mut expected = document.file.clone();
        copy(&sample().file, &mut expected);
        assert_eq!(document.file, expected);
        assert!(Scenario::new(document.file).is_ok());
    }
}
