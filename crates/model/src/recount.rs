//! Counts a plan again in whole numbers. Shares nothing with the solver, on purpose.

use serde::{Deserialize, Serialize};

use crate::words::{count, people, quoted};
use crate::{Assignment, Booking, Scenario, ShiftType};

/// What some assignments add up to.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Recount {
    /// Over all people.
    pub cost: f64,
    /// Shifts worked.
    pub staff: u64,
    /// Person-periods left uncovered.
    pub shortage: u64,
    /// People on duty in each period.
    pub on_duty: Vec<u64>,
    /// People on a break in each period.
    pub on_break: Vec<u64>,
    /// People handing over in each period.
    pub handing_over: Vec<u64>,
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
pub fn recount_bookings(scenario: &Scenario, assignments: &[Booking]) -> Recount {
    let mut result = Recount { crew_sizes: vec![0; scenario.crews().len()], ..Recount::default() };
    result.count_people(scenario, assignments);
    result.check_cover(scenario);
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

    fn count_people(&mut self, scenario: &Scenario, assignments: &[Booking]) {
        let [mut working, mut resting, mut handing_over] =
            [(); 3].map(|()| Tally::new(scenario.periods()));
        for (index, row) in assignments.iter().enumerate() {
            let subject = Subject::Assignment(index);
            let Some(found) = scenario.crew_of(row) else {
                self.fault(subject, no_such_crew(scenario, row));
                continue;
            };
            let crew = &scenario.crews()[found];
            let kind = &scenario.shift_types()[crew.shift_type];
            for complaint in row_complaints(scenario, kind, crew.start, row) {
                self.fault(subject, format!("{}: {complaint}.", crew_name(scenario, found)));
            }
            self.crew_sizes[found] += u64::from(row.count);
            let duty_ends = kind.length - kind.handover;
            working.add(crew.start, duty_ends, row.count);
            handing_over.add(crew.start + duty_ends, kind.handover, row.count);
            for (rule, &minutes) in kind.breaks.iter().zip(&row.breaks) {
                let at = ((minutes / scenario.period_minutes()) as usize).min(duty_ends);
                resting.add(crew.start + at, rule.length.min(duty_ends - at), row.count);
            }
        }
        self.on_break = resting.totals();
        self.handing_over = handing_over.totals();
        self.on_duty = working
            .totals()
            .iter()
            .zip(&self.on_break)
            .map(|(all, away)| all.saturating_sub(*away))
            .collect();
    }

    fn check_cover(&mut self, scenario: &Scenario) {
        for (period, &required) in scenario.required().iter().enumerate() {
            let (on_duty, on_break) = (self.on_duty[period], self.on_break[period]);
            let short = u64::from(required).saturating_sub(on_duty);
            self.shortage += short;
            if short > 0 && !scenario.allows_shortage() {
                let message = format!(
                    "{} is {short} short: {on_duty} on duty, {required} required.",
                    scenario.when(period)
                );
                self.fault(Subject::Period(period), message);
            }
            if let Some(most) = exceeded(scenario.limits().max_on_break, on_break) {
                let message = format!(
                    "{} has {} on a break; the limit is {most}.",
                    scenario.when(period),
                    people(on_break)
                );
                self.fault(Subject::Period(period), message);
            }
            let present = on_duty + on_break + self.handing_over[period];
            if let Some(most) = exceeded(scenario.limits().max_present, present) {
                let (when, present) = (scenario.when(period), people(present));
                let message = format!("{when} has {present} at work; the limit is {most}.");
                self.fault(Subject::Period(period), message);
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
            let message = format!(
                "{} has {}; it must have {rule}.",
                crew_name(scenario, index),
                people(size)
            );
            self.fault(Subject::Crew(index), message);
        }
        // Twelve digits drop the float dust of sums such as 3 x 0.1.
        self.cost = format!("{cost:.12e}").parse().unwrap_or(cost);
    }

    fn check_totals(&mut self, scenario: &Scenario) {
        let mut totals = vec![0; scenario.shift_types().len()];
        for (crew, size) in scenario.crews().iter().zip(&self.crew_sizes) {
            totals[crew.shift_type] += size;
        }
        for (kind, &total) in scenario.shift_types().iter().zip(&totals) {
            if let Some(least) = kind.min_total.filter(|&least| total < least.into()) {
                let (name, total) = (quoted(&kind.name), people(total));
                let message = format!("{name} has {total} in all; it must have at least {least}.");
                self.fault(Subject::Total, message);
            }
            if let Some(most) = exceeded(kind.max_total, total) {
                self.fault(
                    Subject::Total,
                    format!(
                        "{} has {} in all; the limit is {most}.",
                        quoted(&kind.name),
                        people(total)
                    ),
                );
            }
        }
        self.staff = totals.iter().sum();
        if let Some(most) = exceeded(scenario.limits().max_staff, self.staff) {
            self.fault(
                Subject::Total,
                format!("The plan has {}; the limit is {most}.", people(self.staff)),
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

fn crew_name(scenario: &Scenario, index: usize) -> String {
    let crew = &scenario.crews()[index];
    format!(
        "{} at {}",
        quoted(&scenario.shift_types()[crew.shift_type].name),
        scenario.when(crew.start)
    )
}

fn no_such_crew(scenario: &Scenario, row: &Booking) -> String {
    let name = quoted(&row.shift);
    if scenario.shift_types().iter().any(|kind| kind.name == row.shift) {
        format!(
            "{name} may not start at minute {} ({}).",
            row.start,
            scenario.file().starts_at.after(row.start.rem_euclid(1440).unsigned_abs())
        )
    } else if let Some(kind) =
        scenario.shift_types().iter().find(|kind| looks_alike(&kind.name, &row.shift))
    {
        format!(
            "The scenario has no shift type named {name}. Its {} differs in capitals, spaces or \
             hidden characters.",
            quoted(&kind.name)
        )
    } else {
        format!("The scenario has no shift type named {name}.")
    }
}

fn looks_alike(one: &str, other: &str) -> bool {
    fn visible(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|c| !c.is_whitespace() && !c.is_control()).flat_map(char::to_lowercase)
    }
    visible(one).eq(visible(other))
}

fn row_complaints(
    scenario: &Scenario,
    kind: &ShiftType,
    start: usize,
    row: &Booking,
) -> Vec<String> {
    let mut complaints = Vec::new();
    if row.count == 0 {
        complaints.push("the count is 0, but a row needs at least one person".to_owned());
    }
    if row.breaks.len() != kind.breaks.len() {
        complaints.push(format!(
            "{} given, but the shift has {}",
            count(row.breaks.len() as u64, "break is", "breaks are"),
            kind.breaks.len()
        ));
    }
    let clock = |minutes| scenario.clock(start).after(minutes);
    let mut back_at = None;
    for (rule, &at) in kind.breaks.iter().zip(&row.breaks) {
        let mut complain = |fault: String| {
            complaints.push(format!("{} at {} {fault}", quoted(&rule.name), clock(at)))
        };
        let (earliest, latest) = (scenario.minutes(rule.earliest), scenario.minutes(rule.latest));
        if !at.is_multiple_of(scenario.period_minutes()) {
            complain("is not at the start of a period".to_owned());
        } else if !(earliest..=latest).contains(&at) {
            complain(format!("is outside its window, {} to {}", clock(earliest), clock(latest)));
        }
        match back_at.map(|back_at| at.checked_sub(back_at)) {
            Some(None) => complain("starts before the previous break ends".to_owned()),
            Some(Some(gap)) if gap < scenario.minutes(kind.min_gap) => {
                complain(format!(
                    "is only {gap} minutes after the previous break; the least is {}",
                    scenario.minutes(kind.min_gap)
                ));
            }
            Some(Some(gap)) => {
                if let Some(most) =
                    exceeded(kind.max_gap.map(|gap| scenario.minutes(gap)), gap.into())
                {
                    complain(format!(
                        "is {gap} minutes after the previous break; the most is {most}"
                    ));
                }
            }
            None => {}
        }
        back_at = Some(at.saturating_add(scenario.minutes(rule.length)));
    }
    complaints
}

/// People per period, kept as changes over two horizons so that a long or wrapping stretch costs two additions.
struct Tally {
    changes: Vec<i64>,
}

impl Tally {
    fn new(periods: usize) -> Self {
        Self { changes: vec![0; 2 * periods] }
    }

    fn add(&mut self, start: usize, length: usize, people: u32) {
        self.changes[start] += i64::from(people);
        self.changes[start + length] -= i64::from(people);
    }

    fn totals(&self) -> Vec<u64> {
        let periods = self.changes.len() / 2;
        let mut totals = vec![0; periods];
        let mut present = 0;
        for (period, change) in self.changes.iter().enumerate() {
            present += change;
            totals[period % periods] += present as u64;
        }
        totals
    }
}
