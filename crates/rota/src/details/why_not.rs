//! Why a person does not take an open shift.

use serde::Serialize;
use shiftline_model::words::quoted;

use crate::Wording;
use crate::recount::{Breach, Count, Line, Recounter};

/// A cell of demand by shift may have many starts and lengths. This many are tried, evenly spread.
const MOST_CREWS_TRIED: usize = 4;

/// What keeps one person from an open shift.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Obstacle {
    /// Their name.
    pub person: String,
    /// A few words, such as `9 hours' rest`, or `free` if none of their own rules is in the way.
    pub reason: String,
}

pub(super) struct WhyNot<'a> {
    recounter: &'a Recounter<'a>,
    count: &'a Count<'a>,
    crew_sizes: Vec<u32>,
    type_totals: Vec<u32>,
    crews_used: u32,
    wording: Wording,
}

impl<'a> WhyNot<'a> {
    pub fn new(recounter: &'a Recounter, count: &'a Count, wording: Wording) -> Self {
        let mut crew_sizes = vec![0; recounter.times.len()];
        let mut type_totals = vec![0; recounter.scenario.file().shifts.len()];
        for shift in &count.worked {
            crew_sizes[shift.crew] += 1;
            type_totals[shift.times.shift] += 1;
        }
        let crews_used = crew_sizes.iter().filter(|&&size| size > 0).count() as u32;
        Self { recounter, count, crew_sizes, type_totals, crews_used, wording }
    }

    /// For each person, what keeps them from all of these crews, which are of one day.
    pub fn of_each(&self, crews: &[usize], skill: Option<&String>) -> Vec<Obstacle> {
        let obstacle = |line: &Line<'a>| {
            let reason = self.reason(line, crews, skill)?;
            Some(Obstacle { person: line.person.name.clone(), reason })
        };
        self.count.lines.iter().filter_map(obstacle).collect()
    }

    fn reason(&self, line: &Line<'a>, crews: &[usize], skill: Option<&String>) -> Option<String> {
        let (scenario, times) = (self.recounter.scenario, &self.recounter.times);
        let day = times[*crews.first()?].day();
        if self.recounter.team.mend.as_ref().is_some_and(|mend| day < mend.from_day) {
            return Some(Breach::PastChanged { day }.reason(scenario));
        }
        if let Some(skill) = skill.filter(|skill| !line.person.skills.contains(skill)) {
            return Some(format!("lacks {}", quoted(skill)));
        }
        if line.days[day].is_some() {
            return Some(Breach::TwoShifts { day }.reason(scenario));
        }
        let mut trial = line.clone();
        let tried = crews.iter().step_by(crews.len().div_ceil(MOST_CREWS_TRIED)).map(|&crew| {
            trial.days[day] = Some(&times[crew]);
            (trial.breaches(), self.limit_reached(crew))
        });
        Some(match tried.min_by_key(|(breaches, limit)| (breaches.len(), limit.is_some()))? {
            (breaches, _) if !breaches.is_empty() => breaches[0].reason(scenario),
            (_, Some(limit)) => format!("free, but {limit}"),
            _ if !line.is_employed() => "free, if the post is filled".to_owned(),
            _ => "free".to_owned(),
        })
    }

    fn limit_reached(&self, crew: usize) -> Option<String> {
        let (scenario, size) = (self.recounter.scenario, self.crew_sizes[crew]);
        let (limits, shift) = (scenario.limits(), self.recounter.times[crew].shift);
        let counts = [
            (scenario.crews()[crew].max_staff, size, None),
            (scenario.file().shifts[shift].max_total, self.type_totals[shift], Some("max_total")),
            (limits.max_staff, self.count.worked.len() as u32, Some("max_staff")),
            (limits.max_crews.filter(|_| size == 0), self.crews_used, Some("max_crews")),
        ];
        let mut reached =
            counts.into_iter().filter(|&(most, used, _)| most.is_some_and(|most| used >= most));
        reached.next().map(|(.., field)| match field {
            Some(field) => format!("{} is reached", self.wording.pick(field, "a limit on shifts")),
            None => "the crew is full".to_owned(),
        })
    }
}
