//! How large a crew needs to be. Every bound rests on some best plan keeping to these sizes.

use super::crew::{Crew, ShiftType};
use super::rows::Rows;
use crate::tuning::NOBODY;

/// The size of a crew that nothing caps: the largest count that a scenario can hold.
pub(crate) const UNCAPPED: f64 = 1e9;

/// Lowers the `most` of each crew to what the rows allow, and to what they can have a use for.
pub(super) fn cap(crews: &mut [Crew], shift_types: &[ShiftType], rows: &Rows) {
    cap_given(crews, shift_types, rows, |_| f64::INFINITY);
    if rows.has_balance() {
        // Those who count against a balance now have sizes, which tell how many it takes to outweigh them.
        let mut taken = vec![0.0; rows.targets.len()];
        for run in crews.iter().flat_map(|crew| rows.in_totals(crew, crew.most.into(), 0.0)) {
            taken[run.rows().start] -= run.weight().min(0.0);
        }
        cap_given(crews, shift_types, rows, |row| taken[row]);
    }
}

fn cap_given(
    crews: &mut [Crew],
    shift_types: &[ShiftType],
    rows: &Rows,
    taken: impl Fn(usize) -> f64,
) {
    for crews in crews.chunk_by_mut(|a, b| a.shift_type == b.shift_type) {
        let (index, shape) = (crews[0].shift_type, &shift_types[crews[0].shift_type].shape);
        let breaks_touch_only_cover =
            shape.windows.iter().all(|it| rows.leaving(index, it).len() == 1);
        // With p the peak of demand in its duty, a crew of n covers min(p, n - resting) in a period.
        let peaks_needed = match shape.rest() {
            // Let p people take each break at its earliest and p at its latest. Then n = 2p gives
            // n - resting >= p, but for the periods in which everyone has to rest.
            1.. if breaks_touch_only_cover && shape.has_separate_windows() => 2,
            // Keep any p people, and for each of their p * rest periods of rest one who is on duty
            // then, if there is one. That loses no cover, and n <= p * (1 + rest).
            rest => 1 + rest,
        };
        let peaks = peaks(&rows.targets[..rows.periods], shape.duty);
        let besides = rows.needed_besides_cover(index, &taken);
        for crew in crews {
            let besides =
                crew.cell.map_or(0.0, |cell| rows.targets[rows.of_cell(cell)]).max(besides);
            let useful = (peaks[crew.start] * peaks_needed as f64).max(besides).min(UNCAPPED);
            crew.most =
                crew.most.min(useful.min(rows.allowed(crew) + NOBODY) as u32).max(crew.least);
        }
    }
}

/// For each start, the most people required in the `length` periods from it.
fn peaks(required: &[f64], length: usize) -> Vec<f64> {
    let mut peaks = required.to_vec();
    let mut reach = 1;
    while reach < length {
        let step = reach.min(length - reach);
        let later = peaks.iter().cycle().skip(step);
        peaks = peaks.iter().zip(later).map(|(&here, &later)| here.max(later)).collect();
        reach += step;
    }
    peaks
}
