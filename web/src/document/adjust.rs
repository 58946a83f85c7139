//! Changing a plan by hand. Names follow the order of people in a crew, so nothing here reorders rows.

use shiftline_model::file::{FixedCrew, ScenarioFile};
use shiftline_model::{Assignment, Scenario};

/// Each row with the number of its first person.
pub fn numbered(rows: &[Assignment]) -> impl Iterator<Item = (u64, &Assignment)> {
    rows.iter()
        .scan(0, |next, row| Some((std::mem::replace(next, *next + u64::from(row.count)), row)))
}

fn tidy(rows: &mut Vec<Assignment>) {
    rows.retain(|row| row.count > 0);
    rows.dedup_by(|next, kept| {
        let same =
            (&next.shift, next.start, &next.breaks) == (&kept.shift, kept.start, &kept.breaks);
        kept.count += if same { next.count } else { 0 };
        same
    });
}

/// Moves one person's break to `minutes` after their shift starts.
pub fn move_break(rows: &mut Vec<Assignment>, person: u64, which: usize, minutes: u32) {
    let holds_person =
        |(_, (first, row)): &(usize, (u64, &Assignment))| person < first + u64::from(row.count);
    let Some((index, (first, row))) = numbered(rows).enumerate().find(holds_person) else { return };
    let before = (person - first) as u32;
    let mut parts =
        [before, 1, row.count - before - 1].map(|count| Assignment { count, ..row.clone() });
    if let Some(start) = parts[1].breaks.get_mut(which) {
        *start = minutes;
    }
    rows.splice(index..=index, parts);
    tidy(rows);
}

/// Adds people at the end of a crew or takes them from there.
pub fn resize_crew(scenario: &Scenario, rows: &mut Vec<Assignment>, crew: usize, size: u32) {
    let crew = &scenario.crews()[crew];
    let (kind, start) = (&scenario.shift_types()[crew.shift_type], scenario.minutes(crew.start));
    let in_crew = |row: &Assignment| row.shift == kind.name && row.start == start;
    let current: u64 = rows.iter().filter(|row| in_crew(row)).map(|row| u64::from(row.count)).sum();
    let end = rows
        .iter()
        .rposition(in_crew)
        .map_or_else(|| rows.partition_point(|row| row.start <= start), |last| last + 1);
    if let Some(count) = u64::from(size).checked_sub(current) {
        let copied = rows[..end].last().filter(|row| in_crew(row)).map(|row| row.breaks.clone());
        let breaks = copied.unwrap_or_else(|| {
            kind.break_windows().iter().map(|window| scenario.minutes(*window.start())).collect()
        });
        rows.insert(
            end,
            Assignment { shift: kind.name.clone(), start, count: count as u32, breaks },
        );
    } else {
        let mut surplus = current - u64::from(size);
        for row in rows.iter_mut().rev().filter(|row| in_crew(row)) {
            let taken = surplus.min(row.count.into());
            (row.count, surplus) = (row.count - taken as u32, surplus - taken);
        }
    }
    tidy(rows);
}

/// Whether every row still names a crew on offer, and has a time for each of its breaks.
pub fn fits(scenario: &Scenario, rows: &[Assignment]) -> bool {
    rows.iter().all(|row| {
        let crew = scenario.find_crew(&row.shift, row.start).map(|crew| &scenario.crews()[crew]);
        crew.is_some_and(|crew| {
            scenario.shift_types()[crew.shift_type].breaks.len() == row.breaks.len()
        })
    })
}

/// Keeps a crew at `size` whatever the solver would prefer, or lets it go.
pub fn fix_crew(file: &mut ScenarioFile, shift_type: usize, start: u32, size: Option<u32>) {
    let Some(shift) = file.shifts.get_mut(shift_type) else { return };
    shift.fixed_crews.retain(|crew| crew.start != start);
    if let Some(count) = size {
        let mut crew = FixedCrew::default();
        (crew.start, crew.count) = (start, count);
        shift.fixed_crews.push(crew);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::examples::EXAMPLES;

    fn row(start: u32, count: u32, lunch: u32) -> Assignment {
        Assignment { shift: "Nine hours".into(), start, count, breaks: vec![lunch] }
    }

    #[test]
    fn one_persons_break_moves_and_moves_back() {
        let mut rows = vec![row(0, 2, 120), row(480, 3, 120)];
        move_break(&mut rows, 3, 0, 240);
        assert_eq!(rows, [row(0, 2, 120), row(480, 1, 120), row(480, 1, 240), row(480, 1, 120)]);
        move_break(&mut rows, 3, 0, 120);
        assert_eq!(rows, [row(0, 2, 120), row(480, 3, 120)]);
    }

    #[test]
    fn a_crew_opens_in_its_place_and_shrinks_from_its_end() {
        let scenario = EXAMPLES[0].document().check().unwrap();
        let mut rows = vec![row(0, 2, 180), row(0, 1, 240), row(960, 1, 120)];
        resize_crew(&scenario, &mut rows, 1, 1);
        resize_crew(&scenario, &mut rows, 0, 1);
        assert_eq!(rows, [row(0, 1, 180), row(480, 1, 120), row(960, 1, 120)]);
    }
}
