//! A scenario in the search's own terms: duties, rows, and what each person may work at what cost.

pub(super) mod duty;
pub(super) mod rows;
mod scale;
pub(super) mod worker;

use std::ops::Range;
use std::rc::Rc;

use shiftline_model::{Booking, MINUTES_PER_DAY, Person, Scenario, Team};

use super::work::Work;
use duty::{Cell, Duty};
use rows::{Kind, Rows};
use scale::Scale;
use worker::{Shared, Worker};

/// The days of the horizon, and the duties on offer in them.
pub(super) struct Calendar {
    pub days: usize,
    pub is_cyclic: bool,
    pub weeks: Vec<Range<usize>>,
    /// For each day, its index into `weeks`.
    pub week_of: Vec<usize>,
    /// For each day, 0 for Monday up to 6 for Sunday.
    pub weekday: Vec<usize>,
    /// In order of day.
    pub duties: Vec<Duty>,
    /// For each day and one more, the index of its first duty.
    first_duty: Vec<usize>,
    /// For each day, the steps that its duties reach.
    steps: Vec<Range<i32>>,
    steps_per_day: i32,
    /// For each of the scenario's crews, its duty.
    duty_of_crew: Vec<u32>,
}

impl Calendar {
    pub fn new(scenario: &Scenario) -> Self {
        let (days, weeks) = (scenario.rota_days(), scenario.weeks());
        let mut duties: Vec<Duty> =
            (0..scenario.crews().len()).map(|crew| Duty::new(scenario, crew)).collect();
        duties.sort_by_key(|duty| duty.times.day());
        let mut duty_of_crew = vec![0; duties.len()];
        for (index, duty) in duties.iter().enumerate() {
            duty_of_crew[duty.crew] = index as u32;
        }
        let per_day = (MINUTES_PER_DAY / scenario.step_minutes()) as i32;
        let mut steps: Vec<_> =
            (1..=days as i32).map(|day| day * per_day..(day - 1) * per_day).collect();
        for duty in &duties {
            let (reach, own) = (&mut steps[duty.day], duty.steps(0..duty.length));
            *reach = reach.start.min(own.start)..reach.end.max(own.end);
        }
        Self {
            steps,
            steps_per_day: per_day,
            days,
            is_cyclic: scenario.is_cyclic(),
            week_of: (0..days).map(|day| weeks.partition_point(|it| it.end <= day)).collect(),
            weekday: (0..days)
                .map(|day| scenario.weekday(day as u32).days_after_monday())
                .collect(),
            first_duty: (0..=days)
                .map(|day| duties.partition_point(|it| it.times.day() < day))
                .collect(),
            weeks,
            duties,
            duty_of_crew,
        }
    }

    /// The indices of the duties that start in these days.
    pub fn duties_in(&self, days: Range<usize>) -> Range<usize> {
        self.first_duty[days.start]..self.first_duty[days.end]
    }

    /// The steps that the duties of these days reach. They may lie outside the horizon.
    pub fn steps_of(&self, days: Range<usize>) -> Range<i32> {
        let (first, end) =
            (self.steps[days.start].start, self.steps[days].iter().map(|it| it.end).max());
        first..end.unwrap_or(first).max(first)
    }

    /// The day before this one, if its shifts can last into it.
    pub fn day_reaching_into(&self, day: usize) -> Option<usize> {
        let before = day.checked_sub(1).or(self.is_cyclic.then_some(self.days - 1))?;
        (self.steps[before].end > (before as i32 + 1) * self.steps_per_day).then_some(before)
    }

    /// Whether a shift on this day is the person's first of a weekend.
    pub fn opens_weekend(&self, day: usize, worked_day_before: bool) -> bool {
        self.weekday[day] == 5 || (self.weekday[day] == 6 && (day == 0 || !worked_day_before))
    }

    /// The day that a booking stands for, if its shift is on offer. Breaks that it may not take are moved.
    pub fn cell_of(&self, scenario: &Scenario, booking: &Booking) -> Option<Cell> {
        let index = self.duty_of_crew[scenario.crew_of(booking)?];
        let duty = &self.duties[index as usize];
        let breaks = duty.breaks_at(&booking.breaks, scenario.step_minutes());
        Some(Cell { duty: index, breaks: breaks.unwrap_or_else(|| duty.earliest_breaks()) })
    }
}

