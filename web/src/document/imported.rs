//! Imported demand entering the document, with the opening hours and the shift type that it suggests.

use shiftline_model::MINUTES_PER_DAY;
use shiftline_model::file::ScenarioFile;
use shiftline_sheets_types::Demand;

use super::busy_hours::BusyHours;
use super::demand_kinds::Kind;
use super::{Document, horizon, joined, opening, past, shifts};

impl Document {
    /// Says what changed.
    pub fn import(&mut self, demand: &Demand) -> String {
        let mut notes = None;
        let losses = self.keeping_team(|document| notes = Some(document.take_demand(demand)));
        joined([notes, losses]).unwrap_or_default()
    }

    fn take_demand(&mut self, demand: &Demand) -> String {
        if self.file.demand.by_shift.is_some() {
            let is_staff = demand.kind == shiftline_sheets_types::Kind::Required;
            self.set_demand_aside(if is_staff { Kind::Staff } else { Kind::Customers });
        }
        for place in ["demand.", "open.", "first_date"] {
            self.forget(place);
        }
        self.forget_periods();
        let file = &mut self.file;
        let (keeps_hours, has_shifts) = (has_typed_hours(file), !file.shifts.is_empty());
        let mut notes = vec!["The demand is imported.".to_owned()];
        let origin = file.starts_at.minutes() as i32;
        notes.extend(demand.apply(file));
        past::move_origin(file, origin - file.starts_at.minutes() as i32);
        if !keeps_hours {
            set_hours(file, BusyHours::of(file).as_ref());
        }
        if !has_shifts {
            shifts::add(file);
        }
        shifts::follow_hours(file);
        if keeps_hours {
            notes.push("Your opening hours were kept.".into());
        } else {
            notes.extend(fill_in_hours(file));
        }
        if !has_shifts {
            let added = "There were no shift types, so one was added to start from: change it under Shifts.";
            notes.push(added.into());
        }
        notes.join(" ")
    }
}

/// Whether the opening hours are other than those that the demand would give.
fn has_typed_hours(file: &ScenarioFile) -> bool {
    let week = Some(opening::week(file));
    let is_theirs = |busy: BusyHours| busy.week() == week || busy.widened_for(file).week() == week;
    !file.opening_hours.is_empty() && !BusyHours::of(file).is_some_and(is_theirs)
}

fn set_hours(file: &mut ScenarioFile, busy: Option<&BusyHours>) {
    let week = busy.and_then(BusyHours::week);
    file.opening_hours = week.as_ref().map(opening::entries).unwrap_or_default();
}

/// Takes the opening hours from the demand, losing no shift that overhangs it. Says what it did.
pub fn fill_in_hours(file: &mut ScenarioFile) -> Vec<String> {
    let busy = BusyHours::of(file);
    let widened = busy.as_ref().map(|busy| busy.widened_for(file));
    let mut notes = Vec::new();
    if widened != busy && !horizon::repeats(file) && !file.overhang {
        file.overhang = true;
        notes.push("Shifts may now begin before the demand does, or end after it.".into());
    }
    // Part of a day is its own opening hours, unless shifts may reach beyond it.
    let is_part_day = horizon::minutes(file) < MINUTES_PER_DAY && !file.overhang;
    set_hours(file, widened.as_ref().filter(|_| !is_part_day));
    if !file.opening_hours.is_empty() {
        let wider = if widened == busy { "" } else { ", and widened to hold your shifts" };
        notes.push(format!("The opening hours were taken from the demand{wider}."));
    }
    notes
}

#[cfg(test)]
mod tests {
    use shiftline_model::Clock;
    use shiftline_model::file::Starts;
    use shiftline_sheets_types::Kind;
    use shiftline_timeline::ClockStyle;

    use super::*;
    use crate::document::spelling::{OpenTimes, Spelling};

    /// Hourly demand from Monday 00:00, with one person needed in these hours of the horizon.
    fn demand(days: usize, busy: &[std::ops::Range<usize>]) -> Demand {
        let value = |hour| f64::from(busy.iter().any(|hours| hours.contains(&hour)));
        Demand::new(Kind::Required, 60, Clock::default(), (0..days * 24).map(value).collect())
    }

    fn hours(document: &Document) -> [String; 7] {
        opening::week(&document.file).map(|day| OpenTimes(ClockStyle::TwentyFourHour).show(&day))
    }

    #[test]
    fn each_weekday_opens_as_its_demand_does_and_the_new_shift_type_fits_the_shortest() {
        let mut document = Document::empty();
        document.import(&demand(3, &[7..19, 58..64]));
        assert_eq!(hours(&document)[..4], ["07:00–19:00", "closed", "10:00–16:00", "07:00–19:00"]);
        let scenario = document.check().unwrap();
        let crews: Vec<_> = (0..scenario.crews().len()).map(|it| scenario.crew_times(it)).collect();
        assert_eq!(crews.iter().map(|crew| crew.start).min(), Some(7 * 60));
        assert!(crews.iter().any(|crew| (crew.start, crew.end()) == (58 * 60, 64 * 60)));
    }

    #[test]
    fn a_night_stays_in_one_piece_and_a_place_that_never_closes_gets_no_hours() {
        let mut document = Document::empty();
        document.import(&demand(7, &[0..2, 114..123, 162..168]));
        assert_eq!(hours(&document)[4..], ["18:00–03:00", "closed", "18:00–02:00"]);
        document.import(&demand(2, &[0..3, 4..27, 28..48]));
        assert_eq!(document.file.opening_hours, []);
    }

    #[test]
    fn a_trimmed_day_keeps_the_shifts_that_overhang_it() {
        let mut document = Document::empty();
        shifts::add(&mut document.file);
        document.file.shifts[0].starts = Starts::List([390, 780].map(Clock::from_minutes).to_vec());
        let from_seven = Demand::new(Kind::Required, 60, Clock::from_minutes(420), vec![1.5; 13]);
        document.import(&from_seven);
        assert_eq!(hours(&document)[0], "06:30–21:00");
        let scenario = document.check().unwrap();
        assert_eq!([0, 1].map(|crew| scenario.crew_times(crew).start), [-30, 360]);
        assert_eq!(horizon::values(&document.file.demand), [1.5; 13]);
    }

    #[test]
    fn an_import_keeps_the_team_valid_and_the_demand_by_shift_to_go_back_to() {
        let mut document = crate::document::people::tests::clinic();
        let lists = document.file.demand.by_shift.clone();
        let mut two_days = demand(2, &[8..16, 32..40]);
        two_days.starts_at = "03:00".into();
        assert!(document.import(&two_days).contains("1 day of leave and 1 wish"));
        document.check().unwrap();
        document.set_days(7);
        document.switch_demand(super::Kind::ByShift);
        assert_eq!(document.file.demand.by_shift, lists);
    }

    #[test]
    fn hours_that_the_user_typed_are_kept() {
        let mut document = Document::empty();
        let typed = opening::every_day(&[(Clock::from_minutes(360), Clock::from_minutes(1320))]);
        document.set_opening_hours(&typed).unwrap();
        assert!(document.import(&demand(2, &[8..18, 32..42])).contains("were kept"));
        assert_eq!(opening::week(&document.file), typed);
    }
}
