//! The fields that only a rota uses. The page plans shifts without them, and must lose none of them.

use std::collections::BTreeMap;

use shiftline_model::Booking;
use shiftline_model::file::{ScenarioFile, Terms};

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
    file.rota.iter_mut().for_each(|rota| rota.rename_shift(old, new));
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

    use crate::document::{Document, shifts};

    const SAMPLE: &str = include_str!("../../../tests/stored/scenario-1-published.json");

    fn sample() -> Document {
        Document::read(SAMPLE.as_bytes()).unwrap().0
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
        document.set_hours(Clock::default(), Clock::default()).unwrap();
        let (file, expected) = (&document.file, sample().file);
        assert_eq!((&file.team, &file.previous), (&expected.team, &expected.previous));
        assert_eq!(file.rota, expected.rota);
        assert!(Scenario::new(document.file).is_ok());
    }
}
