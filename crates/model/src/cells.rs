//! Demand by shift, as a list of the cells that need anyone.

use crate::words::quoted;
use crate::{Crew, MINUTES_PER_DAY, Scenario};

/// Internal. The people that one shift type needs on one day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// Days are stretches of 24 hours from the start of the horizon.
    pub day: usize,
    /// Index into the file's `shifts`.
    pub shift: usize,
    /// At least one.
    pub people: u32,
}

#[doc(hidden)]
impl Scenario {
    /// Internal. By day and then by shift type; empty unless demand is by shift.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Internal. The index of the cell that a crew counts in, if there is one.
    pub fn cell_of(&self, crew: &Crew) -> Option<usize> {
        let day = u32::try_from(self.steps.minute(crew.start)).ok()? / MINUTES_PER_DAY;
        let key = (day as usize, self.shift_types[crew.shift_type].shift);
        self.cells.binary_search_by_key(&key, |cell| (cell.day, cell.shift)).ok()
    }

    /// Internal. A cell in a message: `"Early" on Tue`.
    pub fn cell_name(&self, cell: &Cell) -> String {
        let name = quoted(&self.file.shifts[cell.shift].name);
        match self.day_name_at(cell.day as i32 * MINUTES_PER_DAY as i32) {
            Some(day) => format!("{name} on {day}"),
            None => name,
        }
    }
}

/// For a scenario whose lists are known to be of one length.
pub(crate) fn listed(scenario: &Scenario) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (shift, list) in scenario.by_shift().into_iter().flatten().enumerate() {
        let days = list.into_iter().flatten().enumerate();
        cells.extend(days.map(|(day, &people)| Cell { day, shift, people }));
    }
    cells.retain(|cell| cell.people > 0);
    cells.sort_by_key(|cell| cell.day);
    cells
}
