//! One person's shifts and days off, held to their own rules.

use std::ops::Range;

use shiftline_model::{Choice, CrewTimes, MINUTES_PER_DAY, Person, PersonalWish, Scenario, Team};

use super::Breach;

#[derive(Clone)]
pub(crate) struct Line<'a> {
    scenario: &'a Scenario,
    days_before: usize,
    pub person: &'a Person,
    /// The shift of each day.
    pub days: Vec<Option<&'a CrewTimes>>,
}

/// A shift as the next one sees it. It may be in the rota before, or in the last turn of a cycle.
#[derive(Clone, Copy)]
pub(crate) struct Earlier {
    pub day: i32,
    pub shift: usize,
    pub start: i32,
    pub end: i32,
}

/// Days running that are alike. They lie in the horizon, run into it, or end just before it.
struct Run<T> {
    value: T,
    /// Its first day in the horizon.
    day: usize,
    /// `u32::MAX` if a cycle makes it endless.
    length: u32,
    is_wholly_past: bool,
    has_minimum: bool,
}

impl<'a> Line<'a> {
    /// With every day off.
    pub fn new(scenario: &'a Scenario, team: &Team, person: &'a Person) -> Self {
        Self {
            scenario,
            days_before: team.days_before,
            person,
            days: vec![None; scenario.rota_days()],
        }
    }

