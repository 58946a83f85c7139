//! Counts a plan again in whole numbers. Shares nothing with the solver, on purpose.

mod row;

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use crate::file::Shift;
use crate::words::{count, people, quoted, share};
use crate::{Assignment, Booking, Scenario};
use row::{complaints, no_such_crew};

/// What some assignments add up to.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Recount {
    /// Over all people.
    pub cost: f64,
    /// Shifts worked.
    pub staff: u64,
    /// Person-periods left uncovered or, with demand by shift, shifts left unfilled.
    pub shortage: u64,
    /// People on duty throughout each period, or throughout the part of it that is open.
    pub on_duty: Vec<u64>,
    /// The most people on a break at once in each period. Those off site are on none.
    pub on_break: Vec<u64>,
    /// The most people handing over at once in each period.
    pub handing_over: Vec<u64>,
    /// The most people there at once in each period: on duty, on a break or handing over.
    pub present: Vec<u64>,
    /// Internal. Each of the file's `shifts`' share of the hours, in ten-thousandths rounded up.
    #[doc(hidden)]
    pub share_parts: Vec<u32>,
    /// People in each of [`Scenario::crews`].
    pub crew_sizes: Vec<u64>,
    /// Every rule that is broken; empty for a valid plan.
    pub faults: Vec<Fault>,
}

/// A broken rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fault {
    /// What breaks it.
    pub subject: Subject,
    /// A whole sentence.
    pub message: String,
}

/// The part of a plan that a fault is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Subject {
    /// An index into the assignments.
    Assignment(usize),
    /// An index into [`Scenario::crews`].
    Crew(usize),
    /// A period.
    Period(usize),
    /// A total over many crews.
    Total,
}

/// The outcome of a check, as the command line and the JavaScript API give it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether every rule is kept.
    pub valid: bool,
    /// A sentence for each broken rule.
    pub faults: Vec<String>,
    /// Over all people.
    pub cost: f64,
    /// Of a rota: what its search minimises.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score: Option<f64>,
    /// Shifts worked.
    pub staff: u64,
    /// Person-periods left uncovered.
    pub shortage: u64,
}

/// [`recount_bookings`], for assignments.
pub fn recount(scenario: &Scenario, assignments: &[Assignment]) -> Recount {
    recount_bookings(scenario, &Booking::all(assignments))
}

/// Counts the bookings and checks them against every rule of the scenario but those of its team.
pub fn recount_bookings(scenario: &Scenario, bookings: &[Booking]) -> Recount {
    let mut result = Recount { crew_sizes: vec![0; scenario.crews().len()], ..Recount::default() };
    let by_step = result.count_people(scenario, bookings);
    (0..scenario.periods()).for_each(|period| result.check_period(scenario, period, &by_step));
    result.check_cells(scenario);
    result.check_crews(scenario);
    result.check_totals(scenario);
    result
}

impl Recount {
    /// The totals and the broken rules.
    pub fn verdict(self) -> Verdict {
        let faults: Vec<String> = self.faults.into_iter().map(|fault| fault.message).collect();
        let Self { cost, staff, shortage, .. } = self;
        Verdict { valid: faults.is_empty(), faults, cost, score: None, staff, shortage }
    }

    fn fault(&mut self, subject: Subject, message: String) {
        self.faults.push(Fault { subject, message });
    }

    fn count_people(&mut self, scenario: &Scenario, bookings: &[Booking]) -> ByStep {
        let steps = scenario.steps();
        let [mut working, mut resting, mut away, mut handing_over] =
            [(); 4].map(|()| Tally::new(steps.count));
        for (index, row) in bookings.iter().enumerate() {
            let subject = Subject::Assignment(index);
            let Some(found) = scenario.crew_of(row) else {
                self.fault(subject, no_such_crew(scenario, row));
                continue;
            };
            let crew = &scenario.crews()[found];
            let kind = &scenario.shift_types()[crew.shift_type];
            for complaint in complaints(scenario, kind, row) {
                self.fault(subject, format!("{}: {complaint}.", scenario.crew_name(found)));
            }
            self.crew_sizes[found] += u64::from(row.count);
            let duty_ends = kind.length - kind.handover;
            working.add(crew.start, duty_ends, row.count);
            handing_over.add(crew.start + duty_ends, kind.handover, row.count);
            for (rule, &minutes) in kind.breaks.iter().zip(&row.breaks) {
                let at = ((minutes / steps.minutes) as usize).min(duty_ends);
                let tally = if rule.off_site { &mut away } else { &mut resting };
                tally.add(crew.start + at, rule.length.min(duty_ends - at), row.count);
            }
        }
        let [working, on_break, away, handing_over] =
            [working, resting, away, handing_over].map(|tally| tally.totals());
        let there = |step: usize| working[step].saturating_sub(away[step]);
        let on_duty = (0..steps.count).map(|at| there(at).saturating_sub(on_break[at])).collect();
        let present = (0..steps.count).map(|at| there(at) + handing_over[at]).collect();
        ByStep { on_duty, on_break, handing_over, present }
    }

