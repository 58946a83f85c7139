//! Among equally cheap drafts, one with the least time at work in periods that need nobody, and then
//! with the fewest shifts. It is the same search again, with those as its cost and pay as a rule.

use crate::methods::improvers;
use crate::record::Record;
use crate::search;
use crate::task::draft::Draft;
use crate::task::rules::{Per, Rule};
use crate::task::{Crew, Task};
use crate::tuning::{ALL_WORK, LEAN_EFFORTS, LEAN_PATIENCE};
use crate::work::Work;

/// The periods of a crew's shift that need nobody. One who counts in a cell is needed throughout.
pub(crate) fn idle(task: &Task, crew: &Crew) -> usize {
    if crew.cell.is_some() {
        return 0;
    }
    let periods = crew.start..crew.start + task.shape(crew).length;
    periods.filter(|&period| task.required()[task.rows.wrap(period)] == 0.0).count()
}

/// `task` minimises pay. Returns the leanest draft that is found, and the task that it is lean under.
pub(super) fn leanest(task: &Task, draft: &Draft, effort: u64) -> (Task, Draft) {
    let staff: f64 = task.real_crews().iter().map(|crew| f64::from(draft.size(crew))).sum();
    // Counted in mean pay, so that the row's weights are near 1 like those of the others.
    let unit = if draft.cost > 0.0 { draft.cost / staff } else { 1.0 };
    let budget = Rule::new(Per::Pay, -task.grid.above(draft.cost) / unit, move |_, _| -1.0 / unit);
    let (mut lean, mut dearest) = (task.with_totals([budget]), f64::MIN_POSITIVE);
    for crew in &mut lean.crews[..task.real_crews().len()] {
        // One idle period outweighs all the shifts that could be saved.
        crew.cost = idle(task, crew) as f64 * staff + 1.0;
        crew.most = crew.most.min(lean.rows.allowed(crew) as u32).max(draft.size(crew));
        dearest = dearest.max(crew.pay * f64::from(crew.most > 0));
    }
    lean.lay_out();
    let (mut record, work) = (Record::new(&lean, f64::INFINITY), &mut Work::default());
    record.offer(draft, work);
    // Idle time is worth a longer look than a few shifts are.
    let patience = if record.to_beat > staff { effort.max(LEAN_PATIENCE) } else { LEAN_PATIENCE };
    work.limit = Some((LEAN_EFFORTS * effort.max(patience), patience));
    // It takes this many shifts to cost as much, so with one rate of pay there is nothing to find.
    record.raise_bound(draft.cost / dearest);
    search::run(improvers, &mut record, work, ALL_WORK);
    let best = record.best.unwrap_or_else(|| draft.restated(&lean));
    (lean, best)
}
