//! The figures by which a rota is fair to one person.

use serde::Serialize;
use shiftline_model::{MINUTES_PER_DAY, Scenario};

use crate::recount::Line;
use crate::shares::{contract_minutes, is_night};

/// What one person has in a rota.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Figures {
    /// Their name.
    pub person: String,
    /// False for a post that stays empty.
    pub is_employed: bool,
    /// Shifts worked.
    pub shifts: u32,
    /// Shift lengths less unpaid breaks.
    pub minutes: u32,
    /// Their `min_minutes`, or else the sum of their `min_week_minutes`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contract_minutes: Option<u32>,
    /// Shifts with at least three hours in the night.
    pub nights: u32,
    /// Weekends with a shift on the Saturday or the Sunday.
    pub weekends: u32,
    /// Wishes that are not granted.
    pub refused_wishes: u32,
    /// Shifts that start at another time than the one on the day before.
    pub start_changes: u32,
}

impl Figures {
    pub(crate) fn of(scenario: &Scenario, line: &Line) -> Self {
        let (person, is_employed) = (line.person, line.is_employed());
        let start_changes = line.successions().filter(|(earlier, shift)| {
            earlier.day + 1 == shift.day() as i32
                && shift.start - earlier.start != MINUTES_PER_DAY as i32
        });
        Self {
            person: person.name.clone(),
            is_employed,
            shifts: line.shifts().count() as u32,
            minutes: line.minutes(),
            contract_minutes: Some(contract_minutes(person)).filter(|&it| it > 0 && is_employed),
            nights: line.shifts().filter(|shift| is_night(scenario, shift)).count() as u32,
            weekends: line.weekends(),
            refused_wishes: line.refused_wishes().filter(|_| is_employed).count() as u32,
            start_changes: start_changes.count() as u32,
        }
    }
}
