//! Who is there when, set against the demand.

use std::ops::Range;

use shiftline_model::words::people;
use shiftline_model::{Booking, CrewTimes, PastShift, Person, Scenario, Team};

use super::Worked;

pub(crate) struct Cover {
    /// For each period, the least over its open steps.
    pub on_duty: Vec<u64>,
    /// People first and then each skill, each in order of time.
    pub gaps: Vec<Gap>,
    /// People beyond the need, over all periods or cells.
    pub spare: u64,
}

/// People missing from one period, or from one cell of demand by shift.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    /// The period, or the day of the cell.
    pub at: usize,
    /// The shift type of the cell.
    pub shift: Option<usize>,
    /// Index into the demand's skills, if it is people with that skill who are missing.
    pub skill: Option<usize>,
    pub missing: u64,
}

/// One person's time at work, in minutes after the horizon starts.
struct Stay {
    whole: Range<i32>,
    /// Until the handover.
    duty: Range<i32>,
    /// Each with whether it is off site.
    breaks: Vec<(Range<i32>, bool)>,
}

impl Cover {
    pub fn new(scenario: &Scenario, team: &Team, worked: &[Worked]) -> Self {
        let own = worked.iter().map(|it| (&team.people[it.person], Stay::of(it.times, it.booking)));
        let stays: Vec<(&Person, Stay)> = own.chain(past_stays(scenario)).collect();
        let on_duty = people_on_duty(scenario, stays.iter().map(|(_, stay)| stay));
        let mut cover = Self { on_duty, gaps: Vec::new(), spare: 0 };
        match scenario.by_shift() {
            Some(lists) => cover.count_cells(scenario, team, &lists, worked),
            None => cover.count_periods(scenario, &stays),
        }
        cover
    }

    pub fn shortage(&self) -> u64 {
        self.gaps.iter().map(|gap| gap.missing).sum()
    }

    fn count_periods(&mut self, scenario: &Scenario, stays: &[(&Person, Stay)]) {
        for (at, &needed) in scenario.required().iter().enumerate() {
            self.meet(at, None, None, needed, self.on_duty[at]);
        }
        for (index, (skill, &needed)) in scenario.file().demand.skills.iter().enumerate() {
            let mut there = Tally::new(scenario);
            for (_, stay) in stays.iter().filter(|(person, _)| person.skills.contains(skill)) {
                there.add(&stay.duty, 1);
                stay.breaks(true).for_each(|gap| there.add(gap, -1));
            }
            for (at, there) in there.least_in_each_period().into_iter().enumerate() {
                if scenario.required()[at] > 0 {
                    self.meet(at, None, Some(index), needed, there);
                }
            }
        }
    }

