//! The last days of the rota before, which must stay valid as the scenario changes.

use std::collections::BTreeSet;

use shiftline_model::file::ScenarioFile;
use shiftline_model::{Booking, MINUTES_PER_DAY};

use super::horizon;

pub fn bookings(file: &mut ScenarioFile) -> impl Iterator<Item = &mut Booking> {
    file.previous.iter_mut().flat_map(|previous| &mut previous.assignments)
}

pub fn retain(file: &mut ScenarioFile, keep: impl FnMut(&Booking) -> bool) {
    if let Some(previous) = &mut file.previous {
        previous.assignments.retain(keep);
    }
}

pub fn forget_people(file: &mut ScenarioFile, names: &[String]) {
    retain(file, |row| row.person.as_ref().is_none_or(|name| !names.contains(name)));
    if let Some(previous) = &mut file.previous {
        previous.shares.retain(|share| !names.contains(&share.person));
    }
}

/// Each pair is an old name and a new one.
pub fn rename_people(file: &mut ScenarioFile, renamed: &[(String, String)]) {
    // Someone who has left may have had one of the new names.
    let is_old = |name: &String| renamed.iter().any(|(old, _)| old == name);
    let new_names = renamed.iter().map(|(_, new)| new.clone());
    forget_people(file, &new_names.filter(|name| !is_old(name)).collect::<Vec<_>>());
    let Some(previous) = &mut file.previous else { return };
    let workers = previous.assignments.iter_mut().filter_map(|row| row.person.as_mut());
    for name in workers.chain(previous.shares.iter_mut().map(|share| &mut share.person)) {
        if let Some((_, new)) = renamed.iter().find(|(old, _)| old == name) {
            name.clone_from(new);
        }
    }
}

/// The plan still does not repeat.
pub fn forget_all(file: &mut ScenarioFile) {
    if !horizon::repeats(file) && file.previous.is_some() {
        file.cyclic = Some(false);
    }
    file.previous = None;
}

/// For a plan that no longer follows on from them. What each person has had so far still counts.
pub fn forget_shifts(file: &mut ScenarioFile) {
    match file.previous.as_mut().filter(|previous| !previous.shares.is_empty()) {
        Some(previous) => (previous.days, previous.assignments) = (1, Vec::new()),
        None => forget_all(file),
    }
}

/// Keeps the shifts at their clock times when days start that many minutes earlier. One that then falls in
/// the plan itself, or on the same day as the person's next, is left out.
pub fn move_origin(file: &mut ScenarioFile, earlier: i32) {
    let Some(previous) = file.previous.as_mut().filter(|_| earlier != 0) else { return };
    let rows = &mut previous.assignments;
    rows.iter_mut().for_each(|row| row.start = row.start.saturating_add(earlier));
    let day = |row: &Booking| row.start.max(0).unsigned_abs() / MINUTES_PER_DAY;
    let mut worked = BTreeSet::new();
    rows.reverse();
    rows.retain(|row| day(row) < previous.days && worked.insert((row.person.clone(), day(row))));
    rows.reverse();
}
