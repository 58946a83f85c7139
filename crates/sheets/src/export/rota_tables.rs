//! The tables that only a rota has: its grid, and each person's totals. A plan gets their headings alone.

use std::ops::Range;

use shiftline_model::MINUTES_PER_DAY;
use shiftline_model::words::count;
use shiftline_rota::{Away, Grid, GridRow, OpenShift};

use super::Counted;
use super::tables::{Cell, Rows, rounded, text, whole};
use crate::{WorkedShift, hours_text};

fn hours(minutes: impl Into<f64>) -> Cell {
    Cell::Number(rounded(minutes.into() / 60.0))
}

/// It may be pinned up, so it tells no reason for being away.
pub fn grid(plan: &Counted) -> Rows {
    let (scenario, days) = (plan.scenario, 0..plan.scenario.rota_days());
    let row = |first: &str, cell: &dyn Fn(usize) -> Cell, last: Cell| -> Vec<Cell> {
        [text(first)].into_iter().chain(days.clone().map(cell)).chain([last]).collect()
    };
    let heading = |day: usize| plan.day_cell((day as u32 * MINUTES_PER_DAY) as i32);
    let mut rows = vec![row("Person", &heading, text("Hours"))];
    let Some(grid) = &plan.grid else { return rows };

    let times = |day, parts: &[Range<i32>]| hours_text(scenario, day, parts, |it| it.to_string());
    let worked = WorkedShift::by_cell(scenario, plan.bookings);
    for GridRow { figures, cells, .. } in grid.employed() {
        let cell = |day: usize| match (worked.get(&(&figures.person, day)), cells[day].away) {
            (Some(shift), _) => {
                Cell::Text(format!("{} {}", shift.name, times(day, &shift.parts())))
            }
            (None, Some(Away::Leave | Away::Sick)) => text("away"),
            (None, _) => Cell::Empty,
        };
        rows.push(row(&figures.person, &cell, hours(figures.minutes)));
    }

    let told = |open: &OpenShift| {
        let name = open.shift.as_deref().unwrap_or("No shift type fits");
        let skill = open.skill.as_ref().map(|skill| format!(" ({skill})")).unwrap_or_default();
        format!("{} × {name} {}{skill}", open.people, times(open.day, open.stretch().as_slice()))
    };
    let open = |day: usize| {
        let open: Vec<String> =
            grid.open_shifts.iter().filter(|it| it.day == day).map(told).collect();
        if open.is_empty() { Cell::Empty } else { Cell::Text(open.join("\n")) }
    };
    if !grid.open_shifts.is_empty() {
        let first =
            grid.has_more_open_shifts.then(|| format!(" (the first {})", grid.open_shifts.len()));
        rows.push(row(&format!("Open shifts{}", first.unwrap_or_default()), &open, Cell::Empty));
    }
    let working = |day: usize| whole(grid.days[day].working.iter().sum::<u32>().into());
    let minutes: f64 = grid.rows.iter().map(|row| f64::from(row.figures.minutes)).sum();
    rows.push(row("Working", &working, hours(minutes)));
    if !grid.faults.is_empty() {
        let rules = count(grid.faults.len() as u64, "rule", "rules");
        rows.push(row(&format!("This rota breaks {rules}"), &|_| Cell::Empty, Cell::Empty));
    }
    rows
}

pub fn totals(plan: &Counted) -> Rows {
    let mut headings = vec![
        "Person",
        "Shifts",
        "Hours",
        "Contract hours",
        "Over contract",
        "Nights",
        "Weekends",
        "Days of leave",
        "Days sick",
        "Wishes refused",
    ];
    let people = || plan.grid.iter().flat_map(Grid::employed);
    let has_faults = people().any(|row| !row.faults.is_empty());
    headings.extend(has_faults.then_some("Broken rules"));
    let row = |GridRow { figures, cells, faults, .. }: &GridRow| {
        let days = |away| whole(cells.iter().filter(|it| it.away == Some(away)).count() as u64);
        let over = |contract| hours(f64::from(figures.minutes) - f64::from(contract));
        let mut row = vec![
            text(&figures.person),
            whole(figures.shifts.into()),
            hours(figures.minutes),
            figures.contract_minutes.map_or(Cell::Empty, hours),
            figures.contract_minutes.map_or(Cell::Empty, over),
            whole(figures.nights.into()),
            whole(figures.weekends.into()),
            days(Away::Leave),
            days(Away::Sick),
            whole(figures.refused_wishes.into()),
        ];
        let faults: Vec<&str> = faults.iter().map(|(_, sentence)| sentence.as_str()).collect();
        let faults = if faults.is_empty() { Cell::Empty } else { text(&faults.join("\n")) };
        row.extend(has_faults.then_some(faults));
        row
    };
    [headings.into_iter().map(text).collect()].into_iter().chain(people().map(row)).collect()
}
