//! Whether the run of days that ends the rota before has to go on into this one.

use crate::{CrewTimes, Person, Scenario};

/// Where the rota before meets the horizon.
pub(super) struct Join<'a> {
    scenario: &'a Scenario,
    days_before: usize,
    /// The crews of each day that may have anyone in them.
    on_offer: Vec<Vec<CrewTimes>>,
}

impl<'a> Join<'a> {
    pub fn new(scenario: &'a Scenario, days_before: usize) -> Self {
        let mut on_offer = vec![Vec::new(); scenario.rota_days()];
        for (index, _) in
            scenario.crews().iter().enumerate().filter(|(_, it)| it.max_staff != Some(0))
        {
            let times = scenario.crew_times(index);
            on_offer[times.day()].push(times);
        }
        Self { scenario, days_before, on_offer }
    }

    /// A run is not held to its minimum if its start is unknown, or if it plainly has no room to
    /// go on: the days before cannot be changed any more.
    pub fn may_end_past_run(&self, person: &Person) -> bool {
        let worked = |days_ago| person.before.iter().any(|past| past.days_ago == days_ago);
        let run =
            (1..=self.days_before).take_while(|&days_ago| worked(days_ago) == worked(1)).count();
        let least = if worked(1) { person.min_days_in_a_row } else { person.min_days_off_in_a_row };
        let due = (least as usize).saturating_sub(run).min(self.on_offer.len());
        let has_room = match worked(1) {
            true => self.can_work_first(due, person),
            false => person.fixed.iter().all(|choice| choice.day >= due),
        };
        run == self.days_before || !has_room
    }

    /// Whether each of the first days has a shift for the person, within the limits of the first week.
    fn can_work_first(&self, days: usize, person: &Person) -> bool {
        let shortest = |day: usize| {
            let open = self.on_offer[day].iter().filter(|crew| self.can_take(person, crew));
            open.map(|crew| crew.paid).min()
        };
        let Some(due) = (0..days).map(shortest).collect::<Option<Vec<u32>>>() else { return false };
        let into_week = self.scenario.weekday(0).days_after_monday();
        let past = person.before.iter().filter(|past| past.days_ago <= into_week);
        let week = past.map(|past| past.paid).chain(due.into_iter().take(7 - into_week));
        let is_within =
            |limit: Option<u32>, value: u32| days == 0 || limit.is_none_or(|most| value <= most);
        is_within(person.max_week_days, week.clone().count() as u32)
            && is_within(person.max_week_minutes, week.sum())
    }

    fn can_take(&self, person: &Person, crew: &CrewTimes) -> bool {
        let shifts = &self.scenario.file().shifts;
        let is_weekend = self.scenario.weekday(crew.day() as u32).is_weekend();
        let mut near = person.times_away.iter().take_while(|away| away.start < crew.end());
        let may_follow = person.before.last().filter(|_| crew.day() == 0).is_none_or(|last| {
            let rest = crew.start - last.start - last.minutes as i32;
            let on_type = person.before.iter().rev().zip(1..);
            let in_a_row = on_type
                .take_while(|&(past, ago)| (past.days_ago, past.shift) == (ago, crew.shift))
                .count();
            i64::from(rest) >= person.min_rest_minutes.into()
                && !shifts[last.shift].not_followed_by.contains(&shifts[crew.shift].name)
                && shifts[crew.shift].max_in_a_row.is_none_or(|most| in_a_row < most as usize)
        });
        let is_barred = person.is_away[crew.day()]
            || person.max_shifts[crew.shift] == Some(0)
            || (is_weekend && person.max_weekends == Some(0))
            || near.any(|away| crew.start < away.end);
        may_follow && !is_barred
    }
}
