//! The scenario for mending a published rota.

use shiftline_model::file::{Published, Upset};
use shiftline_model::{Booking, Problem, Problems, Scenario};

/// The scenario whose solve mends `rota` after the upset, with the fewest changes.
///
/// If `scenario` was itself made by this function, its absences still hold.
pub fn mending(scenario: &Scenario, rota: &[Booking], upset: &Upset) -> Result<Scenario, Problems> {
    if scenario.team().is_none() {
        return Err(Problem::new("team", super::NO_TEAM).into());
    }
    let mut file = scenario.file().clone();
    let earlier = file.published.take().unwrap_or_default();
    // Shifts lost to an absence stay listed, because they go on counting towards the person's minimums.
    let lost = earlier.assignments.iter().filter(|row| {
        let mut absences =
            earlier.absences.iter().filter(|it| row.person.as_ref() == Some(&it.person));
        absences.any(|absence| absence.days.contains(&(row.day() as u32)))
            && !rota.iter().any(|other| other.person == row.person && other.day() == row.day())
    });
    let mut published = Published::default();
    published.assignments = rota.iter().chain(lost).cloned().collect();
    published.absences = upset.absences.iter().chain(&earlier.absences).cloned().collect();
    let first_absent = upset.absences.iter().flat_map(|absence| &absence.days).min().copied();
    // A day outside the horizon is reported once, at the absence that has it.
    let first_absent = first_absent.filter(|&day| (day as usize) < scenario.rota_days());
    published.from_day = upset.from_day.or(first_absent).or(earlier.from_day);
    file.published = Some(published);
    Scenario::new(file)
}
