//! Changing a plan by hand. Names follow the order of people in a crew, so nothing here reorders rows.

use shiftline_model::file::{FixedCrew, ScenarioFile};
use shiftline_model::{Booking, Scenario};

/// Each row with the number of its first person.
pub fn numbered(rows: &[Booking]) -> impl Iterator<Item = (u64, &Booking)> {
    rows.iter()
        .scan(0, |next, row| Some((std::mem::replace(next, *next + u64::from(row.count)), row)))
}

/// Changes the adjusted plan, which starts as `shown` if there is none yet.
pub fn change(file: &mut ScenarioFile, shown: &[Booking], change: impl FnOnce(&mut Vec<Booking>)) {
    let mut rows = file.adjusted().unwrap_or_else(|| shown.to_vec());
    change(&mut rows);
    file.set_adjusted(Some(rows));
}

/// Changes each row of the adjusted plan, if there is one.
pub fn each_row(file: &mut ScenarioFile, change: impl FnMut(&mut Booking)) {
    let mut rows = file.adjusted();
    rows.iter_mut().flatten().for_each(change);
    file.set_adjusted(rows);
}

fn tidy(rows: &mut Vec<Booking>) {
    rows.retain(|row| row.count > 0);
    rows.dedup_by(|next, kept| {
        let same =
            (next.crew(), &next.person, &next.breaks) == (kept.crew(), &kept.person, &kept.breaks);
        kept.count += if same { next.count } else { 0 };
        same
    });
}

/// Moves one person's break to `minutes` after their shift starts.
pub fn move_break(rows: &mut Vec<Booking>, person: u64, which: usize, minutes: u32) {
    let holds_person =
        |(_, (first, row)): &(usize, (u64, &Booking))| person < first + u64::from(row.count);
    let Some((index, (first, row))) = numbered(rows).enumerate().find(holds_person) else { return };
    let before = (person - first) as u32;
    let mut parts = [before, 1, row.count - before - 1].map(|count| {
        let mut part = row.clone();
        part.count = count;
        part
    });
    if let Some(start) = parts[1].breaks.get_mut(which) {
        *start = minutes;
    }
    rows.splice(index..=index, parts);
    tidy(rows);
}

/// Adds people at the end of a crew or takes them from there.
pub fn resize_crew(scenario: &Scenario, rows: &mut Vec<Booking>, crew: usize, size: u32) {
    let earliest = scenario.crew_times(crew).breaks.iter().map(|rule| rule.earliest).collect();
    let newcomer = scenario.booking(crew, earliest);
    let in_crew = |row: &Booking| row.crew() == newcomer.crew();
    let current: u64 = rows.iter().filter(|row| in_crew(row)).map(|row| u64::from(row.count)).sum();
    let end = rows
        .iter()
        .rposition(in_crew)
        .map_or_else(|| rows.partition_point(|row| row.start <= newcomer.start), |last| last + 1);
    if let Some(count) = u64::from(size).checked_sub(current) {
        let mut added = newcomer.clone();
        if let Some(last) = rows[..end].last().filter(|row| in_crew(row)) {
            added.breaks.clone_from(&last.breaks);
        }
        added.count = count as u32;
        rows.insert(end, added);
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
pub fn fits(scenario: &Scenario, rows: &[Booking]) -> bool {
    rows.iter().all(|row| {
        let times = scenario.crew_of(row).map(|crew| scenario.crew_times(crew));
        times.is_some_and(|times| times.breaks.len() == row.breaks.len())
    })
}

/// A crew within its shift type: its start, and its length if the type has a range of them.
pub type CrewKey = (i32, Option<u32>);

pub fn key_of(crew: &FixedCrew) -> CrewKey {
    (crew.begins(), crew.minutes)
}

/// Keeps a crew at `size` whatever the solver would prefer, or lets it go.
pub fn fix_crew(file: &mut ScenarioFile, shift_type: usize, key: CrewKey, size: Option<u32>) {
    let Some(shift) = file.shifts.get_mut(shift_type) else { return };
    shift.fixed_crews.retain(|crew| key_of(crew) != key);
    if let Some(count) = size {
        let mut crew = FixedCrew::default();
        crew.set_begins(key.0);
        (crew.minutes, crew.count) = (key.1, count);
        shift.fixed_crews.push(crew);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::examples::EXAMPLES;

    fn row(start: u32, count: u32, lunch: u32) -> Booking {
        shiftline_model::Assignment {
            shift: "Nine hours".into(),
            start,
            count,
            breaks: vec![lunch],
        }
        .into()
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

    #[test]
    fn crews_that_differ_only_in_length_or_begin_before_the_horizon_are_adjusted_apart() {
        let mut document = crate::document::Document::empty();
        crate::document::shifts::add(&mut document.file);
        crate::document::shifts::set_lengths(&mut document.file, 0, 240, 300);
        (document.file.cyclic, document.file.overhang) = (Some(false), true);
        let scenario = document.check().unwrap();
        let early = (0..scenario.crews().len()).filter(|&it| scenario.crew_times(it).start == -60);
        for (crew, size) in early.zip([2, 3]) {
            change(&mut document.file, &[], |rows| resize_crew(&scenario, rows, crew, size));
        }
        document.check_edited().unwrap();
        let rows = document.file.adjusted().unwrap();
        let rows: Vec<_> = rows.iter().map(|row| (row.start, row.minutes, row.count)).collect();
        assert_eq!(rows, [(-60, Some(240), 2), (-60, Some(300), 3)]);
    }
}
