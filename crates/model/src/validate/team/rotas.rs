//! The rotas that a scenario may carry: the one before it, and a published one to mend.

use super::past_run::Join;
use super::{TeamCheck, time_off};
use crate::file::{Absence, Break, Published, Share};
use crate::words::{count, number, quoted};
use crate::{
    Booking, MAX_DAYS_BY_SHIFT, MINUTES_PER_DAY, Mend, PastShift, Person, Problem, Subject, Team,
    recount_bookings,
};

const LONGEST_PAST_SHIFT: i32 = (MAX_DAYS_BY_SHIFT * MINUTES_PER_DAY) as i32;
const MOST_MINUTES_OVER: f64 = 1e9;
/// More people than this who have left are not named one by one.
const MOST_WARNINGS: usize = 50;

impl TeamCheck<'_> {
    pub(super) fn previous(&mut self, team: &mut Team) {
        let Some(previous) = &self.scenario.file().previous else { return };
        if !(1..=MAX_DAYS_BY_SHIFT).contains(&previous.days) {
            let message = format!(
                "{} is out of range. Say how many days the assignments span, \
                 from 1 to {MAX_DAYS_BY_SHIFT}.",
                previous.days
            );
            return self.problems.add("previous.days", message);
        }
        team.days_before = previous.days as usize;
        for (index, row) in previous.assignments.iter().enumerate() {
            let place = format!("previous.assignments[{index}]");
            let Some(person) = self.worker(team, row, &place) else { continue };
            let Some(past) = self.past_shift(row, previous.days, &place) else { continue };
            if person.before.iter().any(|other| other.days_ago == past.days_ago) {
                self.twice_in_a_day(&person.name, &place);
            } else {
                person.before.push(past);
            }
        }
        let join = Join::new(self.scenario, team.days_before);
        for person in &mut team.people {
            person.before.sort_by_key(|past| past.start);
            person.may_end_past_run = join.may_end_past_run(person);
        }
        for (index, share) in previous.shares.iter().enumerate() {
            self.share(team, share, &format!("previous.shares[{index}]"));
        }
    }

    fn share(&mut self, team: &mut Team, share: &Share, place: &str) {
        if share.minutes_over_contract.abs() > MOST_MINUTES_OVER {
            let message = format!(
                "This is past the limit of {} either way. Use fewer.",
                number(MOST_MINUTES_OVER)
            );
            self.problems.add(format!("{place}.minutes_over_contract"), message);
        }
        let Some(person) = self.member(team, &share.person, format!("{place}.person")) else {
            return;
        };
        if std::mem::replace(&mut person.share_before, share.clone()).person == share.person {
            self.problems
                .add(place, format!("{} has another entry. Remove one.", quoted(&share.person)));
        }
    }

    /// It need not be on offer any more: only its shift type has to be known.
    fn past_shift(&mut self, row: &Booking, days: u32, place: &str) -> Option<PastShift> {
        let shift = self.shift(&row.shift, &format!("{place}.shift"))?;
        let span = (days * MINUTES_PER_DAY) as i32;
        if !(-LONGEST_PAST_SHIFT..span).contains(&row.start) {
            let message = format!(
                "Minute {} is not in the {} before the horizon. Count from the first of them, \
                 or raise \"days\".",
                row.start,
                count(days.into(), "day", "days")
            );
            self.problems.add(format!("{place}.start"), message);
            return None;
        }
        let kind = &self.scenario.file().shifts[shift];
        let minutes = row.minutes.unwrap_or(kind.minutes);
        let is_unknown = kind.has_range() && row.minutes.is_none();
        if is_unknown || minutes <= kind.handover_minutes || minutes > LONGEST_PAST_SHIFT as u32 {
            let message = format!(
                "This must be the length of the shift, such as {}. Give the one that was worked.",
                kind.minutes
            );
            self.problems.add(format!("{place}.minutes"), message);
            return None;
        }
        let (start, duty) = (row.start - span, minutes - kind.handover_minutes);
        let taken = kind.breaks.iter().filter(|rule| rule.is_taken_in(minutes));
        let at = |minutes: u32| start + minutes.min(duty) as i32;
        let stretch = |(rule, &from): (&Break, &u32)| {
            (at(from)..at(from.saturating_add(rule.minutes)), rule.off_site)
        };
        Some(PastShift {
            days_ago: (days - day_of(row)) as usize,
            shift,
            start,
            minutes,
            handover: kind.handover_minutes,
            paid: kind.paid_in(minutes),
            breaks: taken.zip(&row.breaks).map(stretch).collect(),
        })
    }

    pub(super) fn published(&mut self, team: &mut Team) {
        let Some(published) = &self.scenario.file().published else { return };
        for person in &mut team.people {
            person.published = vec![None; self.scenario.rota_days()];
        }
        for (index, row) in published.assignments.iter().enumerate() {
            let place = format!("published.assignments[{index}]");
            let Some(person) = self.worker(team, row, &place) else { continue };
            let day = day_of(row);
            self.day(day, &format!("{place}.start"));
            let cell = person.published.get_mut(day as usize);
            if cell.and_then(|cell| cell.replace(row.clone())).is_some() {
                self.twice_in_a_day(&person.name, &place);
            }
        }
        let first_absent = published.absences.iter().flat_map(|it| &it.days).min().copied();
        let from_day = published.from_day.or(first_absent).unwrap_or(0);
        if let Some(day) = published.from_day {
            self.day(day, "published.from_day");
        }
        for (index, absence) in published.absences.iter().enumerate() {
            self.absence(team, absence, &format!("published.absences[{index}]"));
        }
        self.past_days(team, published, from_day);
        let is_for_absence = !published.absences.is_empty();
        team.mend = Some(Mend { from_day: from_day as usize, is_for_absence });
    }

    /// What stays as it was published has to be a shift on offer, with its breaks in order.
    fn past_days(&mut self, team: &Team, published: &Published, from_day: u32) {
        for fault in recount_bookings(self.scenario, &published.assignments).faults {
            let Subject::Assignment(index) = fault.subject else { continue };
            let row = &published.assignments[index];
            let is_kept = |person: &Person| {
                let cell = person.published.get(day_of(row) as usize);
                row.person.as_ref() == Some(&person.name) && cell.is_some_and(Option::is_some)
            };
            if day_of(row) < from_day && team.people.iter().any(is_kept) {
                let message = format!(
                    "{} That day is past and cannot change, \
                     so the scenario must still allow this shift.",
                    fault.message
                );
                self.problems.add(format!("published.assignments[{index}]"), message);
            }
        }
    }

    /// The shifts lost count as worked towards the person's minimums, and their runs may be short.
    fn absence(&mut self, team: &mut Team, absence: &Absence, place: &str) {
        let Some(person) = team.people.iter_mut().find(|it| it.name == absence.person) else {
            let message =
                format!("{} is not in the team. Check the spelling.", quoted(&absence.person));
            return self.problems.add(format!("{place}.person"), message);
        };
        (person.min_days_in_a_row, person.min_days_off_in_a_row) = (1, 1);
        for (index, &day) in absence.days.iter().enumerate() {
            self.day(day, &format!("{place}.days[{index}]"));
            let lost = person.published.get_mut(day as usize).and_then(Option::take);
            time_off::excuse(self.scenario, person, day as usize, lost.as_ref());
        }
    }

    /// Who works the shift.
    fn worker<'t>(
        &mut self,
        team: &'t mut Team,
        row: &Booking,
        place: &str,
    ) -> Option<&'t mut Person> {
        if row.count != 1 {
            let message = format!("{} is not one person. Write 1, in a row for each.", row.count);
            self.problems.add(format!("{place}.count"), message);
        }
        let place = format!("{place}.person");
        let Some(name) = &row.person else {
            self.problems
                .add(place, "This is missing. Give the assignments of a rota, which name people.");
            return None;
        };
        self.member(team, name, place)
    }

    /// Someone who has left the team since gets one warning.
    fn member<'t>(
        &mut self,
        team: &'t mut Team,
        name: &str,
        place: String,
    ) -> Option<&'t mut Person> {
        let person = team.people.iter_mut().find(|person| person.name == name);
        if person.is_none() && self.warnings.len() < MOST_WARNINGS {
            let message = format!(
                "{} is not in the team, so what they worked is left out. \
                 If they have not left, check the spelling.",
                quoted(name)
            );
            if !self.warnings.iter().any(|warning| warning.message == message) {
                self.warnings.push(Problem::new(place, message));
            }
        }
        person
    }

    fn twice_in_a_day(&mut self, name: &str, place: &str) {
        let message = format!("{} has another shift on the same day. Remove one.", quoted(name));
        self.problems.add(place, message);
    }
}

fn day_of(row: &Booking) -> u32 {
    row.day() as u32
}
