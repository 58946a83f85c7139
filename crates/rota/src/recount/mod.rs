//! Counts a rota again, rule by rule. Shares nothing with the search, on purpose.
//!
//! Crew sizes, breaks and limits are the same as in a plan, and are left to the model's recount.

mod breach;
mod cover;
mod line;

use std::collections::BTreeMap;

use shiftline_model::words::{one_line, quoted};
use shiftline_model::{Booking, CrewTimes, Fault, Scenario, Subject, Team, Verdict};

pub(crate) use breach::Breach;
pub use cover::on_duty;
pub(crate) use cover::{Cover, Gap};
pub(crate) use line::Line;

/// What every recount of one scenario's rotas looks up.
pub(crate) struct Recounter<'a> {
    pub scenario: &'a Scenario,
    pub team: &'a Team,
    /// For each of the scenario's crews.
    pub times: Vec<CrewTimes>,
    by_name: BTreeMap<&'a str, usize>,
}

/// A booking whose person and crew exist.
#[derive(Clone, Copy)]
pub(crate) struct Worked<'a> {
    /// Index into the team's people.
    pub person: usize,
    pub crew: usize,
    pub times: &'a CrewTimes,
    pub booking: &'a Booking,
}

/// What some bookings add up to.
pub(crate) struct Count<'a> {
    /// For each person.
    pub lines: Vec<Line<'a>>,
    pub worked: Vec<Worked<'a>>,
    pub cover: Cover,
    pub cost: f64,
    pub score: f64,
    /// A sentence for each broken rule, but for those that the model's recount finds.
    pub faults: Vec<String>,
}

impl<'a> Recounter<'a> {
    /// `None` if the scenario has no team.
    pub fn new(scenario: &'a Scenario) -> Option<Self> {
        let team = scenario.team()?;
        Some(Self {
            scenario,
            team,
            times: (0..scenario.crews().len()).map(|crew| scenario.crew_times(crew)).collect(),
            by_name: team.people.iter().map(|person| person.name.as_str()).zip(0..).collect(),
        })
    }

    pub fn verdict(&self, bookings: &[Booking]) -> Verdict {
        let count = self.count(bookings);
        let mut as_plan = shiftline_model::recount_bookings(self.scenario, bookings);
        let shared = with_names(std::mem::take(&mut as_plan.faults), bookings);
        let mut verdict = as_plan.verdict();
        verdict.faults = count.faults.into_iter().chain(shared).collect();
        verdict.valid = verdict.faults.is_empty();
        (verdict.cost, verdict.score) = (count.cost, Some(count.score));
        verdict.shortage = count.cover.shortage();
        verdict
    }

    pub fn count<'b>(&'b self, bookings: &'b [Booking]) -> Count<'b> {
        let mut faults = Vec::new();
        let worked: Vec<Worked> =
            bookings.iter().filter_map(|row| self.place(row, &mut faults)).collect();
        let new_line = |person| Line::new(self.scenario, self.team, person);
        let mut lines: Vec<Line> = self.team.people.iter().map(new_line).collect();
        let (mut cost, pay) = (0.0, self.scenario.crew_cost());
        for shift in &worked {
            let line = &mut lines[shift.person];
            cost += pay(shift.crew, line.person.hourly_rate);
            if line.days[shift.times.day()].replace(shift.times).is_some() {
                let breach = Breach::TwoShifts { day: shift.times.day() };
                faults.push(breach.sentence(self.scenario, line.person));
            }
        }
        let mut wishes = 0.0;
        for line in lines.iter().filter(|line| line.is_employed()) {
            cost += line.person.hire_cost.unwrap_or(0.0);
            wishes += line.refused_wishes().map(|wish| wish.weight).sum::<f64>();
            faults.extend(line.breaches().iter().map(|it| it.sentence(self.scenario, line.person)));
        }
        faults.extend(self.changes_to_the_past(&worked));
        let cover = Cover::new(self.scenario, self.team, &worked);
        faults.extend(cover::crowding(self.scenario, &worked));
        let demand = &self.scenario.file().demand;
        let score = cost
            + wishes
            + demand.short_cost.unwrap_or(0.0) * cover.shortage() as f64
            + demand.spare_cost.unwrap_or(0.0) * cover.spare as f64;
        Count { lines, worked, cover, cost: without_dust(cost), score: without_dust(score), faults }
    }

    /// Adds a fault if the booking is not one person of the team.
    pub fn place<'b>(
        &'b self,
        booking: &'b Booking,
        faults: &mut Vec<String>,
    ) -> Option<Worked<'b>> {
        let shift = || crate::words::shift(self.scenario, booking);
        let Some(name) = &booking.person else {
            faults.push(format!("An assignment to {} names no \"person\".", shift()));
            return None;
        };
        let Some(&person) = self.by_name.get(name.as_str()) else {
            faults.push(format!("{} works {}, but is not in the team.", quoted(name), shift()));
            return None;
        };
        if booking.count != 1 {
            let (name, count) = (one_line(name), booking.count);
            faults.push(format!("{name} has a count of {count} on {}; it must be 1.", shift()));
        }
        // The model's recount says what is wrong with a shift that is not on offer.
        let crew = self.scenario.crew_of(booking)?;
        Some(Worked { person, crew, times: &self.times[crew], booking })
    }

    /// For each person and day, the booking.
    pub fn grid<'b>(&self, worked: &[Worked<'b>]) -> Vec<Vec<Option<Worked<'b>>>> {
        let mut grid = vec![vec![None; self.scenario.rota_days()]; self.team.people.len()];
        for &shift in worked {
            grid[shift.person][shift.times.day()] = Some(shift);
        }
        grid
    }

    fn changes_to_the_past(&self, worked: &[Worked]) -> Vec<String> {
        let Some(mend) = &self.team.mend else { return Vec::new() };
        let mut faults = Vec::new();
        for (person, line) in self.team.people.iter().zip(self.grid(worked)) {
            for (day, (was, now)) in
                person.published.iter().zip(line).enumerate().take(mend.from_day)
            {
                let was = was.as_ref().map(|row| (self.scenario.crew_of(row), &row.breaks));
                if was != now.map(|shift| (Some(shift.crew), &shift.booking.breaks)) {
                    faults.push(Breach::PastChanged { day }.sentence(self.scenario, person));
                }
            }
        }
        faults
    }
}

pub(crate) fn with_names(faults: Vec<Fault>, bookings: &[Booking]) -> Vec<String> {
    let sentence = |Fault { subject, message, .. }| {
        let Subject::Assignment(row) = subject else { return message };
        let name = bookings[row].person.as_deref().map(|name| one_line(name) + ": ");
        name.unwrap_or_default() + &message
    };
    faults.into_iter().map(sentence).collect()
}

/// Twelve digits drop the float dust of sums such as 3 x 0.1.
fn without_dust(sum: f64) -> f64 {
    format!("{sum:.11e}").parse().unwrap_or(sum)
}
