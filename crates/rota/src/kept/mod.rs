//! Internal. The rota that the page keeps with a scenario: its shifts, and how the solver revises it.

mod placing;
mod revise;
mod staffed;
mod staggering;
mod wishes;

use shiftline_model::file::{KeptLine, KeptRota, KeptShift};
use shiftline_model::{Booking, Scenario};

pub use placing::{crews_on, nearest_crew, with_quiet_breaks};
pub use revise::{Revised, Solve, revise};
pub use staffed::Staffed;

/// The shifts that the team works. One that is no longer on offer is left out, as is one lost to sickness.
pub fn bookings(scenario: &Scenario, kept: &KeptRota) -> Vec<Booking> {
    let worked = shifts(scenario, kept).filter(|(line, day, _)| !line.is_sick(*day));
    let is_on_offer = |day, row: &Booking| row.day() == day && scenario.crew_of(row).is_some();
    worked.filter_map(|(_, day, row)| is_on_offer(day, &row).then_some(row)).collect()
}

/// Each shift in the lines of the team's people, with its line and its day.
fn shifts<'a>(
    scenario: &'a Scenario,
    kept: &'a KeptRota,
) -> impl Iterator<Item = (&'a KeptLine, usize, Booking)> {
    let people = scenario.team().into_iter().flat_map(|team| &team.people);
    people.filter_map(|person| kept.line(&person.name)).flat_map(move |line| {
        (0..scenario.rota_days()).filter_map(move |day| {
            Some((
                line,
                day,
                kept.shift(&line.days, day)?.booking(scenario.file(), &line.person, day),
            ))
        })
    })
}

/// Whether going from one to the other is no change: a moved break is none.
pub(crate) fn are_alike(shifts: [Option<&KeptShift>; 2]) -> bool {
    match shifts {
        [Some(one), Some(other)] => one.is_like(other),
        [one, other] => one.is_none() && other.is_none(),
    }
}
