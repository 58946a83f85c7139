//! Where one day can be parted from the next.

use crate::task::Task;

/// Two days may share periods that need people, up to this share of the longest shift.
const SEAM_SHARE: f64 = 0.2;

/// In each calendar day, the start after which earlier crews cover the fewest periods, if they are few.
pub(super) fn seams(task: &Task) -> Vec<usize> {
    let periods = task.periods();
    let mut ends = vec![0; periods];
    for crew in task.real_crews() {
        ends[crew.start] = ends[crew.start].max(crew.start + task.shape(crew).duty);
    }
    let mut latest_end = ends.iter().max().map_or(0, |end| end.saturating_sub(periods));
    let most_shared = (SEAM_SHARE * task.reach as f64) as usize;
    let mut best = vec![(most_shared + 1, None); periods.div_ceil(task.periods_a_day)];
    for (at, &end) in ends.iter().enumerate().filter(|&(_, &end)| end > 0) {
        let needs_people = |&period: &usize| task.required()[task.rows.wrap(period)] > 0.0;
        let shared = (at..latest_end).filter(needs_people).take(most_shared + 1).count();
        if shared < best[at / task.periods_a_day].0 {
            best[at / task.periods_a_day] = (shared, Some(at));
        }
        latest_end = latest_end.max(end);
    }
    best.into_iter().filter_map(|(_, seam)| seam).collect()
}