    pub fn shifts(&self) -> impl DoubleEndedIterator<Item = &'a CrewTimes> + Clone {
        self.days.iter().flatten().copied()
    }

    /// False for a post that stays empty, to which no rule, wish or cost applies.
    pub fn is_employed(&self) -> bool {
        self.person.hire_cost.is_none() || self.shifts().next().is_some()
    }

    pub fn minutes(&self) -> u32 {
        self.shifts().map(|shift| shift.paid).sum()
    }

    pub fn weekends(&self) -> u32 {
        let is_worked =
            |day: usize| self.days[day].is_some() && self.scenario.weekday(day as u32).is_weekend();
        self.scenario.weeks().into_iter().filter(|week| week.clone().any(is_worked)).count() as u32
    }

    pub fn refused_wishes(&self) -> impl Iterator<Item = &'a PersonalWish> {
        self.person.wishes.iter().filter(|wish| wish.want != self.works(&wish.choice))
    }

    /// Each shift, with the one before it.
    pub fn successions(&self) -> impl Iterator<Item = (Earlier, &'a CrewTimes)> {
        let seen = |shift: &CrewTimes, days_ago: i32| Earlier {
            day: shift.day() as i32 - days_ago,
            shift: shift.shift,
            start: shift.start - days_ago * MINUTES_PER_DAY as i32,
            end: shift.end() - days_ago * MINUTES_PER_DAY as i32,
        };
        let before_all = if self.scenario.is_cyclic() {
            self.shifts().next_back().map(|last| seen(last, self.days.len() as i32))
        } else {
            self.person.before.last().map(|past| Earlier {
                day: -(past.days_ago as i32),
                shift: past.shift,
                start: past.start,
                end: past.start + past.minutes as i32,
            })
        };
        let earlier =
            [before_all].into_iter().chain(self.shifts().map(move |it| Some(seen(it, 0))));
        earlier.zip(self.shifts()).filter_map(|(earlier, shift)| Some((earlier?, shift)))
    }

    /// Every rule that the line breaks, those that are plainest to a manager first.
    pub fn breaches(&self) -> Vec<Breach> {
        let mut found = Vec::new();
        self.check_availability(&mut found);
        self.check_shift_counts(&mut found);
        self.check_successions(&mut found);
        self.check_totals(&mut found);
        for (week, days) in self.scenario.weeks().into_iter().enumerate() {
            self.check_week(week, days, &mut found);
        }
        self.check_runs(&mut found);
        self.check_runs_on_one_type(&mut found);
        found
    }

    fn works(&self, choice: &Choice) -> bool {
        self.days[choice.day].is_some_and(|shift| choice.matches(shift))
    }

    fn check_availability(&self, found: &mut Vec<Breach>) {
        let stretches = &self.person.times_away;
        for shift in self.shifts() {
            // No stretch is longer than a day, so those that start earlier cannot reach the shift.
            let first =
                stretches.partition_point(|it| it.start + MINUTES_PER_DAY as i32 <= shift.start);
            let mut near = stretches[first..].iter().take_while(|it| it.start < shift.end());
            if self.person.is_away[shift.day()] || near.any(|it| shift.start < it.end) {
                found.push(Breach::Unavailable { day: shift.day() });
            }
        }
        let missed = self.person.fixed.iter().filter(|choice| !self.works(choice));
        found.extend(missed.map(|&choice| Breach::FixedMissed(choice)));
    }

    fn check_shift_counts(&self, found: &mut Vec<Breach>) {
        let mut counts = vec![0; self.person.max_shifts.len()];
        self.shifts().for_each(|it| counts[it.shift] += 1);
        for (shift, (&count, &most)) in counts.iter().zip(&self.person.max_shifts).enumerate() {
            found.extend(exceeded(most, count).map(|most| Breach::TooManyOfType {
                shift,
                count,
                most,
            }));
        }
    }

    fn check_successions(&self, found: &mut Vec<Breach>) {
        let kinds = &self.scenario.file().shifts;
        for (earlier, shift) in self.successions() {
            let (day, rest) = (shift.day(), shift.start - earlier.end);
            if i64::from(rest) < self.person.min_rest_minutes.into() {
                found.push(Breach::ShortRest { day, rest, least: self.person.min_rest_minutes });
            }
            let is_banned =
                || kinds[earlier.shift].not_followed_by.contains(&kinds[shift.shift].name);
            if earlier.day + 1 == day as i32 && is_banned() {
                found.push(Breach::BannedOrder { day, first: earlier.shift, second: shift.shift });
            }
        }
    }

    fn check_totals(&self, found: &mut Vec<Breach>) {
        let (minutes, weekends, least) = (self.minutes(), self.weekends(), self.person.min_minutes);
        if let Some(most) = exceeded(self.person.max_minutes, minutes) {
            found.push(Breach::TooManyHours { week: None, minutes, most });
        }
        if minutes < least {
            found.push(Breach::TooFewHours { week: None, minutes, least });
        }
        if let Some(most) = exceeded(self.person.max_weekends, weekends) {
            found.push(Breach::TooManyWeekends { weekends, most });
        }
    }

    fn check_week(&self, week: usize, days: Range<usize>, found: &mut Vec<Breach>) {
        let own = || self.days[days.clone()].iter().flatten().map(|shift| shift.paid);
        let (minutes, least) = (own().sum(), self.person.min_week_minutes[week]);
        if minutes < least {
            found.push(Breach::TooFewHours { week: Some(week), minutes, least });
        }
        // The days before cannot be changed, so a limit that they alone pass is no fault.
        if own().next().is_none() {
            return;
        }
        let days_past = if week == 0 { self.scenario.weekday(0).days_after_monday() } else { 0 };
        let past = self.person.before.iter().filter(|past| past.days_ago <= days_past);
        let all = own().chain(past.map(|past| past.paid));
        let (minutes, days) = (all.clone().sum(), all.count() as u32);
        if let Some(most) = exceeded(self.person.max_week_minutes, minutes) {
            found.push(Breach::TooManyHours { week: Some(week), minutes, most });
        }
        if let Some(most) = exceeded(self.person.max_week_days, days) {
            found.push(Breach::TooManyDays { week, days, most });
        }
    }

    fn check_runs(&self, found: &mut Vec<Breach>) {
        let person = self.person;
        for run in self.runs(|shift| shift.is_some()) {
            let Run { value: is_work, day, length, .. } = run;
            let most = person.max_days_in_a_row.filter(|_| is_work && !run.is_wholly_past);
            if let Some(most) = exceeded(most, length) {
                found.push(Breach::LongRun { shift: None, day, length, most });
            }
            let least =
                if is_work { person.min_days_in_a_row } else { person.min_days_off_in_a_row };
            if run.has_minimum && length < least {
                found.push(Breach::ShortRun { is_work, day, length, least });
            }
        }
    }

    fn check_runs_on_one_type(&self, found: &mut Vec<Breach>) {
        for Run { value: shift, day, length, is_wholly_past, .. } in self.runs(|shift| shift) {
            let most = shift.and_then(|shift| self.scenario.file().shifts[shift].max_in_a_row);
            if let Some(most) = exceeded(most.filter(|_| !is_wholly_past), length) {
                found.push(Breach::LongRun { shift, day, length, most });
            }
        }
    }

    /// The runs of days whose shift types, or days off, have the same `value`.
    fn runs<T: Copy + PartialEq>(&self, value: impl Fn(Option<usize>) -> T) -> Vec<Run<T>> {
        let known = self.days_before;
        let mut values = vec![value(None); known];
        for past in &self.person.before {
            values[known - past.days_ago] = value(Some(past.shift));
        }
        values.extend(self.days.iter().map(|day| value(day.map(|it| it.shift))));
        let (mut runs, mut end) = (Vec::new(), 0);
        for days in values.chunk_by(|one, next| one == next) {
            let first = end;
            end += days.len();
            let may_start_short =
                if known == 0 { first == 0 } else { first < known && self.person.may_end_past_run };
            let has_minimum =
                self.scenario.is_cyclic() || !(may_start_short || end == values.len());
            if end >= known {
                let (day, length) = (first.saturating_sub(known), days.len() as u32);
                runs.push(Run {
                    value: days[0],
                    day,
                    length,
                    is_wholly_past: end == known,
                    has_minimum,
                });
            }
        }
        if self.scenario.is_cyclic() {
            join_ends(&mut runs);
        }
        runs
    }
}

fn join_ends<T: PartialEq>(runs: &mut Vec<Run<T>>) {
    match &mut runs[..] {
        [only] => only.length = u32::MAX,
        [first, .., last] if first.value == last.value => {
            last.length += first.length;
            runs.remove(0);
        }
        _ => {}
    }
}

fn exceeded(limit: Option<u32>, value: u32) -> Option<u32> {
    limit.filter(|&most| value > most)
}