    fn count_cells(
        &mut self,
        scenario: &Scenario,
        team: &Team,
        lists: &[Option<&[u32]>],
        worked: &[Worked],
    ) {
        let skills = scenario.file().demand.skills.iter().enumerate();
        for skill in [None].into_iter().chain(skills.map(Some)) {
            let counts =
                |person: &Person| skill.is_none_or(|(_, (name, _))| person.skills.contains(name));
            let mut there = vec![vec![0; lists.len()]; scenario.rota_days()];
            for shift in worked.iter().filter(|it| counts(&team.people[it.person])) {
                there[shift.times.day()][shift.times.shift] += 1;
            }
            for (day, there) in there.iter().enumerate() {
                for (shift, list) in lists.iter().enumerate() {
                    match (list.map(|list| list[day]), skill) {
                        (Some(needed), None) => {
                            self.meet(day, Some(shift), None, needed, there[shift])
                        }
                        (Some(1..), Some((index, (_, &needed)))) => {
                            self.meet(day, Some(shift), Some(index), needed, there[shift]);
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    fn meet(
        &mut self,
        at: usize,
        shift: Option<usize>,
        skill: Option<usize>,
        needed: u32,
        there: u64,
    ) {
        match there.checked_sub(needed.into()) {
            None => self.gaps.push(Gap { at, shift, skill, missing: u64::from(needed) - there }),
            Some(spare) if skill.is_none() => self.spare += spare,
            Some(_) => {}
        }
    }
}

/// Internal. People on duty in each period, with those whose shift began in the rota before.
pub fn on_duty(scenario: &Scenario, bookings: &[Booking]) -> Vec<u64> {
    let stay = |row| Some(Stay::of(&scenario.crew_times(scenario.crew_of(row)?), row));
    let past = past_stays(scenario).map(|(_, stay)| stay);
    let stays: Vec<Stay> = bookings.iter().filter_map(stay).chain(past).collect();
    people_on_duty(scenario, stays.iter())
}

fn people_on_duty<'a>(scenario: &Scenario, stays: impl Iterator<Item = &'a Stay>) -> Vec<u64> {
    let mut tally = Tally::new(scenario);
    for stay in stays {
        tally.add(&stay.duty, 1);
        stay.breaks.iter().for_each(|(stretch, _)| tally.add(stretch, -1));
    }
    tally.least_in_each_period()
}

/// The limits that are passed only because people of the rota before are still at work.
pub(super) fn crowding(scenario: &Scenario, worked: &[Worked]) -> Vec<String> {
    let past: Vec<Stay> = past_stays(scenario).map(|(_, stay)| stay).collect();
    if past.is_empty() {
        return Vec::new();
    }
    let own: Vec<Stay> = worked.iter().map(|it| Stay::of(it.times, it.booking)).collect();
    let [(own_present, own_resting), (past_present, past_resting)] = [own, past].map(|stays| {
        let (mut present, mut resting) = (Tally::new(scenario), Tally::new(scenario));
        for stay in &stays {
            present.add(&stay.whole, 1);
            stay.breaks(true).for_each(|gap| present.add(gap, -1));
            stay.breaks(false).for_each(|stretch| resting.add(stretch, 1));
        }
        (present.in_each_step(), resting.in_each_step())
    });
    let limits = [
        (scenario.limits().max_present, own_present, past_present, "at work"),
        (scenario.limits().max_on_break, own_resting, past_resting, "on a break"),
    ];
    let mut faults = Vec::new();
    for (most, own, past, state) in limits {
        let Some(most) = most.map(u64::from) else { continue };
        let is_crowded =
            |&step: &usize| (1..=most).contains(&own[step]) && own[step] + past[step] > most;
        faults.extend((0..own.len()).filter(is_crowded).map(|step| {
            let minute = step as u32 * scenario.step_minutes();
            let (when, all) =
                (crate::words::moment(scenario, minute), people(own[step] + past[step]));
            format!("{when} has {all} {state}, with those of the rota before; the limit is {most}.")
        }));
    }
    faults
}

/// The shifts of the rota before that run into the horizon.
fn past_stays(scenario: &Scenario) -> impl Iterator<Item = (&Person, Stay)> {
    let step = scenario.step_minutes() as i32;
    scenario.team().into_iter().flat_map(|team| &team.people).flat_map(move |person| {
        let running_in = person.before.iter().filter(|past| past.start + past.minutes as i32 > 0);
        running_in.map(move |past| (person, Stay::of_past(past, step)))
    })
}

impl Stay {
    /// Breaks that are out of place, which the model's recount reports, are cut off at the handover.
    fn of(times: &CrewTimes, booking: &Booking) -> Self {
        let duty = times.minutes - times.handover;
        let at = |minutes: u32| times.start + minutes.min(duty) as i32;
        let breaks = times.breaks.iter().zip(&booking.breaks);
        let breaks = breaks
            .map(|(rule, &from)| (at(from)..at(from.saturating_add(rule.minutes)), rule.off_site));
        Self {
            whole: times.start..times.end(),
            duty: times.start..at(duty),
            breaks: breaks.collect(),
        }
    }

    /// Its times need not lie on this rota's steps, so a break takes every step that it touches.
    fn of_past(past: &PastShift, step: i32) -> Self {
        let end = past.start + past.minutes as i32;
        let duty = past.start..(end - past.handover as i32).div_euclid(step) * step;
        let mut back_at = past.start;
        let widened = |(stretch, off_site): &(Range<i32>, bool)| {
            let from = stretch.start.max(back_at).min(duty.end);
            back_at = ((stretch.end + step - 1).div_euclid(step) * step).min(duty.end).max(from);
            (from..back_at, *off_site)
        };
        let breaks = past.breaks.iter().map(widened).collect();
        Self { whole: past.start..end, duty, breaks }
    }

    fn breaks(&self, off_site: bool) -> impl Iterator<Item = &Range<i32>> {
        self.breaks
            .iter()
            .filter(move |(_, is_off_site)| *is_off_site == off_site)
            .map(|(it, _)| it)
    }
}

/// People in each step of the horizon, kept as changes so that a long stretch costs two additions.
struct Tally<'a> {
    scenario: &'a Scenario,
    step: i32,
    changes: Vec<i64>,
}

impl<'a> Tally<'a> {
    fn new(scenario: &'a Scenario) -> Self {
        let steps = scenario.steps();
        Self { scenario, step: steps.minutes as i32, changes: vec![0; steps.horizon.len() + 1] }
    }

    fn add(&mut self, minutes: &Range<i32>, people: i64) {
        let steps = self.changes.len() as i32 - 1;
        let turns: &[i32] = if self.scenario.is_cyclic() { &[0, steps] } else { &[0] };
        for turn in turns {
            let step = |minute: i32| (minute.div_euclid(self.step) - turn).clamp(0, steps) as usize;
            let (first, end) = (step(minutes.start), step(minutes.end));
            self.changes[first] += people;
            self.changes[end] -= people;
        }
    }

    fn in_each_step(&self) -> Vec<u64> {
        let mut people = 0;
        let after = |change: &i64| {
            people += change;
            people.max(0).unsigned_abs()
        };
        self.changes[..self.changes.len() - 1].iter().map(after).collect()
    }

    /// Closed steps count only in a period that has no others.
    fn least_in_each_period(&self) -> Vec<u64> {
        let (steps, people) = (self.scenario.steps(), self.in_each_step());
        let least = |period| {
            let step = |at| (!self.scenario.is_open(at), people[at - steps.horizon.start]);
            steps.of_period(period).map(step).min().map_or(0, |(_, people)| people)
        };
        (0..self.scenario.periods()).map(least).collect()
    }
}
