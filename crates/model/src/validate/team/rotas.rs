//! The rotas that a scenario may carry: the one before it, and a published one to mend.

use super::TeamCheck;
use crate::file::Absence;
use crate::words::quoted;
use crate::{Booking, MAX_DAYS_BY_SHIFT, MINUTES_PER_DAY, Mend, PastShift, Person, Problem, Team};

impl TeamCheck<'_> {
    pub(super) fn previous(&mut self, team: &mut Team) {
        let Some(previous) = &self.scenario.file().previous else { return };
        if !(1..=MAX_DAYS_BY_SHIFT).contains(&previous.days) {
            let message = format!(
                "{} is out of range. Say how many days the assignments span, from 1 to {MAX_DAYS_BY_SHIFT}.",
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
            }
            person.before.push(past);
        }
        for person in &mut team.people {
            person.before.sort_by_key(|past| past.start);
            person.may_end_past_run = may_end_past_run(person, previous.days as usize);
            let share = previous.shares.iter().find(|share| share.person == person.name);
            person.share_before = share.cloned().unwrap_or_default();
        }
    }

    fn past_shift(&mut self, row: &Booking, days: u32, place: &str) -> Option<PastShift> {
        let shift = self.shift(&row.shift, &format!("{place}.shift"))?;
        let start = row.start - (days * MINUTES_PER_DAY) as i32;
        if start >= 0 {
            let message = format!(
                "Minute {} is after the {days} days before the horizon. Raise \"days\", or remove this.",
                row.start
            );
            self.problems.add(format!("{place}.start"), message);
            return None;
        }
        let kind = &self.scenario.file().shifts[shift];
        let minutes = row.minutes.unwrap_or(kind.minutes);
        let taken = kind.breaks.iter().filter(|rule| rule.is_taken_in(minutes)).zip(&row.breaks);
        let stretch = |at: u32, length: u32| start + at as i32..start + (at + length) as i32;
        Some(PastShift {
            days_ago: (days - row.start.max(0).unsigned_abs() / MINUTES_PER_DAY) as usize,
            shift,
            start,
            minutes,
            handover: kind.handover_minutes,
            paid: kind.paid_in(minutes),
            breaks: taken.map(|(rule, &at)| (stretch(at, rule.minutes), rule.off_site)).collect(),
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
            let day = row.start.max(0).unsigned_abs() / MINUTES_PER_DAY;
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
        let is_for_absence = !published.absences.is_empty();
        team.mend = Some(Mend { from_day: from_day as usize, is_for_absence });
    }

    /// The shifts lost count as worked towards the person's minimums, and their runs may be short.
    fn absence(&mut self, team: &mut Team, absence: &Absence, place: &str) {
        let Some(person) = team.people.iter_mut().find(|it| it.name == absence.person) else {
            let message =
                format!("{} is not in the team. Check the spelling.", quoted(&absence.person));
            return self.problems.add(format!("{place}.person"), message);
        };
        (person.min_days_in_a_row, person.min_days_off_in_a_row) = (1, 1);
        let weeks = self.scenario.weeks();
        for (index, &day) in absence.days.iter().enumerate() {
            self.day(day, &format!("{place}.days[{index}]"));
            let day = day as usize;
            let Some(week) = weeks.iter().position(|week| week.contains(&day)) else { continue };
            person.is_away[day] = true;
            person.fixed.retain(|choice| choice.day != day);
            let lost = person.published[day].take().and_then(|row| self.scenario.crew_of(&row));
            let minutes = lost.map_or(0, |crew| self.scenario.crew_times(crew).paid);
            person.min_minutes = person.min_minutes.saturating_sub(minutes);
            person.min_week_minutes[week] = person.min_week_minutes[week].saturating_sub(minutes);
        }
    }

    /// Who works the shift. Someone who has left the team since gets one warning.
    fn worker<'t>(
        &mut self,
        team: &'t mut Team,
        row: &Booking,
        place: &str,
    ) -> Option<&'t mut Person> {
        let place = format!("{place}.person");
        let Some(name) = &row.person else {
            self.problems
                .add(place, "This is missing. Give the assignments of a rota, which name people.");
            return None;
        };
        let person = team.people.iter_mut().find(|person| person.name == *name);
        if person.is_none() {
            let message = format!(
                "{} is not in the team, so their shifts are left out. If they still are, check the spelling.",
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

/// A run is not held to its minimum if its start is unknown, or if the new period's leave or
/// fixed shifts leave it no room: the days before cannot be changed any more.
fn may_end_past_run(person: &Person, days_before: usize) -> bool {
    let worked = |days_ago| person.before.iter().any(|past| past.days_ago == days_ago);
    let run = (1..=days_before).take_while(|&days_ago| worked(days_ago) == worked(1)).count();
    let least = if worked(1) { person.min_days_in_a_row } else { person.min_days_off_in_a_row };
    let is_cut = |day: usize| match worked(1) {
        true => person.is_away[day],
        false => person.fixed.iter().any(|choice| choice.day == day),
    };
    let still_due = (least as usize).saturating_sub(run).min(person.is_away.len());
    run == days_before || (0..still_due).any(is_cut)
}
