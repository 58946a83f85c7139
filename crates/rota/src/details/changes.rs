//! How a mended rota differs from the published one.

use serde::Serialize;
use shiftline_model::words::one_line;
use shiftline_model::{Booking, Scenario};

use crate::recount::{Recounter, Worked};
use crate::words;

/// A day on which a person's shift type, start or length is not what was published.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// Their name.
    pub person: String,
    /// The rota day.
    pub day: usize,
    /// What was published; `None` for a day off.
    pub before: Option<Booking>,
    /// What they work now.
    pub after: Option<Booking>,
    /// All of this in words.
    pub sentence: String,
}

pub(super) fn list(recounter: &Recounter, worked: &[Worked]) -> Vec<Change> {
    let scenario = recounter.scenario;
    let mut changes = Vec::new();
    for (person, line) in recounter.team.people.iter().zip(recounter.grid(worked)) {
        for (day, (before, after)) in person.published.iter().zip(line).enumerate() {
            if before.as_ref().map(|row| scenario.crew_of(row)) != after.map(|it| Some(it.crew)) {
                let after = after.map(|shift| shift.booking.clone());
                changes.push(Change::new(scenario, &person.name, day, before.clone(), after));
            }
        }
    }
    changes.sort_by_key(|change| change.day);
    changes
}

impl Change {
    pub(crate) fn new(
        scenario: &Scenario,
        person: &str,
        day: usize,
        before: Option<Booking>,
        after: Option<Booking>,
    ) -> Self {
        let [was, is] = [&before, &after].map(|row| match row {
            Some(row) => words::shift(scenario, row),
            None => "a day off".to_owned(),
        });
        let (name, when) = (one_line(person), words::day(scenario, day));
        let sentence = format!("{when}: {name} has {is} in place of {was}.");
        Self { person: person.to_owned(), day, before, after, sentence }
    }
}
