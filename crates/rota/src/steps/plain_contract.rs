//! The contract under which people are counted, and a quick way to staff a plan under it.

use shiftline_model::file::Terms;
use shiftline_model::{Booking, CrewTimes, MAX_TEAM, MINUTES_PER_DAY, Scenario};

const WEEK_DAYS: u32 = 5;
const DAYS_OFF_TOGETHER: u32 = 2;
const REST_MINUTES: u32 = 11 * 60;
const WEEK_MINUTES: u32 = 48 * 60;

/// Five days and 48 hours a week at most, two days off together, and 11 hours' rest.
pub(super) fn terms(scenario: &Scenario) -> Terms {
    let mut terms = Terms::default();
    (terms.max_week_days, terms.max_week_minutes) = (Some(WEEK_DAYS), Some(WEEK_MINUTES));
    (terms.min_days_off_in_a_row, terms.min_rest_minutes) =
        (Some(DAYS_OFF_TOGETHER), Some(REST_MINUTES));
    let days = scenario.rota_days() as u32;
    if days >= 7 && scenario.weekday(0).days_after_monday() > 0 {
        // Each part of the week that the ends cut would otherwise count as a week of its own.
        (terms.max_days_in_a_row, terms.max_minutes) =
            (Some(WEEK_DAYS), Some(WEEK_MINUTES * days.div_ceil(7)));
    }
    terms
}

/// No fewer can meet the demand: all are needed at its peak, or for the days or hours of its weeks.
pub(super) fn fewest_people(scenario: &Scenario) -> u64 {
    let weeks = scenario.weeks().len() as u64;
    let people = |list: &[u32]| list.iter().map(|&people| u64::from(people)).sum::<u64>();
    let shifts: u64 = scenario.by_shift().into_iter().flatten().flatten().map(people).sum();
    let minutes = people(scenario.required()) * u64::from(scenario.period_minutes());
    let peak = scenario.required().iter().copied().max().unwrap_or(0);
    let by_days = shifts.div_ceil(weeks * u64::from(WEEK_DAYS));
    by_days.max(minutes.div_ceil(weeks * u64::from(WEEK_MINUTES))).max(peak.into())
}

/// Gives each shift of a plan to the first post that can take it, up to the largest team.
///
/// Each booking is one person's, and comes with the index of their post.
pub(super) fn first_fit(
    scenario: &Scenario,
    terms: &Terms,
    plan: &[Booking],
) -> Vec<(usize, Booking)> {
    let (mut posts, mut given) = (Vec::<Post>::new(), Vec::new());
    for (row, crew) in plan.iter().filter_map(|row| Some((row, scenario.crew_of(row)?))) {
        let (shift, all) = (scenario.crew_times(crew), given.len() + row.count as usize);
        for index in 0..MAX_TEAM {
            if given.len() == all {
                break;
            }
            match posts.get_mut(index) {
                Some(post) => {
                    match post.with(&shift, scenario).filter(|it| it.keeps(scenario, terms)) {
                        Some(longer) => *post = longer,
                        None => continue,
                    }
                }
                None => posts.push(Post::new(&shift)),
            }
            given.push((index, scenario.booking(crew, row.breaks.clone())));
        }
    }
    given
}

/// A line that is filled in order of time, as far as the contract looks at it.
#[derive(Clone, Copy)]
struct Post {
    /// The day and start of the first shift.
    first: (usize, i32),
    /// The day and end of the last.
    last: (usize, i32),
    first_run: u32,
    last_run: u32,
    days: u32,
    minutes: u32,
    week_days: u32,
    week_minutes: u32,
}

impl Post {
    fn new(shift: &CrewTimes) -> Self {
        let (first, last, minutes) =
            ((shift.day(), shift.start), (shift.day(), shift.end()), shift.paid);
        Self {
            first,
            last,
            first_run: 1,
            last_run: 1,
            days: 1,
            minutes,
            week_days: 1,
            week_minutes: minutes,
        }
    }

    fn with(&self, shift: &CrewTimes, scenario: &Scenario) -> Option<Self> {
        let is_next_day = self.time_off_before((shift.day(), shift.start))? == 0;
        let week = |day: usize| (day + scenario.weekday(0).days_after_monday()) / 7;
        let same_week = u32::from(week(shift.day()) == week(self.last.0));
        Some(Self {
            first: self.first,
            last: (shift.day(), shift.end()),
            first_run: self.first_run + u32::from(is_next_day && self.first_run == self.days),
            last_run: if is_next_day { self.last_run + 1 } else { 1 },
            days: self.days + 1,
            minutes: self.minutes + shift.paid,
            week_days: same_week * self.week_days + 1,
            week_minutes: same_week * self.week_minutes + shift.paid,
        })
    }

    /// The days off between the last shift and one with this day and start, if the contract allows them.
    fn time_off_before(&self, (day, start): (usize, i32)) -> Option<u32> {
        let days_off = day.checked_sub(self.last.0 + 1)? as u32;
        let is_rested = start - self.last.1 >= REST_MINUTES as i32;
        (is_rested && !(1..DAYS_OFF_TOGETHER).contains(&days_off)).then_some(days_off)
    }

    fn keeps(&self, scenario: &Scenario, terms: &Terms) -> bool {
        let days = scenario.rota_days();
        let next_turn =
            (self.first.0 + days, self.first.1 + (days as u32 * MINUTES_PER_DAY) as i32);
        let run = match self.time_off_before(next_turn) {
            None if scenario.is_cyclic() => return false,
            Some(0) if scenario.is_cyclic() => self.last_run + self.first_run,
            _ => self.last_run,
        };
        self.week_days <= WEEK_DAYS
            && self.week_minutes <= WEEK_MINUTES
            && terms.max_days_in_a_row.is_none_or(|most| run <= most)
            && terms.max_minutes.is_none_or(|most| self.minutes <= most)
    }
}