pub(super) struct Problem {
    pub calendar: Calendar,
    pub rows: Rows,
    /// For each person. People who are alike share one.
    pub workers: Vec<Rc<Worker>>,
    pub max_crews: Option<usize>,
    pub short_cost: f64,
    pub spare_cost: f64,
    /// Whether the least shortage comes before the least score.
    pub is_shortage_first: bool,
    /// The first day that may change, if a published rota is being mended.
    pub mend_from: Option<usize>,
    /// Whether rows ask for less than the demand does, so that figures here are not the rota's.
    pub has_lowered_needs: bool,
    /// Whether a period has several steps.
    pub has_fine_steps: bool,
    pub scale: Scale,
}

impl Problem {
    /// `None` if the work was stopped, or if someone's rules are too intricate to search.
    pub fn new(scenario: &Scenario, team: &Team, work: &mut Work) -> Option<Self> {
        let (calendar, demand) = (Calendar::new(scenario), &scenario.file().demand);
        let mut shared = Shared::default();
        let mut workers: Vec<Rc<Worker>> = Vec::new();
        for (index, person) in team.people.iter().enumerate() {
            let twin = team.people[..index].iter().position(|other| are_alike(person, other));
            workers.push(match twin {
                Some(twin) => workers[twin].clone(),
                None => Rc::new(Worker::new(scenario, &calendar, person, &mut shared)?),
            });
            work.spend(50 * calendar.duties.len());
            if work.is_stopped() {
                return None;
            }
        }
        let rows = Rows::new(scenario, team, &calendar.duties);
        let prices = [demand.short_cost, demand.spare_cost].map(|price| price.unwrap_or(0.0));
        let mut problem = Self {
            scale: Scale::new(&calendar, &rows, &workers, prices),
            has_fine_steps: scenario.step_minutes() < scenario.period_minutes(),
            rows,
            calendar,
            workers,
            max_crews: scenario.limits().max_crews.map(|most| most as usize),
            short_cost: prices[0],
            spare_cost: prices[1],
            is_shortage_first: demand.short_cost.is_none() || team.mend.is_some(),
            mend_from: team.mend.as_ref().map(|mend| mend.from_day),
            has_lowered_needs: false,
        };
        if team.mend.as_ref().is_some_and(|mend| mend.is_for_absence) {
            problem.leave_old_gaps_open(scenario, team);
        }
        Some(problem)
    }

    /// Each row in use that a person's day is in, and its weight there.
    pub fn for_each_entry(&self, person: usize, cell: &Cell, visit: impl FnMut(usize, f64)) {
        if cell.is_work() {
            let duty = (cell.duty as usize, &self.calendar.duties[cell.duty as usize]);
            self.rows.for_each_entry(duty, &cell.breaks, &self.workers[person].skills, visit);
        }
    }

    /// Asks for no more cover than the published rota gave.
    fn leave_old_gaps_open(&mut self, scenario: &Scenario, team: &Team) {
        let mut sums = vec![0.0; self.rows.rows.len()];
        for booking in scenario.file().published.iter().flat_map(|rota| &rota.assignments) {
            let person =
                team.people.iter().position(|it| Some(&it.name) == booking.person.as_ref());
            if let (Some(person), Some(cell)) = (person, self.calendar.cell_of(scenario, booking)) {
                self.for_each_entry(person, &cell, |row, weight| sums[row] += weight);
            }
        }
        let lacks: Vec<f64> = self.rows.rows.iter().map(|row| self.rows.lack(row, &sums)).collect();
        for (row, lack) in self.rows.rows.iter_mut().zip(lacks) {
            if row.is_need() && lack > 0.0 {
                (row.kind, row.target, self.has_lowered_needs) =
                    (Kind::Need, row.target - lack, true);
            }
        }
    }
}

/// For each skill that demand asks for, whether the person has it.
fn skills_of(scenario: &Scenario, person: &Person) -> Vec<bool> {
    scenario.file().demand.skills.keys().map(|skill| person.skills.contains(skill)).collect()
}

fn are_alike(one: &Person, other: &Person) -> bool {
    one.entry == other.entry && *one == Person { name: one.name.clone(), ..other.clone() }
}