    /// A period is as well covered as its worst open step, and as crowded as its fullest.
    fn check_period(&mut self, scenario: &Scenario, period: usize, people_in: &ByStep) {
        let steps = scenario.steps().of_period(period);
        let fullest = |counts: &[u64]| {
            let step = steps.clone().min_by_key(|&at| Reverse(counts[at])).unwrap_or(steps.start);
            (step, counts[step])
        };
        let worst = steps.clone().min_by_key(|&at| (!scenario.is_open(at), people_in.on_duty[at]));
        let worst = worst.unwrap_or(steps.start);
        let (on_duty, required) = (people_in.on_duty[worst], scenario.required()[period]);
        let short = u64::from(required).saturating_sub(on_duty);
        self.shortage += short;
        if short > 0 && !scenario.allows_shortage() {
            let when = scenario.when_step(worst);
            let message =
                format!("{when} is {short} short: {on_duty} on duty, {required} required.");
            self.fault(Subject::Period(period), message);
        }
        let (on_break, present) = (fullest(&people_in.on_break), fullest(&people_in.present));
        let limits = scenario.limits();
        for (limit, (step, count), doing) in [
            (limits.max_on_break, on_break, "on a break"),
            (limits.max_present, present, "at work"),
        ] {
            if let Some(most) = exceeded(limit, count) {
                let (when, count) = (scenario.when_step(step), people(count));
                let message = format!("{when} has {count} {doing}; the limit is {most}.");
                self.fault(Subject::Period(period), message);
            }
        }
        self.on_duty.push(on_duty);
        self.on_break.push(on_break.1);
        self.present.push(present.1);
        self.handing_over.push(fullest(&people_in.handing_over).1);
    }

    fn check_cells(&mut self, scenario: &Scenario) {
        let mut counts = vec![0; scenario.cells().len()];
        for (crew, size) in scenario.crews().iter().zip(&self.crew_sizes) {
            scenario.cell_of(crew).into_iter().for_each(|cell| counts[cell] += size);
        }
        for (cell, count) in scenario.cells().iter().zip(counts) {
            let short = u64::from(cell.people).saturating_sub(count);
            self.shortage += short;
            if short > 0 && !scenario.allows_shortage() {
                let (name, required) = (scenario.cell_name(cell), cell.people);
                let message =
                    format!("{name} is {short} short: {count} on it, {required} required.");
                self.fault(Subject::Total, message);
            }
        }
    }

    fn check_crews(&mut self, scenario: &Scenario) {
        let mut cost = 0.0;
        for (index, crew) in scenario.crews().iter().enumerate() {
            let size = self.crew_sizes[index];
            cost += crew.cost * size as f64;
            let rule = match exceeded(crew.max_staff, size) {
                Some(most) => format!("at most {most}"),
                None if size < crew.min_staff.into() => format!("at least {}", crew.min_staff),
                None => continue,
            };
            let message =
                format!("{} has {}; it must have {rule}.", scenario.crew_name(index), people(size));
            self.fault(Subject::Crew(index), message);
        }
        // Twelve digits drop the float dust of sums such as 3 x 0.1.
        self.cost = format!("{cost:.12e}").parse().unwrap_or(cost);
    }

    fn check_totals(&mut self, scenario: &Scenario) {
        let shifts = &scenario.file().shifts;
        let (mut totals, mut minutes) = (vec![0; shifts.len()], vec![0; shifts.len()]);
        for (crew, &size) in scenario.crews().iter().zip(&self.crew_sizes) {
            let kind = &scenario.shift_types()[crew.shift_type];
            totals[kind.shift] += size;
            minutes[kind.shift] += u128::from(size) * u128::from(kind.paid_minutes);
        }
        let all_minutes: u128 = minutes.iter().sum();
        for ((shift, &total), own_minutes) in shifts.iter().zip(&totals).zip(minutes) {
            let (name, has) = (quoted(&shift.name), scenario.file().staff_text(total));
            if let Some(least) = shift.min_total.filter(|&least| total < least.into()) {
                let message = format!("{name} has {has} in all; it must have at least {least}.");
                self.fault(Subject::Total, message);
            }
            if let Some(most) = exceeded(shift.max_total, total) {
                self.fault(
                    Subject::Total,
                    format!("{name} has {has} in all; the limit is {most}."),
                );
            }
            let parts = (own_minutes * u128::from(Shift::WHOLE_SHARE)).div_ceil(all_minutes.max(1));
            self.share_parts.push(parts as u32);
            if let Some(most) = exceeded(shift.share_parts(), parts as u64) {
                let (has, most) = (share(parts as u32), share(most));
                let message = format!("{name} has {has} of the hours worked; the limit is {most}.");
                self.fault(Subject::Total, message);
            }
        }
        self.staff = totals.iter().sum();
        if let Some(most) = exceeded(scenario.limits().max_staff, self.staff) {
            self.fault(
                Subject::Total,
                format!(
                    "The plan has {}; the limit is {most}.",
                    scenario.file().staff_text(self.staff)
                ),
            );
        }
        let crews = self.crew_sizes.iter().filter(|&&size| size > 0).count() as u64;
        if let Some(most) = exceeded(scenario.limits().max_crews, crews) {
            self.fault(
                Subject::Total,
                format!("The plan has {}; the limit is {most}.", count(crews, "crew", "crews")),
            );
        }
    }
}

fn exceeded(limit: Option<u32>, value: u64) -> Option<u32> {
    limit.filter(|&most| value > most.into())
}

/// How many people are doing each thing in each step.
struct ByStep {
    on_duty: Vec<u64>,
    on_break: Vec<u64>,
    handing_over: Vec<u64>,
    present: Vec<u64>,
}

/// People per step, kept as changes over two horizons so that a long or wrapping stretch costs two additions.
struct Tally {
    changes: Vec<i64>,
}

impl Tally {
    fn new(steps: usize) -> Self {
        Self { changes: vec![0; 2 * steps] }
    }

    fn add(&mut self, start: usize, length: usize, people: u32) {
        self.changes[start] += i64::from(people);
        self.changes[start + length] -= i64::from(people);
    }

    fn totals(&self) -> Vec<u64> {
        let steps = self.changes.len() / 2;
        let mut totals = vec![0; steps];
        let mut present = 0;
        for (step, change) in self.changes.iter().enumerate() {
            present += change;
            totals[step % steps] += present as u64;
        }
        totals
    }
}
